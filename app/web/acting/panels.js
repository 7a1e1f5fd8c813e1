// The small forms: expediting a lot, taking a tester down or bringing it back, and choosing the goal.

import { Plan } from "../plan/plan.js";
import { GOALS, OWN, goalChoices } from "../problem/goals.js";
import { fill, h } from "../ui/dom.js";
import { field, select } from "../ui/fields.js";
import { number } from "../ui/words.js";
import { bringBack, expedite, rushWeight, setGoal, takeDown, weighsFlow } from "./changes.js";
import { trialPanel } from "./panel.js";
import { TimeField } from "./time-field.js";

const USUAL_STOP_HOURS = 2;

export function expeditePanel(context, lot) {
  const { plan, routes } = context.editor;
  const { clock } = plan;
  const byWeightAlone = weighsFlow(plan);
  const due = new TimeField(clock, lot.due ?? (byWeightAlone ? null : plan.now()));
  const asItWas = lot.due === null ? null : due.time;
  const what = byWeightAlone ? "time on the floor" : "lateness";
  const meaning = `Its ${what} will weigh ${number(rushWeight(plan))}, ten times any other lot's.`;
  const isStuck = !byWeightAlone && !lot.tardiness && lot.due !== null;
  const advice = isStuck && " It is on time, so it moves up only for an earlier date.";

  function propose() {
    if (due.fault) return due.fault;
    if (due.time === null && !(byWeightAlone && lot.due === null)) return { hint: "Give the date and time." };
    return expedite(plan, routes.jobs.get(lot.id), due.time === asItWas ? null : due.time);
  }

  const fields = [h("p.muted", meaning, advice), field("Due", due.element)];
  return trialPanel(context, {
    title: `Expedite ${lot.id}`,
    fields,
    lotId: () => lot.id,
    keep: "Expedite",
    propose,
  });
}

export function testerPanel(context, machineId) {
  const { editor } = context;
  const { clock, machines } = editor.plan;
  const names = machines.map(({ id, down }) => [id, down ? `${id} (down)` : id]);
  const tester = select(names, machineId ?? machines.find(({ down }) => down)?.id);
  const until = new TimeField(
    clock,
    clock.rounded(editor.plan.now() + (USUAL_STOP_HOURS * 3600) / clock.unitSeconds, 15),
  );
  const how = select(Object.entries({ pauses: "Waits on the tester", planned: "Finishes first" }));
  const [state, whileUp, whileBusy] = [
    h("p.muted.slot"),
    field("Until (empty if not known)", until.element),
    field("Its running lot", how),
  ];
  const keep = h("span");

  function propose() {
    const { plan } = editor;
    const { id, down, downtime, loads } = plan.machines.find((each) => each.id === tester.value);
    whileUp.hidden = down;
    whileBusy.hidden = down || !loads.some((load) => load.running);
    fill(keep, down ? "Bring it back" : "Take it down");
    const end = downtime.find((each) => each.start <= plan.now() && plan.now() < each.end)?.end ?? Infinity;
    fill(
      state,
      down && `${id} is down${end < Infinity ? ` until ${clock.instant(end)}` : ", with no end known"}.`,
    );
    if (down) return bringBack(plan, id, end < Infinity ? end : null);
    const { time, fault } = until;
    if (fault) return fault;
    if (time !== null && time <= plan.now()) return { fault: "That time has passed." };
    return takeDown(plan, id, time, whileBusy.hidden ? "pauses" : how.value);
  }

  const fields = [field("Tester", tester), state, whileUp, whileBusy];
  return trialPanel(context, { title: "Tester down or up", fields, keep, propose });
}

export function goalPanel(context) {
  const { objective } = context.editor.routes.problem;
  const [choices, current] = goalChoices(objective);
  const [goal, meaning] = [select(choices, current), h("p.muted")];

  function propose() {
    fill(meaning, goal.value !== OWN && GOALS[goal.value][1]);
    return goal.value === current
      ? { hint: "This is the floor's goal now." }
      : setGoal(goal.value, objective);
  }

  function judge({ before, after }) {
    const { clock } = context.editor.plan;
    const line = (name, write) => {
      const [now, then] = [before, after].map(write);
      return h("p", `${name}: `, h("strong", then), now === then ? ", as now" : `, instead of ${now}`);
    };
    const setups = (schedule) =>
      new Plan(schedule).machines
        .flatMap(({ loads }) => loads)
        .reduce((sum, load) => sum + (load.running ? 0 : load.setupTime), 0);
    const lead = [
      line("All done", ({ metrics }) => clock.instant(metrics.makespan)),
      line("Setups ahead", (schedule) => clock.length(setups(schedule))),
    ];
    return { lead };
  }

  const fields = [field("Goal", goal), meaning];
  return trialPanel(context, { title: "The floor's goal", fields, keep: "Use this goal", propose, judge });
}
