// The search box. It finds a lot, a machine or a family by its id or the only id that holds the text.

import { fill, h } from "../ui/dom.js";

const SUGGESTIONS = 12;

/** `onFind` gets `{kind, id}`, or null when the box is emptied. */
export function searchBox(plans, onFind) {
  const suggestions = h("datalist", { id: "chart-suggestions" });
  const verdict = h("span.muted", { role: "status" });
  const input = h("input", {
    type: "search",
    ariaLabel: "Find a lot, tester or family",
    placeholder: "Find a lot, tester or family",
    autocomplete: "off",
    attributes: { list: suggestions.id },
    oninput: (event) => search(!event.inputType || event.inputType === "insertReplacementText"),
    onkeydown: (event) => {
      if (event.key === "Enter") search(true);
    },
  });

  function search(settled) {
    const text = input.value.trim();
    const found = text ? matches(plans(), text.toLowerCase()) : [];
    const exact = found.find(({ id }) => id === text) ?? found.find(({ id }) => id.length === text.length);
    fill(
      suggestions,
      found.slice(0, SUGGESTIONS).map(({ kind, id }) => h("option", { value: id }, kind)),
    );
    fill(verdict, text !== "" && !found.length && "Not in this schedule");
    if (!text) onFind(null);
    else if (settled && (exact || found.length === 1)) onFind(exact ?? found[0]);
    else if (settled && found.length) fill(verdict, `${found.length} matches`);
  }

  return h("div.search", input, suggestions, verdict);
}

function matches(plans, text) {
  const among = (kind, idsOf) =>
    [...new Set(plans.flatMap(idsOf))]
      .filter((id) => id.toLowerCase().includes(text))
      .map((id) => ({ kind, id }));
  return [
    ...among("lot", (plan) => [...plan.lots.keys()]),
    ...among("tester", (plan) => plan.machines.map((machine) => machine.id)),
    ...among("family", (plan) => plan.families),
  ];
}
