// The arrows walk from bar to bar, so that the keyboard reaches all that the mouse does.

import { nearestLoad, rowIndexAt } from "./rows.js";

export const KEYS =
  "Arrows move between bars. Enter shows a lot's route. + and − zoom, Shift+arrows pan, 0 fits.";
export const ZOOM_STEP = 1.6;

export function listenToKeys(chart) {
  const { viewport, scroller } = chart;
  const middle = () => chart.cursor?.load && (chart.cursor.load.start + chart.cursor.load.end) / 2;
  const move = () => {
    const { cursor, editor } = chart;
    const load = cursor?.load;
    if (load) editor?.move({ lot: chart.lotOf(cursor), load, machine: load.machine, start: null });
  };
  const actions = {
    m: move,
    M: move,
    ArrowLeft: (shift) => (shift ? viewport.pan(-viewport.span / 5) : walk(chart, -1, 0)),
    ArrowRight: (shift) => (shift ? viewport.pan(viewport.span / 5) : walk(chart, 1, 0)),
    ArrowUp: () => walk(chart, 0, -1),
    ArrowDown: () => walk(chart, 0, 1),
    Enter: () => chart.pick(chart.cursor),
    Escape: () => chart.pick(null),
    "+": () => viewport.zoom(ZOOM_STEP, middle()),
    "=": () => viewport.zoom(ZOOM_STEP, middle()),
    "-": () => viewport.zoom(1 / ZOOM_STEP, middle()),
    0: () => viewport.fit(),
  };
  scroller.onkeydown = (event) => {
    if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key](event.shiftKey);
  };
  scroller.onblur = () => chart.point(null);
}

function walk(chart, across, down) {
  const { cursor, viewport, scroller } = chart;
  const rows = chart.rows.filter((row) => row.loads.length);
  if (!rows.length) return;
  if (!cursor?.load) {
    const row = rows[rowIndexAt(rows, scroller.scrollTop)] ?? rows.at(-1);
    return chart.goTo(row, nearestLoad(row, viewport.from));
  }
  const row = rows[rows.indexOf(cursor.row) + down] ?? cursor.row;
  const load = down
    ? nearestLoad(row, (cursor.load.start + cursor.load.end) / 2)
    : row.loads[row.loads.indexOf(cursor.load) + across];
  chart.goTo(row, load ?? cursor.load);
}
