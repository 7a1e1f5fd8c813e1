// The chart: a canvas the size of its window, over a scroller as tall as all its rows.

import { fill, h } from "../ui/dom.js";
import { count } from "../ui/words.js";
import { describe } from "./details.js";
import { KEYS, listenToKeys } from "./keyboard.js";
import { Pen } from "./pen.js";
import { listenToPointer } from "./pointer.js";
import { AXIS_HEIGHT, rowsOf } from "./rows.js";
import { Scene } from "./scene.js";

const CLOCK_TICK_MS = 15_000;

export class Gantt {
  canvas = h("canvas");
  #sheet = h("div.sheet", this.canvas);
  scroller = h("div.scroller", { tabIndex: 0, role: "application", ariaDescription: KEYS }, this.#sheet);
  #tooltip = h("div.tooltip", { role: "status" });
  element = h("div.gantt", this.scroller, this.#tooltip);
  rows = [];
  cursor = null;
  scene = null;
  /** On a floor: `{judge(move), move(move), machine(id)}`. A move is `{lot, load, machine, start}`. */
  editor = null;
  #outline = null;
  #pen = new Pen(this.canvas);
  #state = {};
  #frame = 0;

  /** `onPick` gets the id of a lot that is clicked, or null. */
  constructor(viewport, signal, onPick) {
    this.viewport = viewport;
    this.onPick = onPick;
    const redraw = () => this.#redraw();
    const sizes = new ResizeObserver(redraw);
    const ticking = setInterval(redraw, CLOCK_TICK_MS);
    sizes.observe(this.scroller);
    this.scroller.onscroll = redraw;
    viewport.addEventListener("change", redraw);
    addEventListener("resize", () => this.#state.plan && this.#layOut(), { signal });
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      clearInterval(ticking);
    });
    listenToPointer(this);
    listenToKeys(this);
  }

  /** Charts that share a viewport must get the same `margins`, or their times would not line up. */
  show(plan, { view, lotId, family, routeOnly }, margins) {
    const [before, lot] = [this.#state, plan.lots.get(lotId)];
    const route = routeOnly ? lot : undefined;
    this.#state = { plan, view, family, lot, route, margins };
    if (plan !== before.plan || view !== before.view || route !== before.route) this.#layOut();
    if (view !== before.view) this.scroller.scrollTop = 0;
    this.#redraw();
  }

  /** Brings the chosen lot's whole route into view. */
  revealLot() {
    const { lot } = this.#state;
    if (!lot?.steps.length) return;
    const first = lot.steps[0].load;
    this.viewport.reveal(first.start, lot.end);
    this.#revealRow(
      this.rows.find((row) => (row.lot ? row.lot === lot : row.machine?.id === first.machine.id)),
    );
  }

  revealMachine(id) {
    const row = this.rows.find((each) => each.machine?.id === id);
    this.scroller.focus();
    this.goTo(row, undefined);
  }

  goTo(row, load) {
    if (load) this.viewport.reveal(load.start, load.end);
    this.#revealRow(row);
    this.draw();
    const { left, top } = this.canvas.getBoundingClientRect();
    const x = load ? Math.max(this.scene.x(load.start), this.scene.left) : 0;
    this.point({ row, load }, left + x, top + this.scene.y(row.top + row.height) - 8);
  }

  /** Describes the target in a card beside the point, or hides the card. */
  point(target, x, y) {
    const same = ["row", "load", "stop", "move"].every((part) => target?.[part] === this.cursor?.[part]);
    this.cursor = target;
    if (!same) {
      fill(this.#tooltip, target && describe(this.#state.plan, target));
      this.canvas.style.cursor = cursorOver(target, this.editor);
      this.#redraw();
    }
    if (!target) return;
    const { offsetWidth: width, offsetHeight: height } = this.#tooltip;
    const beside = (at, size, room) => Math.max(4, at + 14 + size < room - 20 ? at + 14 : at - 14 - size);
    this.#tooltip.style.translate = `${beside(x, width, innerWidth)}px ${beside(y, height, innerHeight)}px`;
  }

  /** Outlines where a move would put its bar, in red if it has a `fault`; null takes that away. */
  showMove(move) {
    this.#outline = move;
    this.#redraw();
  }

  /** Of a batch, the chosen lot moves, or else its first. */
  lotOf({ row, load }) {
    return row.lot ?? load.lots.find((lot) => lot === this.#state.lot) ?? load.lots[0];
  }

  /** Picking a batch again picks its next lot. */
  pick(target) {
    if (this.editor && target?.row.machine && !target.load) return this.editor.machine(target.row.machine.id);
    const lots = target?.row.lot ? [target.row.lot] : (target?.load?.lots ?? []);
    this.onPick(lots[lots.indexOf(this.#state.lot) + 1]?.id ?? null);
    if (!target) this.point(null);
  }

  draw() {
    const { clientWidth: width, clientHeight: height, scrollTop: scroll } = this.scroller;
    if (!this.#state.plan || !width) return;
    const { rows, viewport, cursor } = this;
    const [left, right] = [this.#state.margins.left, width - this.#state.margins.right];
    const frame = { left, right, width, height, scroll };
    this.scene = new Scene({ ...this.#state, ...frame, rows, viewport, cursor, move: this.#outline });
    this.scene.paint(this.#pen);
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.draw();
    });
  }

  #layOut() {
    const { plan, view, route } = this.#state;
    this.point(null);
    this.rows = rowsOf(plan, view, parseFloat(getComputedStyle(this.scroller).maxHeight) - 4, route);
    const last = this.rows.at(-1);
    this.#sheet.style.height = `${AXIS_HEIGHT + (last ? last.top + last.height : 0) + 4}px`;
    const machines = count(plan.machines.length, "machine");
    this.scroller.ariaLabel = `Gantt chart of ${count(plan.operationCount, "operation")} on ${machines}`;
    this.#redraw();
  }

  #revealRow({ top, height }) {
    const room = this.scroller.clientHeight - AXIS_HEIGHT;
    const { scrollTop } = this.scroller;
    if (top < scrollTop || top + height > scrollTop + room) this.scroller.scrollTop = top - room / 3;
  }
}

function cursorOver(target, editor) {
  if (target?.move) return target.move.fault ? "not-allowed" : "grabbing";
  return target?.load || target?.row.lot || (editor && target) ? "pointer" : "";
}
