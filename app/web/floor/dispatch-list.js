// One machine's dispatch list, as it is shown and printed.

import { h } from "../ui/dom.js";
import { table } from "../ui/table.js";
import { count, number } from "../ui/words.js";

const TEMPERATURES = { room: "Room", high: "High" };

const degrees = (value) => (typeof value === "number" ? `${number(value)}\u00a0°C` : TEMPERATURES[value]);

/** Each once, with its copies if there are several. */
function kitOf({ probe_card: card, tools }) {
  const named = [...Map.groupBy(tools, String)].map(([id, { length }]) =>
    length > 1 ? `${length} × ${id}` : id,
  );
  return [card && !tools.includes(card) && card, ...named].filter(Boolean).join(", ") || null;
}

/** It shows the first `most` operations of those that are set up before `until`. */
export function dispatchList(
  { machine, down, next, operations, withheld = [], maintenance = [] },
  { clock, lots },
  { most, until },
) {
  const inTime = operations.filter((each) => each.running || each.setup_start < until).length;
  const shown = cutBetweenBatches(operations, Math.min(most, inTime));
  const known = (field) => shown.some((each) => each[field]);
  const column = (title, cell, numeric) => ({ title, cell, numeric });
  const when = (time) => (time == null ? null : h("span.unbroken", clock.instant(time)));
  const hourFromStart = ({ start }, time) => {
    if (!clock.dated) return when(time);
    const days = clock.daysBetween(start, time);
    return h(
      "span.unbroken",
      clock.hour(time),
      days !== 0 && h("span.muted", ` ${days > 0 ? "+" : "−"}${Math.abs(days)} d`),
    );
  };
  const firstWaiting = shown.findIndex((each) => !each.running);
  const due = ({ job }) => [
    when(lots.get(job)?.due),
    lots.get(job)?.tardiness > 0 && h("strong.bad", " late"),
    lots.get(job)?.at_risk && h("strong.at-risk", " at risk"),
  ];
  const columns = [
    column("No.", (each) =>
      each.running ? h("strong", "Running") : number(shown.indexOf(each) - firstWaiting + 1),
    ),
    column("Lot", (each) => h("strong", each.job)),
    shown.some((each) => each.operation !== "1") && column("Step", (each) => each.operation),
    shown.some((each) => each.here === false) && column("Here", (each) => (each.here ? "Yes" : "Not yet")),
    column("Family", (each) => each.family),
    known("batch") && column("Batch", (each) => each.batch),
    shown.some((each) => each.quantity > 1) && column("Qty", (each) => each.quantity, true),
    (known("probe_card") || shown.some((each) => each.tools.length)) && column("Card and tools", kitOf),
    shown.some((each) => each.temperature != null) && column("Temp.", (each) => degrees(each.temperature)),
    column("Set up at", (each) =>
      !each.running && each.setup_start < each.start ? hourFromStart(each, each.setup_start) : null,
    ),
    column("Start", (each) => when(each.start)),
    column("End", (each) => (each.end === null ? null : hourFromStart(each, each.end))),
    shown.some(({ job }) => lots.get(job)?.due != null) && column("Due", due),
  ];
  return [
    h("header", h("h2", machine), down && h("span.badge.bad", "Down")),
    next && nextAction(next, clock),
    maintenance
      .filter(({ start }) => start < Math.min(until, operations[shown.length]?.start ?? Infinity))
      .map(({ id, start, end }) =>
        h("p.footnote", h("strong", `Maintenance: ${id}`), `, ${clock.interval(start, end)}`),
      ),
    shown.length
      ? table(`Dispatch list of ${machine}`, columns, shown, { page: Infinity })
      : h("p.footnote", whyEmpty(operations, withheld)),
    shown.length < operations.length &&
      h("p.footnote", `And ${count(operations.length - shown.length, "more operation")}.`),
    withheld.length > 0 &&
      h("p.footnote", `${count(withheld.length, "later operation")} will be listed in turn.`),
  ];
}

function whyEmpty(operations, withheld) {
  if (operations.length) return "Nothing starts in this time.";
  return withheld.length ? "Nothing should begin yet." : "Nothing is planned.";
}

function nextAction({ action, reason, message, until, instead }, clock) {
  const waits = action === "wait" && !["running", "no_work"].includes(reason);
  const lots = instead?.operations.map(({ job }) => job).join(", ");
  return h(
    "p.next",
    waits && h("strong", until === null ? "Wait. " : `Wait until ${clock.instant(until)}. `),
    action === "wait" ? message : h("strong", message),
    instead && ` From ${clock.instant(instead.after)}, run ${lots} instead.`,
  );
}

/** Half a batch on paper would be loaded as a whole one. */
function cutBetweenBatches(operations, limit) {
  const batch = operations[limit - 1]?.batch;
  return operations.filter((each, index) => index < limit || (batch && each.batch === batch));
}
