// Paints what lies in one row. Only the loads in view are visited.

import { longestStretch, pausesIn } from "../plan/pauses.js";
import {
  AT_RISK,
  CLOSED,
  FROZEN,
  INK,
  LATE,
  MAINTENANCE,
  MUTED,
  RULE,
  RUNNING,
  THIN_SETUP,
  UNAVAILABLE,
} from "./palette.js";
import { firstIndex } from "./rows.js";

const FADED = 0.22;
const LABEL_HEIGHT = 13;
const FLAG_SPACING = 10;

/** The top and height of a row's bars. */
export function barBand(scene, row) {
  const inset = row.height >= 30 ? 6 : row.height >= 20 ? 3 : row.height >= 6 ? 1 : 0;
  return [scene.y(row.top) + inset, row.height - 2 * inset];
}

export function paintRow(pen, scene, row) {
  const [top, height] = barBand(scene, row);
  const stretch = (start, end, paint, y = top, thickness = height) => {
    const x = scene.x(start);
    pen.box(x, y, Math.max(scene.x(end) - x, 1), thickness, paint);
  };
  const { from, to } = scene.viewport;
  const { machine, lot } = row;
  const loads = row.loads.slice(
    firstIndex(row.loads, (load) => load.end > from),
    firstIndex(row.loads, (load) => (machine ? load.setupStart : load.start) >= to),
  );
  const fade = (load) =>
    scene.highlights && (pen.context.globalAlpha = scene.standsOut(load, row) ? 1 : FADED);
  const band = { top, height, fade, stretch };

  fade(null);
  if (machine) {
    if (machine.available_from > from) stretch(from, machine.available_from, UNAVAILABLE);
    paintStops(pen, machine, from, to, band);
    for (const { start, end } of inView(machine.maintenance, from, to)) stretch(start, end, MAINTENANCE);
    paintSetups(pen, scene, loads, band);
  } else {
    stretch(lot.release, lot.end, RULE, top + height / 2 - 1, 2);
  }
  paintLoads(pen, scene, loads, band);
  if (machine) paintUnderlines(scene, loads, band);
  paintPauses(pen, row, loads, from, to, band);
  if (height >= LABEL_HEIGHT) {
    if (machine) labelMaintenance(pen, scene, machine, band);
    paintLabels(pen, scene, row, loads, top + height / 2 + 0.5, fade);
    paintHolds(pen, scene, loads, band);
    const ending = (ofLot, ofLoad) =>
      loads.filter((load) => (lot ? lot[ofLot] && load.end === lot.end : load[ofLoad]));
    paintFlags(pen, scene, ending("at_risk", "endsAtRisk"), AT_RISK, band);
    paintFlags(pen, scene, ending("tardiness", "endsLate"), LATE, band);
  }
  if (lot && lot.due !== null) {
    fade(null);
    if (lot.tardiness) stretch(lot.due, lot.end, LATE, top + height - 1, 2);
    const [x, y] = [scene.x(lot.due), top + height / 2];
    pen.shape(
      [
        [x - 4, y],
        [x, y - 5],
        [x + 4, y],
        [x, y + 5],
      ],
      INK,
    );
  }
  pen.context.globalAlpha = 1;
}

function inView(spans, from, to) {
  return spans.slice(
    firstIndex(spans, ({ end }) => end > from),
    firstIndex(spans, ({ start }) => start >= to),
  );
}

function paintStops(pen, { closed, downtime }, from, to, { top, height, stretch }) {
  for (const { start, end } of inView(closed, from, to)) stretch(start, end, CLOSED, top, height);
  for (const { start, end } of inView(downtime, from, to))
    stretch(start, end, pen.patterns.down, top, height);
}

/** Narrows a bar to a band while its work pauses, by painting again what lies behind it. */
function paintPauses(pen, { machine }, loads, from, to, { top, height, fade, stretch }) {
  const pauses = machine
    ? pausesIn(machine, from, to)
    : loads.flatMap((load) => pausesIn(load.machine, load.start, load.end));
  if (!pauses.length) return;
  const edge = Math.floor(height * 0.36);
  for (const y of [top, top + height - edge]) {
    pen.context.globalAlpha = 1;
    for (const { start, end } of pauses) stretch(start, end, "#fff", y, edge);
    fade(null);
    if (machine) paintStops(pen, machine, from, to, { top: y, height: edge, stretch });
  }
}

function labelMaintenance(pen, scene, machine, { top, height, fade }) {
  fade(null);
  for (const { id, start, end } of inView(machine.maintenance, scene.viewport.from, scene.viewport.to)) {
    const [left, right] = roomOf(scene, machine, start, end);
    const words = [`Maintenance: ${id}`, id, "PM"].find((each) => pen.width(each) + 5 <= right - left);
    if (words) pen.text(words, (left + right) / 2, top + height / 2 + 0.5, "#fff", "center");
  }
}

