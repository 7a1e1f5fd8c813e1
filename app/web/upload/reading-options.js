// The options that settle how a file is read. One that an import mentions comes out from under "More".

import { h } from "../ui/dom.js";
import { field, select } from "../ui/fields.js";
import { withNames } from "../ui/warnings.js";

const ONE_FILE_ONLY = ["origin", "sheet", "header_row", "encoding", "delimiter", "repeated_hour"];
const OPTIONS = {
  origin: { label: "Plan starts", type: "datetime-local" },
  time_zone: { label: "Time zone", suggestions: Intl.supportedValuesOf("timeZone") },
  testers: { label: "Number of like testers", type: "number", min: 1 },
  changeover: { label: "Changeover time", type: "number", min: 0, hint: "30" },
  priority: {
    label: "Most urgent priority",
    choices: { smallest_first: "The smallest: 1 first", largest_first: "The largest: 1 last" },
  },
  date_order: { label: "Date order", choices: { dmy: "Day first", mdy: "Month first", ymd: "Year first" } },
  due_time: { label: "A due day means its", choices: { start: "Start", end: "End" } },
  repeated_hour: { label: "Repeated hour", choices: { first: "The first", second: "The second" } },
  date_numbers: { label: "Numbers like 46083", choices: { dates: "Are dates", times: "Are times" } },
  time_unit: {
    label: "Unit of plain numbers",
    choices: { second: "Seconds", minute: "Minutes", hour: "Hours" },
  },
  decimal: { label: "Decimal mark", choices: { point: "Point: 1.5", comma: "Comma: 1,5" } },
  encoding: { label: "Encoding", hint: "big5, gbk or cp1252" },
  delimiter: {
    label: "Separator",
    choices: { comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe" },
  },
  sheet: { label: "Sheet of lots" },
  header_row: { label: "Header row", type: "number", min: 1 },
};

export class ReadingOptions {
  #fields = new Map(Object.entries(OPTIONS).map(([name, option]) => [name, optionField(name, option)]));
  #asked = h("div.fields");
  #others = h("div.fields");
  #given = new Map(); // a field may also show a default, which is no answer
  element = h(
    "form.stack",
    this.#asked,
    h("details", h("summary", "More on how to read the file"), this.#others),
  );

  constructor(onChange) {
    this.element.oninput = ({ target: { name, value, tagName } }) => {
      if (value.trim()) this.#given.set(name, value.trim());
      else this.#given.delete(name);
      onChange({ isTyping: tagName === "INPUT" });
    };
    this.element.onsubmit = (event) => event.preventDefault();
    this.reset();
  }

  get values() {
    return Object.fromEntries(this.#given);
  }

  /** The answers that hold for the next file of the same report too. */
  get lasting() {
    return Object.fromEntries([...this.#given].filter(([name]) => !ONE_FILE_ONLY.includes(name)));
  }

  /** An answer given for one file must not settle the next one unseen. */
  reset() {
    this.element.reset();
    this.#given.clear();
    this.#others.append(...this.#fields.values());
    this.ask("origin", "time_zone");
  }

  restore(values) {
    for (const [name, value] of Object.entries(values).filter(([each]) => this.#fields.has(each))) {
      this.#given.set(name, (this.element.elements[name].value = value));
      this.ask(name);
    }
  }

  drop(name) {
    this.#given.delete(name);
    this.element.elements[name].value = "";
    this.#others.append(this.#fields.get(name));
  }

  /** Shows what holds where no answer was given. */
  showDefaults({ origin, zone, unit }) {
    for (const [name, value] of Object.entries({ origin: origin?.slice(0, 16), time_zone: zone })) {
      const control = this.element.elements[name];
      if (!this.#given.has(name) && control !== document.activeElement) control.value = value ?? "";
    }
    this.#fields.get("changeover").firstChild.textContent = `Changeover time (${unit}s)`;
  }

  ask(...names) {
    for (const label of names.map((name) => this.#fields.get(name))) {
      if (label.parentNode !== this.#asked) this.#asked.append(label);
    }
  }

  offer(remarks) {
    const mentioned = (name) =>
      remarks.some(({ pointer, message }) => pointer === `/query/${name}` || message.includes(`\`${name}\``));
    this.ask(...[...this.#fields.keys()].filter(mentioned));
  }
}

/** The service's message, which speaks of query parameters, in terms of this page's fields and menus. */
export function inFieldWords({ message, pointer }) {
  const words = message
    .replace(/([Ss])et `column` to .*$/, (_, letter) => `${letter === "S" ? "U" : "u"}se the column's menus.`)
    .replace(/kept in `meta`/, "kept as a note")
    .replace(/`priority` to smallest_first or largest_first/, "`priority`");
  return withNames({ message: words, pointer }, OPTIONS);
}

function optionField(name, { label, choices, type = "text", min, hint, suggestions }) {
  if (choices) return field(label, select(Object.entries({ "": "Not set", ...choices }), "", { name }));
  const list =
    suggestions &&
    h(
      "datalist",
      { id: `${name}-list` },
      suggestions.map((value) => h("option", { value })),
    );
  const input = h("input", {
    ...{ name, type, autocomplete: "off", placeholder: hint ? `e.g. ${hint}` : "" },
    ...(min !== undefined && { min, step: min || "any" }),
    attributes: list ? { list: list.id } : {},
  });
  return field(label, [input, list]);
}
