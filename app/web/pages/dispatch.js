// What each machine runs next, or one machine's list, to show and to print. A floor's keeps itself current.

import { ageWords, floorWarning } from "../floor/age.js";
import { dispatchList } from "../floor/dispatch-list.js";
import { watchFloor } from "../floor/watch.js";
import { Plan } from "../plan/plan.js";
import { Routes } from "../problem/routes.js";
import { get, path } from "../service/api.js";
import { impatient } from "../service/following.js";
import { fill, h, heading } from "../ui/dom.js";
import { options, select } from "../ui/fields.js";
import { empty, loading, troubleBanner } from "../ui/states.js";
import { runName } from "../ui/status.js";

const REACHES = {
  "This shift, 8 h": { hours: 8 },
  "This shift, 12 h": { hours: 12 },
  "Next 24 h": { hours: 24 },
  "Next 5 lots": { most: 5 },
  "Next 10 lots": { most: 10 },
  "Next 25 lots": { most: 25 },
  "All lots": {},
};

export async function floorDispatchPage(root, signal, id, only) {
  const [details, warning] = [h("div.details"), h("div.slot")];
  const [banner, onTrouble] = troubleBanner(details);
  const { actions, body, show } = listsView(path`#/floors/${id}`, only);
  let [shown, updated] = [null, null];
  fill(root, heading(`${id}: dispatch`, details, actions), banner, warning, body);
  await watchFloor(id, signal, onTrouble, async (floor, plan) => {
    fill(warning, floorWarning(floor));
    if (!plan)
      return fill(body, h("div.card", empty("No plan yet", "The lists appear with the floor's first plan.")));
    fill(details, `Plan ${floor.plan.number}, ${ageWords(floor.plan)}`);
    // What to do now changes with the clock too.
    const edition = `${floor.updated_at} ${Math.floor((floor.now * plan.clock.unitSeconds) / 60)}`;
    if (plan === shown && edition === updated) return;
    const route = only ? path`floors/${id}/machines/${only}/dispatch` : path`floors/${id}/dispatch`;
    const answer = await get(route, impatient(signal));
    [shown, updated] = [plan, edition];
    const stamp = `${id} · plan ${answer.plan.number} · as of ${plan.clock.instant(answer.now)} ${plan.clock.zone}`;
    show(plan, only ? [answer] : answer.machines, answer.now, stamp);
  });
}

export async function runDispatchPage(root, signal, id, only) {
  const [run, schedule, problem] = await Promise.all(
    ["", "/schedule", "/problem"].map((part) => get(path`runs/${id}` + part, signal)),
  );
  const [plan, routes] = [new Plan(schedule), new Routes(problem)];
  const withNeeds = (each, machine) => {
    const { probe_card: card, temperature } = routes.families.get(each.family) ?? {};
    const tools = routes.toolsOf(routes.step(each.job, each.operation), each.family, machine);
    return { ...each, probe_card: card, temperature, tools, quantity: routes.jobs.get(each.job).quantity };
  };
  const lists = schedule.machines
    .filter((machine) => !only || machine.id === only)
    .map((machine) => ({
      machine: machine.id,
      operations: machine.operations.map((each) => withNeeds(each, machine)),
      maintenance: machine.maintenance,
    }));
  const { actions, body, show } = listsView(path`#/runs/${id}`, only);
  const { clock, start } = plan;
  const from = clock.dated ? `from ${clock.instant(start)} ${clock.zone}` : "from the start";
  fill(root, heading(`${runName(run)}: dispatch`, `The plan ${from}`, actions), body);
  show(plan, lists, start, `${runName(run)} · ${from}`);
}

/** `owner` is the address of the run or the floor. */
function listsView(owner, only) {
  const body = h("div.stack.lists", loading());
  const go = () => (location.hash = `${owner}/dispatch${machine.value && path`/${machine.value}`}`);
  const machine = h("select", { ariaLabel: "Tester", onchange: go });
  const reaches = Object.keys(REACHES).map((words) => [words, words]);
  const reach = select(reaches, undefined, { ariaLabel: "How far ahead", onchange: draw });
  const apart = h("input", {
    type: "checkbox",
    onchange: () => body.classList.toggle("apart", apart.checked),
  });
  const actions = [
    !only && h("label.check", apart, "A sheet for each"),
    machine,
    reach,
    h("a.button", { href: owner }, "Plan"),
    h("button.primary", { onclick: () => print() }, "Print"),
  ];
  let latest = null;

  function draw() {
    if (!latest) return;
    const { plan, lists, now, stamp } = latest;
    const { hours = Infinity, most = Infinity } = REACHES[reach.value];
    const limit = { most, until: now + (hours * 3600) / plan.clock.unitSeconds };
    fill(
      body,
      lists.map((list) => h("section.card.list", h("p.stamp", stamp), dispatchList(list, plan, limit))),
    );
  }

  function show(plan, lists, now, stamp) {
    const ids = plan.machines.map(({ id }) => [id, id]);
    if (plan !== latest?.plan) fill(machine, options([["", "All testers"], ...ids], only));
    latest = { plan, lists, now, stamp };
    draw();
  }

  return { actions, body, show };
}
