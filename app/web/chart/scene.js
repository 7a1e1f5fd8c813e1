// One frame of the chart: where things are, and the order in which they are painted.

import { ticksOf } from "./axis.js";
import { barBand, paintRow } from "./bars.js";
import { ACCENT, BAND, GRID, INK, LATE, MUTED, RULE } from "./palette.js";
import { AXIS_HEIGHT, rowIndexAt } from "./rows.js";

const OVERHANG = 20;

export class Scene {
  /** Takes `{plan, view, rows, viewport, lot, family, cursor, move, left, right, width, height, scroll}`. */
  constructor(state) {
    Object.assign(this, state);
    this.scale = (this.right - this.left) / this.viewport.span;
    this.highlights = Boolean(this.lot) || this.family !== null;
  }

  /** Whole pixels keep edges crisp; the clamp keeps a far zoom within the canvas's range. */
  x(time) {
    const exact = this.left + (time - this.viewport.from) * this.scale;
    return Math.round(Math.max(this.left - OVERHANG, Math.min(exact, this.right + OVERHANG)));
  }

  y(top) {
    return AXIS_HEIGHT + top - this.scroll;
  }

  timeAt(x) {
    return this.viewport.from + (x - this.left) / this.scale;
  }

  standsOut(load, row) {
    if (this.lot) return row.lot ? row.lot === this.lot : load?.lots.includes(this.lot);
    return this.family === null || load?.family === this.family;
  }

  paint(pen) {
    const rows = this.rows.slice(
      rowIndexAt(this.rows, this.scroll),
      rowIndexAt(this.rows, this.scroll + this.height) + 1,
    );
    const ticks = ticksOf(this.plan.clock, this.viewport, this.right - this.left);
    pen.begin(this.width, this.height);
    for (const { time, major } of ticks) pen.box(this.x(time), 0, 1, this.height, major ? RULE : GRID);
    pen.font(11);
    for (const row of rows) if (row.machine || row.lot) paintRow(pen, this, row);
    pen.box(0, 0, this.left, this.height, "#fff");
    pen.box(this.right, 0, this.width - this.right, this.height, "#fff");
    for (const row of rows) this.#margins(pen, row);
    pen.within(this.left - 1, this.right, () => {
      if (this.lot && this.view !== "lots") this.#route(pen);
      if (this.cursor?.load) this.#outline(pen, this.cursor.row, this.cursor.load, ACCENT);
      if (this.move) this.#moved(pen, this.move);
    });
    const markers = [
      { time: this.lot?.due, label: "Due", paint: this.lot?.tardiness ? LATE : MUTED },
      { time: this.plan.now(), label: "Now", paint: ACCENT },
    ].filter(({ time }) => time != null && time >= this.viewport.from && time <= this.viewport.to);
    this.#axis(pen, ticks, markers);
    this.#moreBelow(pen);
    for (const marker of markers) this.#marker(pen, marker);
  }

  #route(pen) {
    let previous = null;
    for (const { load } of this.lot.steps) {
      const row = this.rows.find((each) => each.machine?.id === load.machine.id);
      const y = this.y(row.top + row.height / 2);
      if (previous) pen.line([previous, [this.x(load.start), previous[1]], [this.x(load.start), y]], ACCENT);
      previous = [this.x(load.end), y];
      this.#outline(pen, row, load, INK);
    }
  }

  #moved(pen, { lot, load, machine, start, length, fault }) {
    const row = this.rows.find((each) =>
      each.lot ? each.lot.id === lot.id : each.machine?.id === machine.id,
    );
    if (!row) return;
    const [from, paint] = [start ?? load.start, fault ? LATE : ACCENT];
    const [top, height] = barBand(this, row);
    const [x, width] = [this.x(from), this.x(from + length) - this.x(from)];
    pen.box(x, top, width, height, paint);
    pen.font(11, 600);
    if (pen.width(lot.id) + 4 < width && height > 12)
      pen.text(lot.id, x + width / 2, top + height / 2, "#fff", "center");
  }

  #outline(pen, row, load, paint) {
    const [top, height] = barBand(this, row);
    pen.outline(
      this.x(load.start),
      top,
      Math.max(this.x(load.end) - this.x(load.start) - 1, 2),
      height,
      paint,
    );
  }

  #margins(pen, row) {
    const y = this.y(row.top + row.height / 2) + 0.5;
    if (row.detail) {
      pen.box(0, this.y(row.top) + 1, this.width, row.height - 2, BAND);
      pen.font(12, 600);
      const label = pen.shortened(row.label, 300);
      const after = 22 + pen.width(label);
      pen.text(label, 14, y, INK);
      pen.text(row.note, this.width - 12, y, INK, "right");
      pen.font(11);
      pen.text(row.detail, after, y, MUTED);
    } else if (row.height >= 11) {
      pen.font(row.height < 16 ? 10 : 12, row.lot && row.lot === this.lot ? 600 : 400);
      pen.text(pen.shortened(row.label, this.left - 22), 14, y, INK);
      pen.text(
        row.note,
        this.width - 12,
        y,
        row.lot || row.machine.down || row.machine.utilization > 1 ? LATE : MUTED,
        "right",
      );
    }
  }

  #axis(pen, ticks, markers) {
    const { clock } = this.plan;
    const y = AXIS_HEIGHT / 2;
    pen.box(0, 0, this.width, AXIS_HEIGHT, "#fff");
    pen.box(0, AXIS_HEIGHT - 1, this.width, 1, RULE);
    pen.font(11, clock.dated ? 600 : 400);
    pen.text(clock.dated ? clock.day(this.viewport.from) : clock.unit, 14, y, clock.dated ? INK : MUTED);
    pen.font(11);
    pen.text(this.view === "lots" ? "Late by" : "Used", this.width - 12, y, MUTED, "right");
    for (const { time, label, major } of ticks) {
      const x = this.x(time);
      pen.font(11, major ? 600 : 400);
      pen.box(x, AXIS_HEIGHT - 6, 1, 5, RULE);
      const half = pen.width(label) / 2;
      const covered = markers.some((marker) => Math.abs(this.x(marker.time) - x) < half + 20);
      const fits = x - half > this.left - 18 && x + half < this.right + 8;
      if (fits && !covered) pen.text(label, x, y, major ? INK : MUTED, "center");
    }
  }

  /** Many systems hide their scroll bars. */
  #moreBelow(pen) {
    const last = this.rows.at(-1);
    if (!last || this.y(last.top + last.height) <= this.height) return;
    const shade = pen.context.createLinearGradient(0, this.height - 10, 0, this.height);
    shade.addColorStop(0, "#1c243000");
    shade.addColorStop(1, "#1c243026");
    pen.box(0, this.height - 10, this.width, 10, shade);
  }

  #marker(pen, { time, label, paint }) {
    const x = this.x(time);
    pen.font(10, 600);
    pen.box(x - 1, AXIS_HEIGHT - 8, 2, this.height, paint);
    pen.box(x - 16, 7, 32, 15, paint);
    pen.text(label, x, 15, "#fff", "center");
  }
}
