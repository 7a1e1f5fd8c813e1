// The first rows of a lot list, under menus that say what each column is read as.

import { h, refill } from "../ui/dom.js";
import { select } from "../ui/fields.js";
import { count } from "../ui/words.js";

const FIELDS = {
  meta: "Not used",
  id: "Lot",
  product: "Product",
  family: "Family",
  current_step: "Current step",
  quantity: "Quantity",
  duration: "Test time",
  rate: "Speed",
  sites: "Sites",
  machines: "Testers",
  tools: "Tools",
  release: "Arrival",
  due: "Due",
  deadline: "Deadline",
  priority: "Priority",
  hot: "Hot lot",
  weight: "Weight",
  hold: "Hold",
  status: "Status",
  size: "Room in an oven",
  pin: "Pinned tester",
  pin_start: "Pinned start",
  planned_machine: "Planned tester",
  operations: "Route, as JSON",
};
const TIMES = { ms: "ms", s: "seconds", min: "minutes", h: "hours", d: "days" };
const DEFAULT_TIMES = { second: "s", minute: "min", hour: "h" };
const per = (noun, times) => times.map((time) => [`${time}/${noun}`, `${TIMES[time] ?? time} a ${noun}`]);
const UNITS = {
  duration: [
    ...per("lot", ["s", "min", "h", "hh:mm", "mm:ss"]),
    ...per("wafer", ["s", "min", "h", "mm:ss"]),
    ...per("unit", ["ms", "s", "min"]),
  ],
  rate: [
    ["units/h", "units an hour"],
    ["kunits/h", "1,000 units an hour"],
    ["units/min", "units a minute"],
    ["wafers/h", "wafers an hour"],
  ],
};
const FROM_THE_START = ["min", "h", "d"].map((time) => [time, `${TIMES[time]} from start`]);
const INSTANTS = ["release", "due", "deadline", "pin_start"];
const UNIT_DOUBTS = ["ambiguous_duration", "time_per_unit", "unit_assumed"];

export class ColumnMenus {
  element = h("div.slot.preview");
  /** By header, what the planner has said that it holds. */
  chosen = new Map();

  constructor(onChange) {
    this.onChange = onChange;
  }

  get pairs() {
    return [...this.chosen].map(([header, meaning]) => `${header}=${meaning}`);
  }

  /** `remarks` are the faults and warnings, of which some point at a column. */
  show(preview, remarks = []) {
    if (!preview) return refill(this.element);
    const { columns, rows, row_count: all, sheet } = preview;
    const line = (tag, cell) =>
      h(
        "tr",
        columns.map((column, index) => h(column.field ? tag : `${tag}.unused`, cell(column, index))),
      );
    const head = [
      line("th", ({ header }) => header),
      line("td", (column) => column.header && this.#menus(column, preview, remarks)),
    ];
    const body = rows.map((cells) =>
      line("td", (_, index) => cells[index].replace(/(-\d\d \d\d:\d\d):00$/, "$1")),
    );
    const scrolled = this.element.querySelector(".table")?.scrollLeft;
    const frame = h(
      "div.table",
      h("table", { ariaLabel: "What was read" }, h("thead", head), h("tbody", body)),
    );
    const shown = rows.length < all ? `The first ${rows.length} of ${count(all, "row")}` : count(all, "row");
    const title = h("div.details", h("h2", "What was read"), shown, sheet && ` in the sheet ${sheet}`);
    refill(this.element, title, frame);
    frame.scrollLeft = scrolled ?? 0;
  }

  #menus(column, preview, remarks) {
    const { header, field, machine } = column;
    const choose = (meaning) => {
      this.chosen.set(header, meaning);
      this.onChange();
    };
    const onchange = ({ target: { value } }) => {
      // Another column that was said to hold this field would clash, unless the two are a date and its time.
      for (const [other, meaning] of this.chosen) {
        if (meaning.split(" ")[0] === value && ![...INSTANTS, "meta"].includes(value))
          this.chosen.delete(other);
      }
      choose(value);
    };
    const fields = select(Object.entries(FIELDS), field ?? "meta", {
      ariaLabel: `${header} holds`,
      onchange,
    });
    const step = `/${header.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    const doubted = remarks.some(
      ({ pointer, code }) => pointer?.endsWith(step) && UNIT_DOUBTS.includes(code),
    );
    const [choices, unit] = unitsOf(column, preview, doubted);
    const meaning = machine ? `${field}: ${machine}` : field;
    const units =
      choices &&
      select(choices, unit, {
        ariaLabel: `Unit of ${header}`,
        ariaInvalid: doubted ? "true" : null,
        onchange: ({ target: { value } }) => choose(value ? `${meaning} (${value})` : meaning),
      });
    const note = column.time_of_day ? "its time of day" : machine && `on ${machine}`;
    return h("div.menus", fields, units, note && h("span.muted", note));
  }
}

/** The menu's choices, if the column has a unit, and the one that it is read in. */
function unitsOf({ field, unit, time_of_day: isClock }, preview, doubted) {
  if (INSTANTS.includes(field) && !isClock) {
    const index = preview.columns.findIndex((each) => each.field === field && !each.time_of_day);
    const counts = preview.rows.some((cells) => /^-?[\d.,]+$/.test(cells[index]));
    return counts || unit
      ? [withChosen([["", "as written"], ...FROM_THE_START], unit ?? ""), unit ?? ""]
      : [];
  }
  if (!UNITS[field]) return [];
  if (doubted) return [[["", "Choose…"], ...UNITS[field]], ""];
  const [time, noun = "lot"] = (unit ?? "").split("/");
  const chosen = field === "rate" ? unit : `${time || DEFAULT_TIMES[preview.time_unit]}/${noun}`;
  return [withChosen(UNITS[field], chosen), chosen];
}

function withChosen(choices, chosen) {
  return choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]];
}
