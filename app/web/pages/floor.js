// A floor's live plan, and the planner's ways to change it.

import { FloorActions } from "../acting/actions.js";
import { ageWords, cadence, floorBadge, floorWarning } from "../floor/age.js";
import { floorTabs } from "../floor/changes.js";
import { history } from "../floor/history.js";
import { learning } from "../floor/learning.js";
import { realised } from "../floor/realised.js";
import { riskBadge, riskTab } from "../floor/risk.js";
import { watchFloor } from "../floor/watch.js";
import { Report } from "../plan/report.js";
import { path, post, request } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { downloads } from "../ui/downloads.js";
import { actionButton, empty, loading, troubleBanner } from "../ui/states.js";
import { lateBadge } from "../ui/status.js";
import { warningList } from "../ui/warnings.js";

export async function floorPage(root, signal, id) {
  const [details, slot, warning] = [h("div.details"), h("div.slot"), h("div.slot.stack")];
  const body = h("div.stack", loading());
  const [banner, onTrouble] = troubleBanner(details);
  const actions = new FloorActions(id, signal, slot);
  const report = new Report(signal, actions);
  actions.attach(report.board);
  const files = downloads(path`floors/${id}`, id, slot);
  const lists = h("a.button", { href: path`#/floors/${id}/dispatch` }, "Dispatch lists");
  const replan = actionButton("button.writes", "Replan now", slot, async () => {
    await post(path`floors/${id}/runs`, {}, signal);
    details.firstChild?.replaceWith(floorBadge({ run: true }));
    actions.editor.announce();
  });
  const remove = actionButton("button.writes", "Delete", slot, async () => {
    if (!confirm(`Delete the floor ${id} with its events and plans? This cannot be undone.`)) return;
    await request(path`floors/${id}`, { method: "DELETE", signal });
    location.hash = "#/floors";
  });
  const machineColumn = {
    title: "Next",
    cell: (machine) => h("a", { href: path`#/floors/${id}/dispatch/${machine.id}` }, "Dispatch list"),
  };
  let shown = null;

  function onFloor(floor, plan) {
    const age = floor.plan && `Plan ${floor.plan.number}, ${ageWords(floor.plan)} · `;
    fill(
      details,
      floorBadge(floor),
      floor.plan && lateBadge(floor.plan.metrics),
      floor.plan && riskBadge(floor.plan),
      h("span", age, cadence(floor)),
    );
    fill(warning, floorWarning(floor), warningList([...floor.warnings, ...(plan?.schedule.warnings ?? [])]));
    files.hidden = lists.hidden = !plan;
    actions.editor.follow(floor, plan);
    if (!plan) {
      const state =
        floor.run || floor.every
          ? loading("Making the first plan…")
          : empty("No plan yet", "Replan now makes one.");
      fill(body, h("div.card", state));
    } else if (plan !== shown) {
      if (!shown) fill(body, actions.element, report.element);
      const firstTabs = [
        ...floorTabs(plan, report.lotLink, (lot) => actions.resumeButton(lot)),
        riskTab(plan, report.lotLink),
      ];
      const lastTabs = Object.entries({ Results: realised, Learning: learning, History: history }).map(
        ([title, build]) => {
          let built = null;
          return { title, content: () => (built ??= build(id, plan, signal)) };
        },
      );
      report.show(plan, { firstTabs, lastTabs, machineColumn });
      report.explain(plan.schedule.plan.run);
      if (!shown) report.board.zoomToIds();
    }
    shown = plan;
  }

  files.hidden = lists.hidden = true;
  fill(root, heading(id, details, files, lists, replan, remove), banner, slot, warning, body);
  await watchFloor(id, signal, onTrouble, onFloor, actions.editor);
}
