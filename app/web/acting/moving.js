// Moving a step to another tester or time, where it is then pinned.

import { endOfWork } from "../plan/pauses.js";
import { h } from "../ui/dom.js";
import { field, select } from "../ui/fields.js";
import { pin } from "./changes.js";
import { trialPanel } from "./panel.js";
import { TimeField } from "./time-field.js";

export const stepOf = (lot, load) => lot.steps.find((step) => step.load === load);

/** The move with its `length` there and the `fault`, if any, that shows without a solve. */
export function judgeMove({ plan, routes }, move) {
  const { lot, load, machine, start } = move;
  const written = routes?.step(lot.id, stepOf(lot, load).operation);
  const [there, here] = [machine, load.machine].map((each) => written && routes.timeOn(written, each));
  const from = start ?? load.start;
  const length = endOfWork(machine, from, load.runTime * (there / here || 1)) - from;
  const fault = () => {
    const { clock } = plan;
    if (load.running) return `${lot.id} is running, so it stays where it is.`;
    if (written && there === undefined) return `${machine.id} is not qualified for this step of ${lot.id}.`;
    const clashes = (begins, ends) => start !== null && start < ends && begins < start + length;
    // Work that pauses only has to start in working time.
    const stops = (each) => clashes(each.start, each.end) && (!machine.pauses || each.start <= start);
    const down = machine.downtime.find((each) => each.end === Infinity || stops(each));
    if (down)
      return `${machine.id} is down${down.end < Infinity ? ` until ${clock.instant(down.end)}` : ""}.`;
    const closed = machine.closed.find(stops);
    if (closed) return `${machine.id} is closed ${clock.interval(closed.start, closed.end)}.`;
    if (start === null) return null;
    if (start < plan.now()) return "That time has passed.";
    if (start < lot.release) return `${lot.id} arrives only at ${clock.instant(lot.release)}.`;
    const isFixed = (each) =>
      each.running || each.lots.some((other) => stepOf(other, each).pin?.start != null);
    const other = machine.loads.find(
      (each) => each.lots[0].id !== lot.id && clashes(each.start, each.end) && isFixed(each),
    );
    // Lots of one family may share an oven.
    if (!other || (machine.batch_size && other.family === load.family && !other.running)) return null;
    return `${other.lots[0].id} is ${other.running ? "running" : "pinned"} there until ${clock.instant(other.end)}.`;
  };
  return { ...move, length, fault: fault() };
}

export function movePanel(context, { lot, load, machine, start }) {
  const { editor, board } = context;
  const { plan, routes } = editor;
  const step = stepOf(lot, load);
  const written = routes.step(lot.id, step.operation);
  const offered = plan.machines.filter(
    (each) => each.id === machine.id || !written || routes.timeOn(written, each) !== undefined,
  );
  const tester = select(
    offered.map(({ id }) => [id, id]),
    machine.id,
  );
  const time = new TimeField(plan.clock, start ?? plan.clock.rounded(load.start, 5), "Start");
  const timed = h("input", { type: "checkbox", checked: start !== null });

  function propose() {
    time.input.disabled = !timed.checked;
    const place = { machine: tester.value, start: timed.checked ? time.time : null };
    const target = editor.plan.machines.find(({ id }) => id === place.machine) ?? machine;
    const move = judgeMove(editor, { lot, load, machine: target, start: place.start });
    board.charts[0].showMove(move);
    if (timed.checked && place.start === null)
      return time.fault ?? { hint: "Give the start's date and time." };
    return move.fault ? { fault: move.fault } : pin(plan, lot, step, place);
  }

  function judge({ after }) {
    const isIt = ({ job, operation }) => job === lot.id && operation === step.operation;
    const blocked = after.blocked.find(isIt);
    if (blocked) return { fault: blocked.message };
    if (after.unpinned.some(isIt)) {
      const causes = "Its setup, its earlier steps, a tool, a technician or other fixed work is in the way.";
      return { fault: `It cannot start then. ${causes} Try a later start, or none.` };
    }
    const placed = after.machines.flatMap((each) => each.operations).find(isIt);
    const target = plan.machines.find(({ id }) => id === tester.value);
    if (placed)
      board.charts[0].showMove({
        lot,
        load,
        machine: target,
        start: placed.start,
        length: placed.end - placed.start,
      });
    return {};
  }

  const now = `Now on ${load.machine.id}, ${plan.clock.interval(load.start, load.end)}`;
  return trialPanel(context, {
    title: `Move ${lot.id}${lot.steps.length > 1 ? `, ${step.operation}` : ""}`,
    fields: [
      h("p.muted", now),
      field("To tester", tester),
      h("div.field", h("label.check", timed, "At a fixed time"), time.element),
    ],
    lotId: () => lot.id,
    keep: "Keep as a pin",
    mustTry: true,
    propose,
    judge,
  });
}
