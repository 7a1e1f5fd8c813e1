// What is at a point of the chart, and the card that describes it.

import { facts, h } from "../ui/dom.js";
import { count, number, percent } from "../ui/words.js";
import { AXIS_HEIGHT, nearestLoad, rowIndexAt } from "./rows.js";

const REACH = 3; // pixels, so that a hairline of a bar can be hit
const MEMBERS_NAMED = 12;

/** `{row, load}`, `{row, stop}`, `{row}` for its label, or null. */
export function targetAt(scene, x, y) {
  const row = y > AXIS_HEIGHT && scene.rows[rowIndexAt(scene.rows, y - AXIS_HEIGHT + scene.scroll)];
  if (!row || row.detail) return null;
  if (x < scene.left || x > scene.right) return { row };
  const [time, reach] = [scene.timeAt(x), REACH / scene.scale];
  const load = nearestLoad(row, time);
  const { maintenance = [], downtime = [], closed = [] } = row.machine ?? {};
  const stop = [...maintenance, ...downtime, ...closed].find(({ start, end }) => start <= time && time < end);
  if (stop && !(load?.paused && load.setupStart <= time && time < load.end)) return { row, stop };
  const hit = load && time >= (row.lot ? load.start : load.setupStart) - reach && time <= load.end + reach;
  return hit ? { row, load } : null;
}

export function describe({ clock }, { row, load, stop, move }) {
  if (move) {
    const when = move.start === null ? "at any time" : clock.instant(move.start);
    return [
      h("strong", `${move.lot.id} to ${move.machine.id}, ${when}`),
      move.fault && h("span.bad", move.fault),
    ];
  }
  if (stop) return stopCard(clock, row.machine, stop);
  if (!load) return row.lot ? card(row.label, lotFacts(clock, row.lot)) : machineCard(clock, row.machine);
  const lots = row.lot ? [row.lot] : load.lots;
  const shared = [
    [load.batch ? "Oven" : "Tester", load.machine.id],
    ["Family", load.family],
    [load.running ? "Running" : "Runs", clock.interval(load.start, load.end)],
    ["Takes", clock.length(load.runTime)],
    load.setupTime > 0 && [load.remount ? "Remount" : "Setup", clock.length(load.setupTime)],
    load.paused > 0 && ["Paused", clock.length(load.paused)],
    !load.running &&
      (load.pinned || load.frozen) && ["Stays", load.pinned ? "Pinned" : "Frozen: it starts soon"],
  ];
  if (lots.length > 1) {
    const names = lots.slice(0, MEMBERS_NAMED).map((lot) => lot.id + (lot.tardiness ? " (late)" : ""));
    const members = names.join(", ") + (lots.length > MEMBERS_NAMED ? ", …" : "");
    return card(`Batch ${load.batch}: ${count(lots.length, "lot")}`, [...shared, ["Lots", members]]);
  }
  const [{ id, steps }] = lots;
  const index = steps.findIndex((step) => step.load === load);
  const step = steps.length > 1 && ["Step", `${steps[index].operation} (${index + 1} of ${steps.length})`];
  return card(id, [step, ...shared, ...lotFacts(clock, lots[0])]);
}

function stopCard(clock, { id, calendar, maintenance, closed }, stop) {
  const when = ["When", stop.end < Infinity ? clock.interval(stop.start, stop.end) : "No end is known"];
  if (closed.includes(stop)) return card(`${id} is closed`, [when, ["Calendar", calendar]]);
  if (!maintenance.includes(stop)) return card(`${id} is down`, [when]);
  return card(`Maintenance of ${id}: ${stop.id}`, [
    when,
    stop.running && ["State", "Under way"],
    stop.latest != null && ["Latest start", clock.instant(stop.latest)],
  ]);
}

function lotFacts(clock, { due, tardiness, on_time_chance: chance }) {
  return [
    due !== null && ["Due", clock.instant(due)],
    tardiness > 0 && ["Late by", h("strong.bad", clock.length(tardiness))],
    chance != null && ["Chance on time", percent(chance)],
  ];
}

function machineCard(clock, machine) {
  return card(machine.id, [
    ["Group", machine.group],
    machine.calendar && ["Calendar", machine.calendar],
    ["Workload", clock.length(machine.workload)],
    ["Setups", clock.length(machine.setup_time)],
    ["Changeovers", number(machine.changeovers)],
    ["Used", percent(machine.utilization) + (machine.max_workload ? " of its limit" : "")],
  ]);
}

function card(title, pairs) {
  return [h("strong", title), facts(pairs)];
}
