// The controls with which a planner changes a floor: the bar above the chart, and a lot's buttons.

import { mayWrite } from "../service/access.js";
import { fill, h } from "../ui/dom.js";
import { actionButton, errorNotice } from "../ui/states.js";
import { hold, pin } from "./changes.js";
import { FloorEditor } from "./editor.js";
import { helpPanel } from "./helping.js";
import { judgeMove, movePanel } from "./moving.js";
import { orderPanel } from "./order.js";
import { expeditePanel, goalPanel, testerPanel } from "./panels.js";

export class FloorActions {
  #last = h("span.grow", { role: "status" });
  #slot;
  #board;
  #undo;
  #panel = null;

  /** `slot` is the page's place for errors. */
  constructor(id, signal, slot) {
    const editor = (this.editor = new FloorEditor(id, signal));
    this.#slot = slot;
    this.#undo = actionButton("button", "Undo", slot, async () => {
      if (!editor.last) return;
      const { words } = editor.last;
      await editor.undo();
      fill(this.#last, `Undone: ${words}.`);
    });
    editor.addEventListener("change", () => {
      fill(this.#last, editor.last && `${editor.last.words}.`);
      this.#undo.disabled = !editor.last;
      this.#undo.title = editor.last ? `Undo: ${editor.last.words} (Ctrl+Z)` : "";
    });
    addEventListener("keydown", (event) => this.#undoByKey(event), { signal });
    this.element = h(
      "div.actions.acting.writes",
      this.#opener("button", "Try an order", orderPanel),
      this.#opener("button", "Tester down or up", testerPanel),
      this.#opener("button", "Goal", goalPanel),
      this.#last,
      this.#undo,
    );
  }

  attach(board) {
    this.#board = board;
    if (!mayWrite()) return;
    const { editor } = this;
    // Fetched as the pointer comes, to judge a drag from its first pixel. Opening a form reports errors.
    board.charts[0].canvas.addEventListener("pointerenter", () => editor.currentRoutes().catch(() => {}));
    board.allowEditing({
      judge: (move) => judgeMove(editor, move),
      move: (move) => this.#open((context) => movePanel(context, move), move.lot),
      machine: (id) => this.#open((context) => testerPanel(context, id)),
    });
  }

  ofLot(lot, reason) {
    const isHeld = this.editor.plan.schedule.blocked.some(
      (each) => each.job === lot.id && each.reason === "held",
    );
    const canChange = lot.steps.some(({ load }) => !load.running);
    return h(
      "div.actions.of-lot.writes",
      canChange && this.#opener("button.small", "Expedite", (context) => expeditePanel(context, lot), lot),
      isHeld ? this.resumeButton(lot.id) : this.#doer("button.small", "Hold", hold(lot.id, true)),
      canChange &&
        lot.tardiness > 0 &&
        this.#opener("button.small", "What would help?", (context) => helpPanel(context, lot, reason), lot),
    );
  }

  ofStep(lot, step) {
    const { load } = step;
    if (load.running) return null;
    const move = { lot, load, machine: load.machine, start: step.pin?.start ?? null };
    return h(
      "div.actions.writes",
      this.#opener("button.link", "Move or pin", (context) => movePanel(context, move), lot),
      step.pin && this.#doer("button.link", "Unpin", pin(this.editor.plan, lot, step, null)),
    );
  }

  resumeButton(id) {
    return this.#doer("button.small.writes", "Resume", hold(id, false));
  }

  #doer(selector, label, change) {
    return actionButton(selector, label, this.#slot, async () => {
      await this.editor.apply(change);
      this.#undo.focus({ preventScroll: true }); // the button itself is about to go
    });
  }

  #opener(selector, label, build, lot) {
    return h(selector, { onclick: () => this.#open(build, lot) }, label);
  }

  /** `build(context)` makes the form, which may be about a lot. */
  async #open(build, lot) {
    const [{ editor }, board, from] = [this, this.#board, document.activeElement];
    this.#panel?.abort();
    const panel = (this.#panel = new AbortController());
    const signal = AbortSignal.any([editor.signal, panel.signal]);
    signal.addEventListener("abort", () => board.charts[0].showMove(null));
    const dismiss = () => {
      panel.abort();
      board.hidePanel();
    };
    const close = () => {
      if (signal.aborted) return;
      dismiss();
      (from.isConnected ? from : board.charts[0].scroller).focus({ preventScroll: true });
    };
    fill(this.#slot);
    try {
      await editor.currentRoutes();
    } catch (error) {
      if (!signal.aborted) fill(this.#slot, errorNotice(error));
      return close();
    }
    if (signal.aborted) return;
    const form = build({ editor, board, signal, close });
    board.showPanel(form, lot?.id, dismiss);
    (form.querySelector("select, input") ?? form.querySelector("button")).focus({ preventScroll: true });
  }

  #undoByKey(event) {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
    if (!isUndo || !mayWrite() || event.target.closest("input:not([type=range], [type=checkbox])")) return;
    event.preventDefault();
    this.#undo.click();
  }
}
