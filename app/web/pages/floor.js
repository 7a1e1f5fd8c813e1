// A floor's live plan.

import { ageWords, cadence, floorBadge, floorWarning } from "../floor/age.js";
import { floorTabs } from "../floor/changes.js";
import { history } from "../floor/history.js";
import { watchFloor } from "../floor/watch.js";
import { Report } from "../plan/report.js";
import { path, post } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { downloads } from "../ui/downloads.js";
import { actionButton, empty, loading, troubleBanner } from "../ui/states.js";

export async function floorPage(root, signal, id) {
  const [details, slot, warning, body] = [
    h("div.details"),
    h("div.slot"),
    h("div.slot"),
    h("div.stack", loading()),
  ];
  const [banner, onTrouble] = troubleBanner(details);
  const report = new Report(signal);
  const files = downloads(path`floors/${id}`, id, slot, ["CSV", "SVG", "JSON"]);
  const lists = h("a.button", { href: path`#/floors/${id}/dispatch` }, "Dispatch lists");
  const replan = actionButton("button", "Replan now", slot, async () => {
    await post(path`floors/${id}/runs`, {}, signal);
    details.firstChild?.replaceWith(floorBadge({ run: true }));
  });
  const machineColumn = {
    title: "Next",
    cell: (machine) => h("a", { href: path`#/floors/${id}/dispatch/${machine.id}` }, "Dispatch list"),
  };
  let shown = null;

  files.hidden = lists.hidden = true;
  fill(root, heading(id, details, files, lists, replan), banner, slot, warning, body);
  await watchFloor(id, signal, onTrouble, (floor, plan) => {
    const age = floor.plan && `Plan ${floor.plan.number}, ${ageWords(floor.plan)} · `;
    fill(details, floorBadge(floor), h("span", age, cadence(floor)));
    fill(warning, floorWarning(floor));
    files.hidden = lists.hidden = !plan;
    if (!plan) {
      fill(
        body,
        h(
          "div.card",
          floor.run ? loading("Making the first plan…") : empty("No plan yet", "Replan now makes one."),
        ),
      );
    } else if (plan !== shown) {
      if (!shown) fill(body, report.element);
      let plans = null;
      const lastTabs = [{ title: "History", content: () => (plans ??= history(id, plan, signal)) }];
      report.show(plan, { firstTabs: floorTabs(plan, report.lotLink), lastTabs, machineColumn });
      report.explain(plan.schedule.plan.run);
    }
    shown = plan;
  });
}
