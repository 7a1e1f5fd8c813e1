// The strip of headline figures, led by the first goal and how far it may be from the best.

import { h } from "../ui/dom.js";
import { count, gapOf, gapWords, isTime, number, percent, shortGoalName } from "../ui/words.js";
import { RESOURCE_KINDS } from "./bottlenecks.js";

/** `trend` is an element to stand beside the goal. */
export function figures({ schedule, clock, lots, lateLots, machines, start }, bottleneck, trend) {
  const { metrics, objective, violations, groups } = schedule;
  const [first] = objective;
  const open = objective.find((goal) => gapOf(goal) !== 0) ?? first;
  const inUnit = (value) => [number(value), h("small", clock.unit)];
  const length = (value) => (clock.dated ? clock.length(value) : inUnit(value));
  const used = groups.reduce((sum, group) => sum + group.utilization * group.machines, 0) / machines.length;
  const lateness = lateLots.length ? `worst by ${clock.length(metrics.max_tardiness)}` : "none late";
  const limited = machines.every((machine) => machine.max_workload);
  const dated = [...lots.values()].some((lot) => lot.due !== null);
  return [
    figure(
      `Goal: ${shortGoalName(first.goal).toLowerCase()}`,
      isTime(first.goal) ? inUnit(first.value) : number(first.value),
      first.bound === null ? "no lower bound" : `lower bound ${number(first.bound)}`,
      trend,
    ),
    figure("Gap", gapOf(open) === null ? "–" : gapWords(gapOf(open)), gapNote(open, first)),
    figure(
      "Late lots",
      [
        h(lateLots.length ? "span.bad" : "span", number(lateLots.length)),
        h("small", `of ${number(lots.size)}`),
      ],
      dated ? lateness : "no due dates",
    ),
    violations.length > 0 &&
      figure("Missed limits", h("span.bad", number(violations.length)), "listed below"),
    clock.dated
      ? figure(
          "All done",
          clock.hour(Math.max(metrics.makespan, start)),
          clock.day(Math.max(metrics.makespan, start)),
        )
      : figure("Makespan", inUnit(metrics.makespan), "until the last lot ends"),
    figure("Setup time", length(metrics.setup_time), count(metrics.changeovers, "changeover")),
    figure(
      "Utilisation",
      percent(used),
      limited ? "of the workload limits" : `mean of ${count(machines.length, "machine")}`,
    ),
    bottleneck
      ? figure(
          "Bottleneck",
          bottleneck.id,
          `${RESOURCE_KINDS[bottleneck.kind].toLowerCase()}, busy ${percent(bottleneck.utilization)} of the time`,
        )
      : figure("Bottleneck", "–", "not known yet"),
  ];
}

function gapNote(open, first) {
  if (gapOf(open) === 0) return "at the lower bound";
  if (open !== first)
    return `${gapOf(open) === null ? "not known " : ""}on ${shortGoalName(open.goal).toLowerCase()}`;
  return gapOf(open) === null ? "no useful bound" : "the most left to gain";
}

function figure(name, value, note, extra) {
  return h("div.figure", h("div", h("div.name", name), h("div.value", value), h("div.note", note)), extra);
}
