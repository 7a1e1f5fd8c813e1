// Paints what lies in one row. Only the loads in view are visited.

import { INK, LATE, MUTED, RULE, UNAVAILABLE } from "./palette.js";
import { firstIndex } from "./rows.js";

const FADED = 0.22;
const LABEL_HEIGHT = 13;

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
  const fade = (load) => (pen.context.globalAlpha = scene.standsOut(load, row) ? 1 : FADED);

  fade(null);
  if (machine) {
    if (machine.available_from > from) stretch(from, machine.available_from, UNAVAILABLE);
    for (const down of machine.downtime) stretch(down.start, down.end, pen.patterns.down);
  } else {
    stretch(lot.release, lot.end, RULE, top + height / 2 - 1, 2);
  }
  for (const load of loads) {
    fade(load);
    if (machine && load.setupStart < load.start) stretch(load.setupStart, load.start, pen.patterns.setup);
    const x = scene.x(load.start);
    const width = scene.x(load.end) - x;
    pen.box(x, top, Math.max(width, 1), height, scene.plan.colours.get(load.family));
    if (width > 3) pen.box(x + width - 1, top, 1, height, width > 10 ? "#fff" : "#ffffff80");
    if (load.lots.length > 1 && height >= LABEL_HEIGHT) pen.box(x, top, Math.max(width - 1, 1), 2, MUTED);
    const underline = height >= LABEL_HEIGHT ? 2 : 1;
    if (machine && load.late) pen.box(x, top + height - underline, width, underline, LATE);
  }
  if (height >= LABEL_HEIGHT) {
    paintLabels(pen, scene, row, loads, top + height / 2 + 0.5, fade);
    for (const load of loads.filter((each) => (lot ? lot.tardiness && each.end === lot.end : each.endsLate))) {
      fade(load);
      const x = Math.max(scene.x(load.end) - 5, (scene.x(load.start) + scene.x(load.end)) / 2);
      pen.shape([[x - 3.5, top - 2], [x + 3.5, top - 2], [x, top + 4]], LATE);
    }
  }
  if (lot && lot.due !== null) {
    fade(null);
    if (lot.tardiness) stretch(lot.due, lot.end, LATE, top + height - 1, 2);
    const [x, y] = [scene.x(lot.due), top + height / 2];
    pen.shape([[x - 4, y], [x, y - 5], [x + 4, y], [x, y + 5]], INK);
  }
  pen.context.globalAlpha = 1;
}

/** Each bar's own label; where none fits, one for a run of such bars of a family. */
function paintLabels(pen, scene, row, loads, y, fade) {
  const write = (first, last, choices, ground) => {
    const [left, right] = [Math.max(scene.x(first.start), scene.left), Math.min(scene.x(last.end), scene.right)];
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
      Object.assign(run, { last: load, lots: run.lots + load.lots.length });
    } else {
      runs.push({ first: load, last: load, lots: load.lots.length });
    }
  }
  for (const { first, last, lots } of runs.filter((run) => run.first !== run.last)) {
    write(first, last, () => [`${first.family} ×${lots}`], scene.plan.colours.get(first.family));
  }
}

function labelsOf({ machine, family, lots }, row) {
  if (row.lot) return [`${machine.id} · ${family}`, machine.id];
  if (lots.length > 1) return [`${family} ×${lots.length}`, `×${lots.length}`];
  return family === lots[0].id ? [family] : [`${lots[0].id} · ${family}`, lots[0].id];
}
