// What a planner can do to a floor, each as its events and the events that undo it.

import { GOALS } from "../problem/goals.js";
import { newId } from "./editor.js";

const HEAVIEST = 1_000_000;

const change = (words, event, undo) => ({ words, events: [event], undo: [undo] });

export function together(words, ...changes) {
  const all = (part) => changes.map((each) => each[part]);
  return { words, events: all("events").flat(), undo: all("undo").reverse().flat() };
}

function pinEvent({ clock }, lot, operation, place) {
  if (!place) return { type: "operation_unpinned", job_id: lot.id, operation };
  const start = place.start == null ? null : clock.timestamp(place.start);
  return { type: "operation_pinned", job_id: lot.id, operation, machine: place.machine, start };
}

/** `place` is `{machine, start}`, or null to unpin. */
export function pin(plan, lot, { operation, pin: earlier }, place) {
  const when = place?.start == null ? "" : ` at ${plan.clock.instant(place.start)}`;
  return change(
    place ? `Pinned ${lot.id} to ${place.machine}${when}` : `Unpinned ${lot.id}`,
    pinEvent(plan, lot, operation, place),
    pinEvent(plan, lot, operation, earlier),
  );
}

export function hold(id, held) {
  const [on, off] = ["job_held", "job_resumed"].map((type) => ({ type, job_id: id }));
  return held ? change(`Put ${id} on hold`, on, off) : change(`Resumed ${id}`, off, on);
}

function jobChange(words, job, changes) {
  const before = Object.fromEntries(Object.keys(changes).map((name) => [name, job[name] ?? null]));
  const event = (fields) => ({ type: "job_changed", job_id: String(job.id), changes: fields });
  return change(words, event(changes), event(before));
}

/** Ten times the heaviest lot's, so that its lateness outweighs theirs. */
export function rushWeight({ lots }) {
  return Math.min(10 * [...lots.values()].reduce((most, lot) => Math.max(most, lot.weight), 1), HEAVIEST);
}

/** `due` is given only if it changes. */
export function expedite(plan, job, due) {
  const changes = { weight: rushWeight(plan), ...(due != null && { due: plan.clock.timestamp(due) }) };
  return jobChange(`Expedited ${job.id}`, job, changes);
}

export function addOrder(job) {
  return change(`Accepted ${job.id}`, { type: "job_added", job }, { type: "job_removed", job_id: job.id });
}

/** `how` is `pauses` or `planned`: whether a running lot waits on the machine, or finishes first. */
export function takeDown({ clock }, machine, until, how) {
  const id = newId();
  return change(
    `Took ${machine} down${until === null ? "" : ` until ${clock.instant(until)}`}`,
    { id, type: "machine_down", machine, until: until === null ? null : clock.timestamp(until), [how]: true },
    { type: "machine_up", machine, outage: id },
  );
}

export function bringBack(plan, machine, until) {
  const [down] = takeDown(plan, machine, until, "pauses").events;
  return change(`Brought ${machine} back`, { type: "machine_up", machine }, down);
}

export function setGoal(name, earlier) {
  const event = (objective) => ({ type: "floor_changed", objective });
  return change(`Set the goal to ${GOALS[name][0].toLowerCase()}`, event(name), event(earlier ?? "balanced"));
}

export function addTool({ id, count }) {
  const event = (copies) => ({ type: "tool_changed", tool: id, count: copies });
  return change(`Added one ${id}`, event(count + 1), event(count));
}

/** Lets the machine run that step, in that time. For a product's step, that goes for all of its lots. */
export function qualify(routes, job, step, machine, time) {
  const words = `Qualified ${machine} for ${job.product ?? job.id}`;
  const duration = { ...step.duration, [machine]: time };
  const steps = routes.stepsOf(job).map((each) => (each === step ? { ...step, duration } : each));
  if (job.product == null)
    return jobChange(words, job, job.operations ? { operations: steps } : { duration });
  const product = routes.products.get(String(job.product));
  const event = (operations) => ({ type: "floor_changed", products: [{ ...product, operations }] });
  return change(words, event(steps), event(product.operations));
}

/** A new machine like that one, idle and without its downtime. */
export function addMachine(routes, like, id) {
  const { group, batch_size: size, load_time: loading } = routes.machines.get(like);
  const table = routes.problem.setups?.find(({ on }) => String(on) === like);
  const added = {
    machines: [{ id, group, batch_size: size, load_time: loading }],
    ...(table && { setups: [{ ...table, on: id }] }),
  };
  return change(`Added ${id}`, { type: "floor_changed", ...added }, { type: "machine_removed", machine: id });
}
