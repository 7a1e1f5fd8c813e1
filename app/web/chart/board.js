// One or two charts under one toolbar, with the chosen lot's route beside them.

import { fill, h, refill } from "../ui/dom.js";
import { Gantt } from "./gantt.js";
import { KEYS, ZOOM_STEP } from "./keyboard.js";
import { legend } from "./legend.js";
import { familyColours } from "./palette.js";
import { marginsOf } from "./rows.js";
import { searchBox } from "./search.js";
import { Viewport } from "./viewport.js";

const VIEWS = { testers: "Testers", groups: "Groups", lots: "Lots" };
const SLIDER_STEPS = 1000;
const ROWS_IN_SIGHT = 14;
const FIRST_BARS = 8;
const LETTER_WIDTH = 6.8; // pixels, of a bar's label

export class Board {
  #viewport = new Viewport();
  #choice = { view: "testers", lotId: null, family: null, routeOnly: false };
  #plans = [];
  #dismiss = null;
  #views = h("div.segments", { role: "group", ariaLabel: "Rows" });
  #legend = h("div.legend");
  #side = h("aside.side", { ariaLabel: "Lot", hidden: true });
  #panel = h("aside.side", { ariaLabel: "Change", hidden: true });
  #hint = h("span.hint.for-mouse", "Drag to pan, Ctrl + wheel to zoom, click a lot for its route");
  #keys = h("span.hint.for-keys", KEYS);
  #nowButton = h("button", { onclick: () => this.#goToNow() }, "Now");
  #slider = h("input.slider", { type: "range", max: SLIDER_STEPS, ariaLabel: "Time in view" });

