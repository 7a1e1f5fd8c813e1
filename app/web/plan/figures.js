// The strip of headline figures, led by what a planner is asked first: who is late, and when it is all done.

import { h } from "../ui/dom.js";
import { count, gapOf, gapWords, number, percent } from "../ui/words.js";
import { RESOURCE_KINDS } from "./bottlenecks.js";

const USEFUL_GAP = 0.25; // a wider one says more of the bound than of the plan

/** `reasons` is the service's answer, once it has come. `trend` is an element: the search's progress. */
export function figures({ schedule, clock, lots, lateLots, machines, start }, reasons, trend) {
  const { metrics, violations, groups, blocked = [], crews = [] } = schedule;
  const [crew] = crews.toSorted((a, b) => b.utilization - a.utilization);
  const inUnit = (value) => [number(value), h("small", clock.unit)];
  const length = (value) => (clock.dated ? clock.length(value) : inUnit(value));
  const used = groups.reduce((sum, group) => sum + group.utilization * group.machines, 0) / machines.length;
  const lateness = lateLots.length ? `worst by ${clock.length(metrics.max_tardiness)}` : "none late";
  const limited = machines.every((machine) => machine.max_workload);
  const dated = [...lots.values()].some((lot) => lot.due !== null);
  return [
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
    blocked.length > 0 && figure("Blocked", h("span.bad", number(blocked.length)), "held or stuck"),
    clock.dated
      ? figure(
          "All done",
          clock.hour(Math.max(metrics.makespan, start)),
          clock.day(Math.max(metrics.makespan, start)),
        )
      : figure("All done", inUnit(metrics.makespan), "until the last lot ends"),
    figure("Setup time", length(metrics.setup_time), count(metrics.changeovers, "changeover")),
    figure(
      "Utilisation",
      percent(used),
      limited ? "of the workload limits" : `mean of ${count(machines.length, "machine")}`,
    ),
    crew &&
      figure(
        crews.length > 1 ? "Busiest crew" : "Crew busy",
        percent(crew.utilization),
        h("span.clipped", crew.id),
      ),
    bottleneck(reasons, clock),
    trend && figure("Search", ...searchWords(schedule), trend),
  ];
}

function bottleneck(reasons, clock) {
  if (!reasons) return figure("Bottleneck", "–", "not known yet");
  if (!reasons.bottleneck) return figure("Bottleneck", "None", "no late lot queued");
  const { id, kind, late_wait: wait, utilization } = reasons.bottleneck;
  const [name, what] = [h("span.clipped", { title: id }, id), RESOURCE_KINDS[kind].toLowerCase()];
  return wait
    ? figure("Bottleneck", name, `${what}; late lots waited ${clock.length(wait)}`)
    : figure("Busiest", name, `${what}, in use ${percent(utilization)}`);
}

function searchWords({ outcome, objective: [first] }) {
  const gap = gapOf(first);
  if (outcome === "optimal") return ["Proven best", "for its goal"];
  if (gap === 0) return ["Best found", "proven on the first goal"];
  return [
    "Best found",
    gap !== null && gap < USEFUL_GAP ? `at most ${gapWords(gap)} to gain` : "not proven best",
  ];
}

function figure(name, value, note, extra) {
  return h("div.figure", h("div", h("div.name", name), h("div.value", value), h("div.note", note)), extra);
}
