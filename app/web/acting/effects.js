// What a trial's plan does to the lots, beside the plan without the change.

import { h } from "../ui/dom.js";
import { count } from "../ui/words.js";

const NAMED = 6;
const NOTICED_SECONDS = 120; // the clock moves on between two plans

export function effectsOf({ before, after }, clock, subject) {
  const earlier = new Map(before.jobs.map((job) => [job.id, job]));
  const others = after.jobs.filter(({ id }) => id !== subject && earlier.has(id));
  const was = ({ id }) => earlier.get(id).tardiness;
  const wasBlocked = new Set(before.blocked.map(({ job }) => job));
  const stuck = new Set(after.blocked.map(({ job }) => job));
  const worstFirst = (jobs) => jobs.sort((a, b) => b.tardiness - a.tardiness);
  const noticed = NOTICED_SECONDS / clock.unitSeconds;
  return {
    lot: after.jobs.find(({ id }) => id === subject),
    lotBefore: earlier.get(subject),
    late: worstFirst(others.filter((job) => job.tardiness && !was(job))),
    later: worstFirst(others.filter((job) => was(job) && job.tardiness > was(job) + noticed)),
    saved: others.filter((job) => was(job) && !job.tardiness && !stuck.has(job.id)),
    blocked: after.blocked.filter(({ job }) => !wasBlocked.has(job)),
    totals: [others.filter(was).length, others.filter((job) => job.tardiness).length],
    missed: after.violations.length - before.violations.length,
  };
}

/** When the lot ends, and how that stands to its due date. */
export function endWords({ lot, lotBefore }, clock) {
  if (!lot) return null;
  const gain = lotBefore ? lotBefore.end - lot.end : 0;
  const moved = Math.abs(gain) * clock.unitSeconds >= NOTICED_SECONDS;
  const shift =
    lotBefore &&
    (moved ? `, ${clock.length(Math.abs(gain))} ${gain > 0 ? "sooner" : "later"}` : ", as before");
  const verdict = lot.tardiness
    ? h("strong.bad", `${clock.length(lot.tardiness)} late`)
    : (lot.due ?? lot.deadline) !== null && h("strong.good", "on time");
  return h("p", `${lot.id} ends ${clock.instant(lot.end)}`, shift, verdict && [", and is ", verdict], ".");
}

export function othersWords({ lot, late, later, saved, blocked, missed, totals }, clock) {
  const names = (lots, name) =>
    lots.slice(0, NAMED).map(name).join(", ") +
    (lots.length > NAMED ? ` and ${lots.length - NAMED} more` : "");
  const lateBy = ({ id, tardiness }) => `${id} (${clock.length(tardiness)})`;
  const line = (selector, title, lots, name) =>
    lots.length > 0 && h("p", h(selector, `${title}: `), names(lots, name));
  return [
    line("strong.bad", "Cannot be planned", blocked, ({ job }) => job),
    missed > 0 && h("p", h("strong.bad", `${count(missed, "more limit")} would be missed.`)),
    line("strong.bad", "Would become late", late, lateBy) ||
      h("p", `No ${lot ? "other " : ""}lot becomes late.`),
    line("strong", "Already late, and later still", later, lateBy),
    line("strong.good", "No longer late", saved, ({ id }) => id),
    Math.min(late.length, saved.length) > 1 &&
      h(
        "p.muted",
        `Some of this is the search rearranging. In all, ${totals[1]} others are late instead of ${totals[0]}.`,
      ),
  ];
}