  /** There is a chart for each caption. `describeLot(id)` builds the side panel's content. */
  constructor(signal, describeLot, captions = [null]) {
    const viewport = this.#viewport;
    this.describeLot = describeLot;
    this.charts = captions.map(
      () => new Gantt(viewport, signal, (lotId) => this.#choose({ lotId, family: null })),
    );
    const charts = this.charts.map((chart, index) => [
      captions[index] && h("h3.caption", captions[index]),
      chart.element,
    ]);
    this.element = h(
      `section.card.board${captions.length > 1 ? ".paired" : ""}`,
      this.#toolbar(),
      h("div.stage", h("div.charts", charts, this.#slider), this.#side, this.#panel),
      this.#legend,
    );
    for (const chart of this.charts) chart.scroller.addEventListener("scroll", () => this.#scrollWith(chart));
    const slack = () => viewport.max - viewport.min - viewport.span;
    this.#slider.oninput = () =>
      viewport.show(viewport.min + (slack() * this.#slider.value) / SLIDER_STEPS, viewport.span);
    viewport.addEventListener("change", () => {
      this.#slider.disabled = !viewport.zoomed;
      this.#slider.value = (SLIDER_STEPS * (viewport.from - viewport.min)) / (slack() || 1);
      this.#slider.style.setProperty("--share", `${(100 * viewport.span) / (viewport.max - viewport.min)}%`);
    });
  }

  /** The board must be in the document by now, because rows are fitted to its height. */
  show(...plans) {
    this.#plans = plans;
    if (plans.length > 1) shareColours(plans);
    this.#viewport.cover(...plans);
    const now = plans[0].now();
    this.#nowButton.hidden = now === null || now < this.#viewport.min || now > this.#viewport.max;
    this.#choose({});
  }

  /** Zooms in from the start until most of the first bars are wide enough for their lots' ids. */
  zoomToIds() {
    const [[plan], viewport] = [this.#plans, this.#viewport];
    const loads = plan.machines.flatMap((machine) => machine.loads.slice(0, FIRST_BARS));
    const scales = loads.map(
      ({ lots, start, end }) => (lots[0].id.length * LETTER_WIDTH + 8) / (end - start),
    );
    const scale = scales.sort((a, b) => a - b)[Math.floor(scales.length * 0.8)];
    const { left, right } = marginsOf(this.#plans, this.#choice.view);
    if (scale) viewport.show(viewport.min, (this.charts[0].scroller.clientWidth - left - right) / scale);
  }

  /** Lets bars be moved. See `Gantt.editor`. */
  allowEditing(editor) {
    this.charts[0].editor = editor;
    fill(this.#hint, "Drag a lot to move it; click a lot or a tester for more");
    fill(this.#keys, `M moves a lot. ${KEYS}`);
    this.charts[0].scroller.ariaDescription = this.#keys.textContent;
  }

  /** Puts a form beside the chart. Only the lot that it is `about` stays chosen. A new choice dismisses it. */
  showPanel(content, about, dismiss) {
    fill(this.#panel, content);
    this.#panel.hidden = false;
    this.#dismiss = dismiss;
    this.#choose(about === this.#choice.lotId ? {} : { lotId: null });
    this.element.scrollIntoView({ block: "nearest" });
  }

  hidePanel() {
    fill(this.#panel).hidden = true;
    this.#dismiss = null;
    this.refreshSide();
  }

  showLot(lotId) {
    this.#choose({ lotId, family: null, routeOnly: this.#plans[0].machines.length > ROWS_IN_SIGHT });
    for (const chart of this.charts) chart.revealLot();
    this.element.scrollIntoView({ block: "nearest" });
  }

  refreshSide() {
    const { lotId, routeOnly, view } = this.#choice;
    this.#side.hidden = !this.#plans.some((plan) => plan.lots.has(lotId));
    this.#side.hidden ||= !this.#panel.hidden;
    if (this.#side.hidden) return fill(this.#side);
    const onclick = () => {
      this.#choose({ lotId: null });
      this.charts[0].scroller.focus();
    };
    const close = h("button.close", { ariaLabel: "Close", onclick }, "×");
    const onchange = () => {
      this.#choose({ routeOnly: !routeOnly });
      for (const chart of this.charts) chart.revealLot();
    };
    const narrow = h(
      "label.check.muted",
      h("input", { type: "checkbox", checked: routeOnly, onchange }),
      "Only its testers",
    );
    refill(
      this.#side,
      h(
        "div.inside",
        h("header", h("h2.grow", lotId), view !== "lots" && narrow, close),
        this.describeLot(lotId),
      ),
    );
  }

  #choose(change) {
    if (change.lotId) this.#dismiss?.();
    const choice = Object.assign(this.#choice, change);
    choice.routeOnly &&= choice.lotId !== null;
    const margins = marginsOf(this.#plans, choice.view);
    this.charts.forEach((chart, index) => chart.show(this.#plans[index], choice, margins));
    const button = ([view, title]) => {
      const onclick = () => {
        this.#choose({ view });
        for (const chart of this.charts) chart.revealLot();
      };
      return h("button", { ariaPressed: String(view === choice.view), onclick }, title);
    };
    refill(this.#views, Object.entries(VIEWS).map(button));
    refill(
      this.#legend,
      legend(this.#plans, choice, (family) => this.#choose({ family, lotId: null })),
    );
    this.refreshSide();
  }

  #find(found) {
    if (found?.kind === "lot") return this.showLot(found.id);
    this.#choose({ lotId: null, family: found?.kind === "family" ? found.id : null });
    if (found?.kind !== "tester") return;
    this.#choose({ view: "testers" });
    const has = (_, index) => this.#plans[index].machines.some((machine) => machine.id === found.id);
    for (const chart of this.charts.filter(has)) chart.revealMachine(found.id);
  }

  /** Only while the charts list the same machines, so that equal rows face each other. */
  #scrollWith(leader) {
    if (this.#choice.view === "lots" || this.#choice.routeOnly) return;
    for (const { rows, scroller } of this.charts.filter((chart) => chart !== leader)) {
      if (rows.length === leader.rows.length) scroller.scrollTop = leader.scroller.scrollTop;
    }
  }

  #goToNow() {
    const [{ clock, now }] = this.#plans;
    const shift = (8 * 3600) / clock.unitSeconds;
    const span = Math.min(this.#viewport.span, shift);
    this.#viewport.show(now() - span / 10, span);
  }

  #toolbar() {
    const viewport = this.#viewport;
    return h(
      "div.toolbar",
      this.#views,
      searchBox(
        () => this.#plans,
        (found) => this.#find(found),
      ),
      this.#hint,
      this.#keys,
      h(
        "div.segments",
        { role: "group", ariaLabel: "Zoom" },
        h("button", { ariaLabel: "Zoom out", onclick: () => viewport.zoom(1 / ZOOM_STEP) }, "−"),
        h("button", { ariaLabel: "Zoom in", onclick: () => viewport.zoom(ZOOM_STEP) }, "+"),
        this.#nowButton,
        h("button", { onclick: () => viewport.fit() }, "Fit"),
      ),
    );
  }
}

function shareColours(plans) {
  const families = [...new Set(plans.flatMap((plan) => plan.families))];
  for (const plan of plans) Object.assign(plan, { families, colours: familyColours(families) });
}
