// What a planner can do to a floor, each as its events and the events that undo it.

import { GOALS } from "../problem/goals.js";
import { entryFor, isMap } from "../problem/routes.js";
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

/** Whether a lot's weight counts even while it is not late. */
export function weighsFlow({ schedule }) {
  return schedule.objective.some(({ goal }) => goal === "weighted_flow_time" || goal.weighted_flow_time > 0);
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

export function addTechnician({ id, count }) {
  const event = (people) => ({ type: "crew_changed", crew: id, count: people });
  return change(`Added one to ${id}`, event((count ?? 0) + 1), event(count ?? 0));
}

/** `edit(step)` gives each step as it is to be. For a product's steps, that goes for all of its lots. */
function stepChange(words, routes, job, edit) {
  const steps = routes.stepsOf(job).map(edit);
  if (job.product == null) return jobChange(words, job, job.operations ? { operations: steps } : steps[0]);
  const product = routes.products.get(String(job.product));
  const event = (operations) => ({ type: "floor_changed", products: [{ ...product, operations }] });
  return change(words, event(steps), event(product.operations));
}

/** That map by machine id or group, in which the machine has what the one `like` it has, unless it is named. */
function extended(map, machine, like) {
  const value = isMap(map) && entryFor(map, machine) === undefined ? entryFor(map, like) : undefined;
  return value === undefined ? map : { ...map, [machine.id]: value };
}

/** Lets the machine run that step and those tied to it, with the times and tools of the one `like` it. */
export function qualify(routes, job, step, machine, like) {
  const tied = routes.tiedTo(job, step);
  const edit = (each) => {
    if (job.duration == null && !tied.includes(each)) return each;
    const [duration, tools] = [each.duration, each.tools].map((map) => extended(map, machine, like));
    return { ...each, duration, tools };
  };
  return stepChange(`Qualified ${machine.id} for ${job.product ?? job.id}`, routes, job, edit);
}

/** A new machine like that one, idle and without its downtime or maintenance. */
export function addMachine(routes, like, machine) {
  const { batch_size: size, load_time: loading, tools, calendar, pauses } = routes.machines.get(like.id);
  const { setups, families = [], transfers } = routes.problem;
  const table = setups?.find(({ on }) => String(on) === like.id);
  const byId = (map) => isMap(map) && Object.hasOwn(map, like.id);
  const copied = (map) => (byId(map) ? { ...map, [machine.id]: map[like.id] } : map);
  const kitted = families.filter((family) => byId(family.tools));
  const rows = Object.entries(copied(transfers?.between ?? {})).map(([from, row]) => [from, copied(row)]);
  const added = {
    machines: [{ ...machine, batch_size: size, load_time: loading, tools, calendar, pauses }],
    ...(table && { setups: [{ ...table, on: machine.id }] }),
    ...(kitted.length > 0 && { families: kitted.map((each) => ({ ...each, tools: copied(each.tools) })) }),
    ...(rows.length > 0 && { transfers: { ...transfers, between: Object.fromEntries(rows) } }),
  };
  const restored = { ...(added.families && { families: kitted }), ...(added.transfers && { transfers }) };
  return {
    words: `Added ${machine.id}`,
    events: [{ type: "floor_changed", ...added }],
    undo: [
      ...(Object.keys(restored).length ? [{ type: "floor_changed", ...restored }] : []),
      { type: "machine_removed", machine: machine.id },
    ],
  };
}
