// A schedule's reasons: fetched once it has stopped changing, so that they are those of the chart.

import { get } from "../service/api.js";
import { h } from "../ui/dom.js";

const BEFORE_A_PLAN = ["release", "min_wait", "unavailable"];
const ROUNDING = 1e-4;

export class Reasons {
  answer = null;
  byLot = new Map();
  #state = "The reasons follow when the run ends.";

  /** `now` is given for a floor's plan. */
  constructor(now, signal, onChange) {
    Object.assign(this, { now, signal, onChange });
  }

  async load(route) {
    this.#state = "Working out the reasons…";
    this.onChange();
    try {
      const answer = await get(route, this.signal);
      this.answer = this.now === undefined ? answer : since(this.now, answer);
      this.byLot = new Map(this.answer.late_jobs.map((reason) => [reason.id, reason]));
    } catch (error) {
      this.#state = { error, retry: () => this.load(route) };
    }
    if (!this.signal.aborted) this.onChange();
  }

  /** Says why there is no answer. */
  standIn() {
    const { error, retry } = this.#state;
    if (!error) return h("span.muted", this.#state);
    return h(
      "span",
      h("span.bad", `No reasons: ${error.message} `),
      h("button.link", { onclick: retry }, "Try again"),
    );
  }
}

/** A floor's time 0 may be months ago, and the time from there to the plan would dwarf every other part. */
function since(now, answer) {
  const lateJobs = answer.late_jobs.map((job) => {
    let gone = now;
    const trimmed = job.parts.map((part) => {
      if (part.kind === "past") return { time: 0 };
      const cut = BEFORE_A_PLAN.includes(part.kind) ? Math.min(gone, part.time) : 0;
      gone -= cut;
      return { ...part, kind: part.kind === "release" ? "ready" : part.kind, time: part.time - cut };
    });
    const parts = trimmed.filter(({ time }) => time > ROUNDING);
    return { ...job, parts, totals: totalsOf(parts), total: parts.reduce((sum, { time }) => sum + time, 0) };
  });
  return { ...answer, late_jobs: lateJobs, totals: totalsOf(lateJobs.flatMap((job) => job.parts)) };
}

function totalsOf(parts) {
  const totals = {};
  for (const { kind, time } of parts) totals[kind] = (totals[kind] ?? 0) + time;
  return totals;
}
