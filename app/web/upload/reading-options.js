// The options that settle how a file is read. One that an import mentions comes out from under "More".

import { h } from "../ui/dom.js";

const OPTIONS = {
  testers: { label: "Number of like testers", type: "number" },
  date_order: { label: "Date order", choices: { dmy: "Day first", mdy: "Month first", ymd: "Year first" } },
  time_zone: { label: "Time zone", hint: Intl.DateTimeFormat().resolvedOptions().timeZone },
  origin: { label: "Plan starts", hint: "now, or 2026-03-02 06:00" },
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
  header_row: { label: "Header row", type: "number" },
  column: { label: "Column meanings", hint: "Batch=id; Ship=due" },
};

export class ReadingOptions {
  #fields = new Map(Object.entries(OPTIONS).map(([name, option]) => [name, field(name, option)]));
  #asked = h("div.fields");
  #others = h("div.fields", [...this.#fields.values()]);
  element = h(
    "form.stack",
    this.#asked,
    h("details", h("summary", "More on how to read the file"), this.#others),
  );

  constructor(onChange) {
    this.element.onchange = onChange;
    this.element.onsubmit = (event) => event.preventDefault();
  }

  get values() {
    const given = [...new FormData(this.element)]
      .map(([name, text]) => [name, text.trim()])
      .filter(([, text]) => text);
    const list = (text) =>
      text
        .split(";")
        .map((pair) => pair.trim())
        .filter(Boolean);
    return Object.fromEntries(given.map(([name, text]) => [name, name === "column" ? list(text) : text]));
  }

  /** An answer given for one file must not settle the next one unasked. */
  reset() {
    this.element.reset();
    this.#others.append(...this.#fields.values());
  }

  offer(remarks) {
    for (const [name, label] of this.#fields) {
      const mentions = ({ pointer, message }) =>
        pointer === `/query/${name}` || message.includes(`\`${name}\``);
      if (label.parentNode !== this.#asked && remarks.some(mentions)) this.#asked.append(label);
    }
  }
}

/** The service's message, with each option called as its field is. */
export function inFieldWords({ message, pointer = "" }) {
  const words = message
    .split(/`(\w+)`/)
    .map((part, index) => (index % 2 ? h("strong", OPTIONS[part]?.label ?? part) : part));
  return pointer.startsWith("/problem/") ? [words, " ", h("code", pointer.slice("/problem".length))] : words;
}

function field(name, { label, choices, type = "text", hint = "" }) {
  const entries = Object.entries({ "": "Not set", ...choices });
  const control = choices
    ? h(
        "select",
        { name },
        entries.map(([value, words]) => h("option", { value }, words)),
      )
    : h("input", { name, type, min: 1, placeholder: hint && `e.g. ${hint}`, autocomplete: "off" });
  return h("label.field", label, control);
}
