// Mouse, touch and wheel. A plain wheel is left to scroll the rows.

import { targetAt } from "./details.js";
import { AXIS_HEIGHT, rowIndexAt } from "./rows.js";

const DRAG_FROM = 4;
const SAME_TIME = 10; // pixels: a bar dragged straight up or down is only given its tester
const EDGE = 16;
const SNAP_MINUTES = 5;

export function listenToPointer(chart) {
  const { canvas, scroller, viewport } = chart;
  const targetOf = (event) => chart.scene && targetAt(chart.scene, event.offsetX, event.offsetY);
  let press = null;

  canvas.onpointerdown = (event) => {
    if (event.button) return;
    const target = chart.editor && event.pointerType !== "touch" && targetOf(event);
    press = {
      held: target?.load && target,
      x: event.clientX,
      y: event.clientY,
      from: viewport.from,
      scroll: scroller.scrollTop,
      dragged: false,
    };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) return chart.point(targetOf(event), event.clientX, event.clientY);
    const [across, down] = [event.clientX - press.x, event.clientY - press.y];
    press.dragged ||= Math.hypot(across, down) > DRAG_FROM;
    if (!press.dragged) return;
    if (press.held) return dragBar(chart, press, event);
    chart.point(null);
    viewport.show(press.from - across / chart.scene.scale, viewport.span);
    scroller.scrollTop = press.scroll - down;
  };
  canvas.onpointerup = (event) => {
    if (press && !press.dragged) chart.pick(targetOf(event));
    const move = press?.move;
    if (move) drop();
    press = null;
    if (move && document.elementFromPoint(event.clientX, event.clientY) === canvas) chart.editor.move(move);
  };
  const drop = () => {
    if (press?.move) chart.showMove(null);
    press = null;
    chart.point(null);
  };
  canvas.onpointercancel = canvas.onpointerleave = drop;
  scroller.addEventListener("keydown", ({ key }) => key === "Escape" && drop());
  const onWheel = (event) => {
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || event.metaKey) {
      viewport.zoom(
        Math.exp(-Math.max(-40, Math.min(event.deltaY, 40)) / 120),
        chart.scene.timeAt(event.offsetX),
      );
    } else if (sideways) {
      viewport.pan((event.deltaX || event.deltaY) / chart.scene.scale);
    }
    if (event.ctrlKey || event.metaKey || sideways) event.preventDefault();
    chart.point(null);
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

function dragBar(chart, press, { clientX, clientY, offsetY }) {
  const { scene, rows, scroller, viewport } = chart;
  const { load } = press.held;
  if (offsetY > scene.height - EDGE) scroller.scrollTop += EDGE;
  else if (offsetY < AXIS_HEIGHT) scroller.scrollTop -= EDGE;
  const row = rows[rowIndexAt(rows, offsetY - AXIS_HEIGHT + scene.scroll)];
  const machine = row?.machine ?? press.move?.machine ?? load.machine;
  const shift = (clientX - press.x) / scene.scale + viewport.from - press.from;
  const start =
    Math.abs(shift) * scene.scale < SAME_TIME
      ? null
      : scene.plan.clock.rounded(load.start + shift, SNAP_MINUTES, Math.round);
  press.move = chart.editor.judge({ lot: chart.lotOf(press.held), load, machine, start });
  chart.showMove(press.move);
  chart.point({ row: press.held.row, move: press.move }, clientX, clientY);
}
