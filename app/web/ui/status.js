// A run's state as one badge.

import { h } from "./dom.js";
import { count } from "./words.js";

const STATES = {
  queued: ["quiet", "Queued", "Waiting for a worker"],
  running: ["busy", "Solving", "The schedule may still improve"],
  cancelled: ["quiet", "Cancelled", "Stopped before it had a schedule"],
  failed: ["bad", "Failed", "Ended without a schedule"],
  optimal: ["good", "Optimal", "Keeps every limit, and is proven best"],
  feasible: ["good", "Keeps all limits", "Not proven best"],
  limits_missed: ["warn", "Limits missed", "Misses some limits; whether it has to is not known"],
  infeasible: ["bad", "Limits cannot all be kept", "It is proven that every schedule misses some"],
};

function badge(state) {
  const [tone, words, title] = STATES[state] ?? ["quiet", state, ""];
  return h(`span.badge.${tone}`, { title }, words);
}

/** Green is for a plan that needs no second look. The best possible one may still have late lots. */
export function runBadge({ status, outcome, metrics, warnings }) {
  if (status !== "completed") return badge(status);
  const [tone, , title] = STATES[outcome];
  if (tone === "good" && metrics.tardy_jobs) return lateBadge(metrics, title);
  if (tone === "good" && warnings?.length)
    return h("span.badge.warn", { title }, count(warnings.length, "warning"));
  return badge(outcome);
}

export const lateBadge = ({ tardy_jobs: late }, title = "") =>
  late > 0 && h("span.badge.warn", { title }, count(late, "late lot"));
export const hasEnded = (run) => !["queued", "running"].includes(run.status);
export const runName = (run) => run.name || run.floor || `Run ${run.id.slice(-8)}`;
