// What each of a floor's machines runs next, or one machine's list. It keeps itself current, and prints.

import { ageWords, floorWarning } from "../floor/age.js";
import { dispatchList } from "../floor/dispatch-list.js";
import { watchFloor } from "../floor/watch.js";
import { get, path } from "../service/api.js";
import { impatient } from "../service/following.js";
import { fill, h, heading } from "../ui/dom.js";
import { empty, loading, troubleBanner } from "../ui/states.js";

const LIMITS = new Map([
  [5, "Next 5"],
  [10, "Next 10"],
  [25, "Next 25"],
  [Infinity, "All lots"],
]);
const MS_PER_MACHINE = 200; // a list is a request, so a large floor is refreshed less often

export async function dispatchPage(root, signal, id, only) {
  const [details, warning, body] = [h("div.details"), h("div.slot"), h("div.stack.lists", loading())];
  const [banner, onTrouble] = troubleBanner(details);
  const go = () =>
    (location.hash = path`#/floors/${id}/dispatch` + (machine.value && path`/${machine.value}`));
  const machine = h("select", { ariaLabel: "Tester", onchange: go });
  const limits = [...LIMITS].map(([value, words]) =>
    h("option", { value, selected: value === (only ? 25 : 5) }, words),
  );
  const limit = h("select", { ariaLabel: "How many lots", onchange: draw }, limits);
  const apart = h("input", {
    type: "checkbox",
    onchange: () => body.classList.toggle("apart", apart.checked),
  });
  const actions = [
    !only && h("label.check", apart, "A sheet for each"),
    machine,
    limit,
    h("a.button", { href: path`#/floors/${id}` }, "Plan"),
    h("button.primary", { onclick: () => print() }, "Print"),
  ];
  let latest = null;

  function draw() {
    if (!latest) return;
    const { lists, plan } = latest;
    const stamp = (list) =>
      h(
        "p.stamp",
        `${id} · plan ${list.plan.number} · as of ${plan.clock.instant(list.now)} ${plan.clock.zone}`,
      );
    fill(
      body,
      lists.map((list) => h("section.card.list", stamp(list), dispatchList(list, plan, Number(limit.value)))),
    );
  }

  fill(root, heading(`${id}: dispatch`, details, actions), banner, warning, body);
  await watchFloor(id, signal, onTrouble, async (floor, plan) => {
    fill(warning, floorWarning(floor));
    if (!plan)
      return fill(body, h("div.card", empty("No plan yet", "The lists appear with the floor's first plan.")));
    fill(details, `Plan ${floor.plan.number}, ${ageWords(floor.plan)}`);
    const all = plan.machines.map((each) => each.id);
    const wanted = only ? [only] : all;
    if (plan !== latest?.plan) {
      fill(
        machine,
        h("option", { value: "" }, "All testers"),
        all.map((value) => h("option", { value, selected: value === only }, value)),
      );
    } else if (
      floor.updated_at === latest.updated ||
      performance.now() < latest.at + wanted.length * MS_PER_MACHINE
    ) {
      return;
    }
    const lists = await Promise.all(
      wanted.map((each) => get(path`floors/${id}/machines/${each}/dispatch`, impatient(signal))),
    );
    latest = { lists, plan, updated: floor.updated_at, at: performance.now() };
    draw();
  });
}
