// What would help a late lot. Each remedy is tried by a short solve on a copy of the floor.

import { entryFor, isMap } from "../problem/routes.js";
import { fill, h } from "../ui/dom.js";
import { actionButton } from "../ui/states.js";
import { addMachine, addTechnician, addTool, expedite, pin, qualify, together } from "./changes.js";
import { effectsOf, endWords, othersWords } from "./effects.js";
import { panelFrame, refusal } from "./panel.js";

const MOST_TOOLS = 2;

/** `reason` says where the lot's time went, if that is known. */
export function helpPanel(context, lot, reason) {
  const { editor } = context;
  const { clock } = editor.plan;
  const remedies = remediesFor(editor, lot, reason?.parts ?? []).map(([title, change]) => {
    const result = h("div.result", h("p.muted", "To be tried"));
    return { change, result, element: h("li", h("h3", title), result) };
  });
  tryEach(context, lot, remedies);
  return panelFrame(
    context,
    `What would help ${lot.id}?`,
    h("p.muted", `It ends ${clock.instant(lot.end)}, ${clock.length(lot.tardiness)} late.`),
    h(
      "ul.remedies",
      { ariaLive: "polite" },
      remedies.map(({ element }) => element),
    ),
  );
}

async function tryEach({ editor, signal, close }, lot, remedies) {
  const { clock } = editor.plan;
  for (const { change, result } of remedies) {
    fill(result, h("p.working", h("span.spinner"), "Trying…"));
    try {
      const effects = effectsOf(await editor.tryOut(change.events, signal), clock, lot.id);
      const gain = effects.lot && effects.lotBefore ? effects.lotBefore.end - effects.lot.end : 0;
      const slot = h("div.slot");
      const apply = actionButton("button.small", "Do this", slot, () => editor.apply(change).then(close));
      if (gain * clock.unitSeconds < 60) fill(result, h("p.muted", "It ends no sooner in this short trial."));
      else fill(result, endWords(effects, clock), othersWords(effects, clock), apply, slot);
    } catch (error) {
      if (signal.aborted) return;
      fill(result, refusal(error, clock));
    }
  }
}

/** Pairs of a title and a change. */
function remediesFor({ plan, routes }, lot, parts) {
  const job = routes.jobs.get(lot.id);
  const steps = lot.steps.filter(({ load }) => !load.running);
  const waited = (test) => parts.filter(test).reduce((sum, { time }) => sum + time, 0);
  const longestFirst = (items, time) => items.toSorted((a, b) => time(b) - time(a));
  const tools = new Set(
    steps.flatMap(({ operation, load }) =>
      routes.toolsOf(routes.step(lot.id, operation), load.family, load.machine),
    ),
  );
  const [slowest] = longestFirst(steps, ({ operation }) =>
    waited((part) => part.operation === operation && part.kind !== "processing"),
  );
  return [
    ["Expediting it", expedite(plan, job)],
    ...steps
      .filter((step) => step.pin)
      .map((step) => [`Unpinning it from ${step.pin.machine}`, pin(plan, lot, step, null)]),
    ...longestFirst([...tools], (tool) => waited((part) => part.tool === tool))
      .slice(0, MOST_TOOLS)
      .map((tool) => [`One more ${tool}`, addTool(routes.tools.get(tool))]),
    ...[...routes.crews]
      .filter(([id]) => waited((part) => part.crew === id))
      .map(([id, crew]) => [`One more person in ${id}, at all hours`, addTechnician(crew)]),
    ...(slowest ? [otherTester(plan, routes, job, slowest)] : []),
  ];
}

/** Qualifies the least used machine that does such work for other lots; if there is none, adds one. */
function otherTester({ machines }, routes, job, { operation, load: { machine: like, family } }) {
  const step = routes.step(String(job.id), operation);
  const mayRun = (each, machine) => routes.timeOn(each, machine) !== undefined;
  const ofItsKind = [...routes.products.values(), ...routes.jobs.values()]
    .flatMap((owner) => (owner.product == null ? routes.stepsOf(owner) : []))
    .filter((each) => typeof each.duration === "object" && mayRun(each, like));
  const isAlike = (machine) =>
    !machine.batch_size === !like.batch_size &&
    ((like.group !== null && machine.group === like.group) ||
      ofItsKind.some((each) => mayRun(each, machine)));
  // A machine that tools by platform leave out would seem to need none.
  const kits = routes.writtenTools(step, family);
  const hasKit = (machine) => !isMap(kits) || !entryFor(kits, like)?.length || entryFor(kits, machine);
  const [spare] = machines
    .filter((machine) => !machine.down && !mayRun(step, machine) && isAlike(machine) && hasKit(machine))
    .sort((a, b) => a.utilization - b.utilization);
  if (spare) return [`Qualifying ${spare.id} for it`, qualify(routes, job, step, spare, like)];
  let id = `${like.id}+`;
  while (routes.machines.has(id)) id += "+";
  const twin = { id, group: like.group };
  const added = addMachine(routes, like, twin);
  const isReady = (each) => mayRun(each, twin) && !(isMap(each.tools) && Object.hasOwn(each.tools, like.id));
  const needed = routes.tiedTo(job, step).every(isReady) ? [] : [qualify(routes, job, step, twin, like)];
  return [
    `One more ${like.batch_size ? "oven" : "tester"} like ${like.id}`,
    together(added.words, added, ...needed),
  ];
}
