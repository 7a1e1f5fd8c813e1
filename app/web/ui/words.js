// Numbers and the service's terms, as a planner reads them.

import { browserZone, wallAt } from "./zones.js";

const DECIMALS = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });
const COUNTED = new Set(["changeovers", "tardy_jobs", "weighted_tardy_jobs", "moves"]);

export const METRICS = {
  tardy_jobs: "Late lots",
  weighted_tardy_jobs: "Weighted late lots",
  total_tardiness: "Total lateness",
  weighted_tardiness: "Weighted lateness",
  max_tardiness: "Worst lateness",
  makespan: "Makespan",
  flow_time: "Flow time",
  weighted_flow_time: "Weighted flow time",
  workload: "Workload",
  setup_time: "Setup time",
  changeovers: "Changeovers",
  moves: "Moves",
};

export const byName = new Intl.Collator("en", { numeric: true }).compare;
export const number = (value) => DECIMALS.format(value);
export const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;
export const count = (amount, noun, plural = `${noun}s`) =>
  `${number(amount)} ${amount === 1 ? noun : plural}`;
export const moment = (timestamp, zone = browserZone()) => MOMENT.format(wallAt(Date.parse(timestamp), zone));
export const isTime = (goal) => typeof goal === "string" && !COUNTED.has(goal);

export function goalName(goal) {
  if (typeof goal === "string") return METRICS[goal] ?? goal;
  return Object.entries(goal)
    .map(
      ([metric, weight]) =>
        `${weight === 1 ? "" : `${Number(weight.toPrecision(3))} × `}${goalName(metric).toLowerCase()}`,
    )
    .join(" + ");
}

/** The most that the value could still fall, as a share of it. Null unless the bound tells something. */
export function gapOf({ value, bound }) {
  if (bound === null || (bound <= 0 && value > 0)) return null;
  return value > bound ? (value - bound) / value : 0;
}

/** Never rounds an open gap down to a closed one. */
export function gapWords(gap) {
  if (gap > 0.999) return ">99.9%";
  return gap > 0 && gap < 0.001 ? "<0.1%" : percent(gap, gap ? 1 : 0);
}

/** The two largest units of a length of time, such as "2 h 15 min". From five minutes on, no seconds. */
export function span(seconds) {
  const step = Math.abs(seconds) < 300 ? 1 : 60;
  const whole = step * Math.round(Math.abs(seconds) / step);
  const parts = [
    [Math.floor(whole / 3600), "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [whole % 60, "s"],
  ];
  const first = parts.findIndex(([amount]) => amount);
  if (first < 0) return "0 min";
  const shown = parts.slice(first, first + 2).filter(([amount]) => amount);
  return shown.map(([amount, unit]) => `${number(amount)} ${unit}`).join(" ");
}
