// Mouse, touch and wheel. A plain wheel is left to scroll the rows.

import { targetAt } from "./details.js";

const DRAG_FROM = 4;

export function listenToPointer(chart) {
  const { canvas, scroller, viewport } = chart;
  const targetOf = (event) => chart.scene && targetAt(chart.scene, event.offsetX, event.offsetY);
  let press = null;

  canvas.onpointerdown = (event) => {
    if (event.button) return;
    press = {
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
    chart.point(null);
    viewport.show(press.from - across / chart.scene.scale, viewport.span);
    scroller.scrollTop = press.scroll - down;
  };
  canvas.onpointerup = (event) => {
    if (press && !press.dragged) chart.pick(targetOf(event));
    press = null;
  };
  canvas.onpointercancel = canvas.onpointerleave = () => {
    press = null;
    chart.point(null);
  };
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
