// What the floor has learned from its events, and the planner's ways to override it.

import { timeColumn } from "../plan/usage.js";
import { path, post } from "../service/api.js";
import { mayWrite } from "../service/access.js";
import { fill, h } from "../ui/dom.js";
import { select } from "../ui/fields.js";
import { actionButton, errorNotice } from "../ui/states.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { number, percent } from "../ui/words.js";
import { warningList } from "../ui/warnings.js";
import { loaded } from "./loaded.js";

const SOURCES = { default: "default", learned: "learned", set: "set by you" };
const SHARES = [
  ["variation", "Steps vary by", 200],
  ["breakdown_share", "Time lost to breakdowns", 90],
  ["margin", "Margin, of a typical step", 200],
];
const LISTS = [
  ["null", "As learned"],
  ["true", "Short"],
  ["false", "Whole"],
];

export function learning(floorId, { clock }, signal) {
  const route = path`floors/${floorId}/learning`;
  return loaded(route, signal, (answer, redraw) => {
    const { settings, steps, setups, machines } = answer;
    const slot = h("div.slot");
    const put = async (changes) => redraw(await post(route, { ...settings, ...changes }, signal, "PUT"));
    const change = (changes) => put(changes).catch((error) => signal.aborted || fill(slot, errorNotice(error)));
    const factors = (name, rows, keyOf, columns) => {
      const isOf = (row) => (entry) => Object.entries(keyOf(row)).every(([key, id]) => entry[key] === id);
      const set = (row, factor) => {
        const others = settings[name].filter((entry) => !isOf(row)(entry));
        change({ [name]: factor === null ? others : [...others, { ...keyOf(row), factor }] });
      };
      const label = (row) => `Factor for ${Object.values(keyOf(row)).filter(Boolean).join(" ") || name}`;
      const own = (row) => override(label(row), row.source === "set" ? row.factor : null, 0.2, 5, (to) => set(row, to));
      return rows.length > 0 && table(`Learned ${name}`, [...columns, ...factorColumns(own)], rows, { page: 12 });
    };
    const words = settings.enabled
      ? "Plans use what the floor's events show. A stated time is corrected once it is clearly off."
      : "Learning is off. Plans use the stated times, and whatever you set here.";
    const failing = machines.filter((machine) => machine.breakdowns);
    return [
      h(
        "div.lead",
        h("span.grow", words),
        actionButton("button.writes", `Turn learning ${settings.enabled ? "off" : "on"}`, slot, () =>
          put({ enabled: !settings.enabled }),
        ),
      ),
      slot,
      warningList(answer.warnings),
      h(
        "div.figures",
        SHARES.map(([name, title, most]) => share(title, answer[name], most, (to) => change({ [name]: to }))),
        lists(answer.short_lists, (to) => change({ short_lists: to })),
      ),
      factors("steps", steps, ({ product, operation }) => ({ product, operation }), [
        textColumn("Product", (row) => row.product),
        textColumn("Step", (row) => row.operation),
      ]),
      factors("setups", setups, ({ on }) => ({ on }), [textColumn("Setups on", (row) => row.on ?? "Any tester")]),
      failing.length > 0 && table("Breakdowns", failureColumns(clock), failing, { page: 12 }),
    ];
  });
}

function share(title, { value, source }, most, set) {
  const given = source === "set" ? Number((100 * value).toFixed(4)) : null;
  return h(
    "div.figure",
    h("div", h("div.name", title), h("div.value", percent(value, 1)), h("div.note", SOURCES[source])),
    mayWrite() && h("span", override(title, given, 0, most, (to) => set(to && to / 100)), " %"),
  );
}

function lists({ value, source }, set) {
  const note = source === "learned" ? "testers were seen to skip" : SOURCES[source];
  const onchange = ({ target }) => set(JSON.parse(target.value));
  return h(
    "div.figure",
    h("div", h("div.name", "Dispatch lists"), h("div.value", value ? "Short" : "Whole"), h("div.note", note)),
    mayWrite() && select(LISTS, String(source === "set" ? value : null), { ariaLabel: "Dispatch lists", onchange }),
  );
}

/** Emptying the field gives null. */
function override(ariaLabel, value, min, max, set) {
  const onchange = ({ target }) => target.reportValidity() && set(target.value ? target.valueAsNumber : null);
  const properties = { type: "number", step: "any", min, max, value: value ?? "", placeholder: "Set" };
  return h("input.override", { ...properties, ariaLabel, onchange });
}

function factorColumns(own) {
  const times = (factor) => `× ${number(factor)}`;
  const used = (row) => (row.source === "default" ? "The stated time" : `${times(row.factor)}, ${SOURCES[row.source]}`);
  return [
    numberColumn("Timed", (row) => row.samples),
    numberColumn("Real over stated", (row) => row.measured, times),
    { title: "Plans use", value: (row) => row.factor, cell: used },
    mayWrite() && { title: "Your factor", cell: own },
  ];
}

function failureColumns(clock) {
  return [
    textColumn("Tester", (machine) => machine.id),
    numberColumn("Breakdowns in 30 days", (machine) => machine.breakdowns),
    timeColumn(clock, "Mean time between", (machine) => machine.mean_time_between_failures),
    timeColumn(clock, "Mean time to repair", (machine) => machine.mean_time_to_repair),
  ];
}