/** Between which pixels a label for that work can stand. */
function roomOf(scene, machine, start, end) {
  const { from, to } = scene.viewport;
  return longestStretch(machine, Math.max(start, from), Math.min(end, to)).map((time) => scene.x(time));
}

/** Hatching is slow, so it is drawn only where there is room to see it. */
function paintSetups(pen, scene, loads, { top, height, fade }) {
  for (const load of loads) {
    const x = scene.x(load.setupStart);
    const width = scene.x(load.start) - x;
    if (!width) continue;
    fade(load);
    if (Math.min(width, height) > 5) pen.hatch(x, top, width, height);
    else pen.box(x, top, width, height, THIN_SETUP);
  }
}

function paintLoads(pen, scene, loads, { top, height, fade }) {
  for (const load of loads) {
    const x = scene.x(load.start);
    const width = scene.x(load.end) - x;
    const parted = height >= LABEL_HEIGHT && width > 3;
    const drawn = parted && width > 10 ? width - 1 : Math.max(width, 1);
    fade(load);
    pen.box(x, top, drawn, height, scene.plan.colours.get(load.family));
    if (parted && width <= 10) pen.box(x + width - 1, top, 1, height, "#ffffff80");
    if (load.lots.length > 1 && height >= LABEL_HEIGHT) pen.box(x, top, drawn, 2, MUTED);
  }
}

/** One line for late loads that follow each other without a break. */
function paintUnderlines(scene, loads, { top, height, fade, stretch }) {
  const thickness = height >= LABEL_HEIGHT ? 2 : 1;
  let first = null;
  loads.forEach((load, index) => {
    if (!load.late) return;
    first ??= load;
    const next = loads[index + 1];
    if (next?.late && next.setupStart === load.end && !scene.highlights) return;
    fade(load);
    stretch(first.start, load.end, LATE, top + height - thickness, thickness);
    first = null;
  });
}

/** Marks the work that a replan will not move: running, pinned or frozen. */
function paintHolds(pen, scene, loads, { top, height, fade }) {
  for (const load of loads.filter(({ running, pinned, frozen }) => running || pinned || frozen)) {
    const [x, end] = [Math.max(scene.x(load.start), scene.left), scene.x(load.end)];
    fade(load);
    if (load.running) {
      pen.outline(x + 1, top + 1, end - x - 3, height - 2, RUNNING);
      pen.shape(
        [
          [x + 4, top + 4],
          [x + 11, top + 8],
          [x + 4, top + 12],
        ],
        RUNNING,
      );
    } else if (load.pinned) {
      pen.box(x, top, 2, height, INK);
      pen.shape(
        [
          [x - 3, top],
          [x + 1, top - 4],
          [x + 5, top],
          [x + 1, top + 5],
        ],
        INK,
      );
    } else {
      pen.box(x, top, Math.max(end - x - 1, 1), 3, FROZEN);
    }
  }
}

function paintFlags(pen, scene, loads, paint, { top, fade }) {
  let last = -Infinity;
  for (const load of loads) {
    const x = Math.max(scene.x(load.end) - 5, (scene.x(load.start) + scene.x(load.end)) >> 1);
    if (x < last + FLAG_SPACING) continue;
    fade(load);
    pen.flag((last = x), top - 2, paint);
  }
}

/** Each bar's own label; where none fits, one for a run of such bars of a family. */
function paintLabels(pen, scene, row, loads, y, fade) {
  const write = (first, last, choices, ground) => {
    const [left, right] = roomOf(scene, first.machine, first.start, last.end);
    const words = right - left > 14 && choices().find((each) => pen.width(each) + 5 <= right - left);
    if (!words) return false;
    fade(first);
    const middle = (left + right) / 2;
    if (ground) pen.box(middle - pen.width(words) / 2 - 2, y - 6, pen.width(words) + 4, 11, ground);
    pen.text(words, middle, y, INK, "center");
    return true;
  };
  const runs = [];
  for (const load of loads) {
    if (write(load, load, () => labelsOf(load, row)) || row.lot || scene.highlights) continue;
    const run = runs.at(-1);
    if (run?.last.end === load.start && run.last.family === load.family) {
      run.last = load;
      for (const lot of load.lots) run.lots.add(lot);
    } else {
      runs.push({ first: load, last: load, lots: new Set(load.lots) });
    }
  }
  for (const { first, last, lots } of runs.filter((run) => run.first !== run.last)) {
    const words = lots.size > 1 ? `${first.family} ×${lots.size}` : first.lots[0].id;
    write(first, last, () => [words], scene.plan.colours.get(first.family));
  }
}

function labelsOf({ machine, family, lots }, row) {
  if (row.lot) return [`${machine.id} · ${family}`, machine.id];
  if (lots.length > 1) return [`${family} ×${lots.length}`, `×${lots.length}`];
  return family === lots[0].id ? [family] : [`${lots[0].id} · ${family}`, lots[0].id];
}
