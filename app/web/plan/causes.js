// Where a late lot's time went, in words and as a bar.

import { h } from "../ui/dom.js";
import { percent } from "../ui/words.js";

const NAMED_AHEAD = 3;
const KINDS = {
  release: ["before", () => "Until its release"],
  ready: ["before", () => "Until it is released, or its running step ends"],
  past: ["before", () => "Before the plan starts"],
  processing: ["own", ({ machine }) => `Running on ${machine}`],
  min_wait: ["own", ({ operation }) => `Required wait before ${operation}`],
  transfer: ["own", ({ machine }) => `On its way to ${machine}`],
  setup: ["setup", ({ machine }) => `Its setup on ${machine}`],
  setups_ahead: ["setup", ({ machine }) => `Others' setups on ${machine}`],
  machine: ["queue", ({ machine }) => `Waiting for ${machine}`],
  reserved: ["queue", ({ machine }) => `${machine} kept for a lot ahead`],
  batch: ["queue", ({ machine }) => `Waiting for its batch in ${machine}`],
  tool: ["tool", ({ tool }) => `Waiting for the tool ${tool}`],
  crew: [
    "crew",
    ({ crew }) => `Waiting for a technician${/^techs?$|^technicians?$/i.test(crew) ? "" : ` (${crew})`}`,
  ],
  closed: ["shift", ({ machine }) => `The shift had ended on ${machine}`],
  maintenance: ["down", ({ machine }) => `Maintenance of ${machine}`],
  downtime: ["down", ({ machine }) => `Downtime of ${machine}`],
  unavailable: ["down", ({ machine }) => `${machine} not yet free`],
  pin: ["held", ({ machine }) => `Its pinned start on ${machine}`],
  idle: ["held", ({ machine }) => `Held back while ${machine} was free`],
};
const CLASSES = {
  before: "Not ready",
  own: "Own work",
  setup: "Setups",
  queue: "Queueing",
  tool: "Tools",
  crew: "Technicians",
  shift: "Outside shifts",
  down: "Down or not free",
  held: "Held back",
};

const classOf = (kind) => KINDS[kind]?.[0] ?? "held";
const partWords = (part) => KINDS[part.kind]?.[1](part) ?? part.kind;

export function causeBar(totals, clock) {
  const piece = ({ name, time }) =>
    h(`span.cause.${name}`, { title: `${CLASSES[name]}: ${clock.length(time)}`, style: { flexGrow: time } });
  const pieces = byClass(totals).map(piece);
  return h("span.causes", { role: "img", ariaLabel: pieces.map(({ title }) => title).join(", ") }, pieces);
}

export function causeShares(totals) {
  const classes = byClass(totals);
  const whole = classes.reduce((sum, { time }) => sum + time, 0);
  return classes.map(({ name, time }) =>
    h("span.key", h(`span.swatch.cause.${name}`), `${CLASSES[name]} ${percent(time / whole)}`),
  );
}

export function mainCause({ late_even_alone: alone, parts }) {
  const waits = parts.filter(({ kind }) => !["before", "own"].includes(classOf(kind)));
  const longest = waits.reduce((most, part) => (part.time > most.time ? part : most), waits[0]);
  return [alone && "Late even alone", longest && partWords(longest)].filter(Boolean).join(" · ");
}

/** `lotLink(id)` makes a lot's name a way to it. */
export function whyLate(reason, clock, lotLink) {
  const line = (words, time) => h("li", h("div", words), h("span.numeric", clock.length(time)));
  const part = (each) =>
    line([h(`span.swatch.cause.${classOf(each.kind)}`), partWords(each), ahead(each, lotLink)], each.time);
  const least = clock.length(reason.earliest_end_alone - reason.due);
  return [
    h("h3", "Where its time went"),
    reason.late_even_alone &&
      h("p.notice.warn", `Even alone on the floor it would be at least ${least} late.`),
    causeBar(reason.totals, clock),
    h("ul.parts", { ariaLabel: "Where its time went" }, reason.parts.map(part), line("In all", reason.total)),
  ];
}

function ahead({ behind, behind_count: all }, lotLink) {
  if (!behind.length) return null;
  const named = behind.slice(-NAMED_AHEAD);
  const more = (all ?? behind.length) - named.length;
  return h(
    "div.muted",
    "behind ",
    named.map((id, index) => [index > 0 && ", ", lotLink(id)]),
    more > 0 && ` and ${more} more`,
  );
}

function byClass(totals) {
  const sum = (name) =>
    Object.entries(totals).reduce((all, [kind, time]) => all + (classOf(kind) === name ? time : 0), 0);
  return Object.keys(CLASSES)
    .map((name) => ({ name, time: sum(name) }))
    .filter(({ time }) => time > 0);
}
