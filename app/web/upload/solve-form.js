// The run's options, and the button that starts it.

import { GOALS, OWN, goalChoices } from "../problem/goals.js";
import { path, post } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { field, options as optionsOf } from "../ui/fields.js";
import { errorNotice } from "../ui/states.js";
import { keepHeld } from "./memory.js";

/** `earlier` holds the options of a run that is being repeated. */
export function solveForm(algorithms, earlier, signal) {
  let [ready, wish] = [null, null];
  const goal = h("select", { onchange: () => wishFor(goal.value) }, optionsOf(...goalChoices()));
  const choices = algorithms.map(({ name }) =>
    h("option", { selected: name === (earlier?.algorithm ?? "auto") }, name),
  );
  const algorithm = h("select", { onchange: explain }, choices);
  const limit = h("input", {
    type: "number",
    min: 0.1,
    step: "any",
    required: true,
    value: earlier?.time_limit ?? 10,
  });
  const button = h("button.primary", { type: "submit", disabled: true }, "Solve");
  const [summary, slot] = [h("p.muted"), h("div.slot")];

  function wishFor(name) {
    wish = name;
    explain();
  }

  function explain() {
    const method = algorithm.value !== "auto" && algorithms[algorithm.selectedIndex].summary;
    fill(summary, GOALS[goal.value]?.[1] ?? "The goals that the problem itself lists.", " ", method);
  }

  async function onsubmit(event) {
    event.preventDefault();
    button.disabled = true;
    const kept = earlier?.algorithm === algorithm.value ? earlier : {};
    const options = { ...kept, algorithm: algorithm.value, time_limit: limit.valueAsNumber };
    try {
      const problem = goal.value === OWN ? ready.problem : { ...ready.problem, objective: goal.value };
      const { id } = await post("runs", { problem, options }, signal);
      if (ready.held) keepHeld(id, ready.held);
      location.hash = path`#/runs/${id}`;
    } catch (error) {
      fill(slot, errorNotice(error, "The run was not started"));
      button.disabled = !ready;
    }
  }

  explain();
  const fields = h(
    "div.solve",
    field("Goal", goal),
    field("Algorithm", algorithm),
    field("Time limit (s)", limit),
    button,
  );
  return {
    element: h("form.stack.ruled", { onsubmit }, fields, summary, slot),
    /** Takes `{problem, held}`, or null while there is nothing to solve. */
    take(assembled) {
      ready = assembled;
      button.disabled = !ready;
      fill(slot);
      if (!ready) return;
      const [goals, own] = goalChoices(ready.problem.objective);
      fill(goal, optionsOf(goals, wish && wish !== OWN ? wish : own));
      explain();
    },
  };
}
