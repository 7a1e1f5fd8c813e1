// The rows of each view, and finding things in them. A row is `{label, note, top, height, loads}`
// with a `machine` or a `lot`, or else it heads a group.

import { byName, count, percent } from "../ui/words.js";

export const AXIS_HEIGHT = 30;
const HEADER_HEIGHT = 22;

/** With a lot as `route`, only the machines that it visits have rows. */
export function rowsOf(plan, view, room, route) {
  const rows = view === "lots" ? lotRows(plan) : machineRows(plan, view, room, route);
  let top = 0;
  for (const row of rows) {
    row.top = top;
    top += row.height;
  }
  return rows;
}

/** The room for labels on either side of the bars. */
export function marginsOf(plans, view) {
  const labelled = plans.flatMap((plan) => (view === "lots" ? [...plan.lots.values()] : plan.machines));
  const longest = labelled.reduce((most, { id }) => Math.max(most, id.length), 0);
  const left = Math.round(Math.min(Math.max(26 + longest * 7.5, plans[0].clock.dated ? 104 : 64), 190));
  return { left, right: view === "lots" || labelled.some((machine) => machine.max_workload) ? 96 : 54 };
}

/** The index of the first item that is `past`, in a list where all later ones are too. */
export function firstIndex(items, past) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (past(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const rowIndexAt = (rows, y) => firstIndex(rows, (row) => row.top + row.height > y);

export function nearestLoad({ loads }, time) {
  const index = firstIndex(loads, (load) => load.end > time);
  const [before, after] = [loads[index - 1], loads[index]];
  return before && (!after || time - before.end < after.setupStart - time) ? before : after;
}

function machineRows({ schedule, machines: all }, view, room, route) {
  const visited = route?.steps.length && new Set(route.steps.map(({ load }) => load.machine.id));
  const machines = visited ? all.filter(({ id }) => visited.has(id)) : all;
  const members = Map.groupBy(machines, (machine) => machine.group);
  const headed = schedule.groups.length > 1;
  const share = Math.floor(
    (room - AXIS_HEIGHT - (headed ? members.size * HEADER_HEIGHT : 0)) / machines.length,
  );
  const [least, most] = view === "groups" && !visited ? [3, 14] : [22, 40];
  const height = Math.max(least, Math.min(share, most));
  const used = (utilization, limited) => percent(utilization) + (limited ? " of limit" : "");
  return schedule.groups
    .filter(({ id }) => members.has(id))
    .flatMap((group) => {
      const rows = members.get(group.id).map((machine) => {
        const note = machine.down ? "Down" : used(machine.utilization, machine.max_workload);
        return { machine, label: machine.id, note, height, loads: machine.loads };
      });
      const kind = rows.every((row) => row.machine.batch_size) ? "oven" : "machine";
      const detail = count(group.machines, kind);
      const note = used(
        group.utilization,
        rows.every((row) => row.machine.max_workload),
      );
      const header = { label: group.id ?? "No group", detail, note, loads: [] };
      return headed ? [{ ...header, height: HEADER_HEIGHT }, ...rows] : rows;
    });
}

function lotRows({ lots, clock }) {
  const planned = [...lots.values()].filter((lot) => lot.steps.length);
  planned.sort((a, b) => a.steps[0].load.start - b.steps[0].load.start || byName(a.id, b.id));
  return planned.map((lot) => {
    const note = lot.tardiness ? `+${clock.length(lot.tardiness)}` : "";
    return { lot, label: lot.id, note, height: 22, loads: lot.steps.map((step) => step.load) };
  });
}
