// A run's state as one badge.

import { h } from "./dom.js";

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

export function badge(state) {
  const [tone, words, title] = STATES[state] ?? ["quiet", state, ""];
  return h(`span.badge.${tone}`, { title }, words);
}

export const runBadge = (run) => badge(run.status === "completed" ? run.outcome : run.status);
export const hasEnded = (run) => !["queued", "running"].includes(run.status);
export const runName = (run) => run.name || run.floor || `Run ${run.id.slice(-8)}`;
