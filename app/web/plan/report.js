// All that is shown of one plan, a run's or a floor's: figures, chart and tables.

import { Board } from "../chart/board.js";
import { path } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { Tabs } from "../ui/tabs.js";
import { bottleneckTable, goalTable } from "./bottlenecks.js";
import { whyLate } from "./causes.js";
import { figures } from "./figures.js";
import { lateTable } from "./late.js";
import { conflictFinder, violationTable } from "./limits.js";
import { Reasons } from "./reasons.js";
import { lotRoute, lotSummary } from "./route.js";
import { stopTable, stopsOf } from "./stops.js";
import { crewTable, groupTable, machineTable, toolTable } from "./usage.js";

export class Report {
  #figures = h("section.card.figures", { ariaLabel: "Figures" });
  #tabs = new Tabs();
  #signal;
  #actions;
  #plan;
  #extras;
  #reasons;
  #conflict;

  /** A floor gives `actions`: `{ofLot(lot, reason), ofStep(lot, step)}`, which build buttons. */
  constructor(signal, actions) {
    this.#signal = signal;
    this.#actions = actions;
    this.board = new Board(signal, (id) => this.#describe(this.#plan.lots.get(id)));
    this.element = h("div.stack", this.#figures, this.board.element, this.#tabs.element);
  }

  lotLink = (id) =>
    this.#plan.lots.has(id) ? h("button.link", { onclick: () => this.board.showLot(id) }, id) : id;

  /** `extras` may hold a `trend`, `firstTabs`, `lastTabs` and a `machineColumn`. */
  show(plan, extras = {}) {
    this.#plan = plan;
    this.#extras = extras;
    this.#reasons = new Reasons(plan.schedule.now, this.#signal, () => this.#refresh());
    this.#conflict = null;
    this.board.show(plan);
    this.#refresh();
  }

  /** For when the plan on show is that run's last. */
  explain(runId) {
    this.#conflict = conflictFinder(path`runs/${runId}/conflict`, this.#signal, this.lotLink);
    this.#reasons.load(path`runs/${runId}/reasons`);
  }

  #refresh() {
    const [plan, reasons, { trend, firstTabs = [], lastTabs = [], machineColumn }] = [
      this.#plan,
      this.#reasons,
      this.#extras,
    ];
    const { violations, groups, tools, crews = [] } = plan.schedule;
    const stops = stopsOf(plan);
    const problems = [
      {
        title: "Missed limits",
        count: violations.length,
        content: () => violationTable(plan, this.#conflict, this.lotLink),
      },
      {
        title: "Late lots",
        count: plan.lateLots.length,
        content: () => lateTable(plan, reasons, this.lotLink),
      },
    ];
    fill(this.#figures, figures(plan, reasons.answer, trend));
    this.board.refreshSide();
    this.#tabs.set([
      ...firstTabs,
      ...problems,
      { title: "Testers", content: () => machineTable(plan, machineColumn) },
      groups.length > 1 && { title: "Groups", content: () => groupTable(plan) },
      tools.length > 0 && { title: "Tools", content: () => toolTable(plan) },
      crews.length > 0 && { title: "Crews", content: () => crewTable(plan) },
      stops.length > 0 && { title: "Stops", content: () => stopTable(plan, stops) },
      { title: "Bottlenecks", content: () => bottleneckTable(plan, reasons) },
      { title: "Goals", content: () => goalTable(plan) },
      ...lastTabs,
    ]);
  }

  #describe(lot) {
    const plan = this.#plan;
    const reason = this.#reasons.byLot.get(lot.id);
    const awaited = lot.tardiness > 0 && !this.#reasons.answer;
    const why = reason
      ? whyLate(reason, plan.clock, this.lotLink)
      : awaited && h("p", this.#reasons.standIn());
    const route = lotRoute(plan, lot, (step) => this.#actions?.ofStep(lot, step));
    return [this.#actions?.ofLot(lot, reason), lotSummary(plan, lot), h("h3", "Route"), route, why];
  }
}
