// The run's options, and the button that starts it.

import { path, post } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { errorNotice } from "../ui/states.js";

/** `earlier` holds the options of a run that is being repeated. */
export function solveForm(algorithms, earlier, signal) {
  let problem = null;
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

  function explain() {
    fill(summary, algorithms[algorithm.selectedIndex].summary);
  }

  async function onsubmit(event) {
    event.preventDefault();
    button.disabled = true;
    const kept = earlier?.algorithm === algorithm.value ? earlier : {};
    const options = { ...kept, algorithm: algorithm.value, time_limit: limit.valueAsNumber };
    try {
      location.hash = path`#/runs/${(await post("runs", { problem, options }, signal)).id}`;
    } catch (error) {
      fill(slot, errorNotice(error, "The run was not started"));
      button.disabled = !problem;
    }
  }

  explain();
  const fields = h(
    "div.solve",
    h("label.field", "Algorithm", algorithm),
    h("label.field", "Time limit (s)", limit),
    button,
  );
  return {
    element: h("form.stack.ruled", { onsubmit }, fields, summary, slot),
    take(ready) {
      problem = ready;
      button.disabled = !problem;
      fill(slot);
    },
  };
}
