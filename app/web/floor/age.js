// How fresh a floor's plan is, and what the planner should know before trusting it.

import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { span } from "../ui/words.js";

export const POLL_MS = 2000;
export const TRIGGERS = { timer: "Timer", urgent: "Urgent event", request: "Asked for", what_if: "What-if" };

/** From the service's own count, so that a wrong clock on this computer cannot hide an old plan. */
export function ageWords({ age_seconds: seconds }) {
  return seconds < 60 ? "under a minute old" : `${span(seconds - (seconds % 60))} old`;
}

export function floorBadge(floor) {
  const [tone, words] = stateOf(floor);
  return h(`span.badge.${tone}`, words);
}

export function cadence({ every }) {
  return every === null ? "no timer" : `replanned every ${span(every)}`;
}

export function floorWarning(floor) {
  if (floor.error)
    return notice("bad", `The last replan failed.${floor.plan ? " This is the last good plan." : ""}`, [
      floor.error,
    ]);
  return isStale(floor) && notice("warn", "The plan is overdue. Check that a worker is running.");
}

function stateOf(floor) {
  if (floor.error) return ["bad", "Replan failed"];
  if (isStale(floor)) return ["warn", "Overdue"];
  if (floor.run) return ["busy", "Replanning"];
  if (!floor.plan) return ["quiet", "No plan yet"];
  if (floor.plan.overtaken) return ["quiet", "News since this plan"];
  const { metrics, violation_count: missed, blocked_count: blocked } = floor.plan;
  return [metrics.tardy_jobs || missed || blocked ? "quiet" : "good", "Up to date"];
}

/** A whole replan has been missed. */
function isStale({ plan, every, options }) {
  return Boolean(plan && every) && plan.age_seconds > 2 * every + options.time_limit + 30;
}
