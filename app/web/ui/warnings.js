// The service's warnings: the worst first, and those that only say what was skipped folded away.

import { h } from "./dom.js";
import { notice } from "./states.js";
import { count } from "./words.js";

const WORST = [
  ...["far_start", "time_per_unit", "unit_assumed", "clock_assumed", "total_suspected", "open_to_ovens"],
  ...["quantity_assumed", "nothing_to_run", "very_long_step", "number_among_dates", "stray_date"],
  ...[
    "free_changeover",
    "family_without_tools",
    "priority_ignored",
    "weight_ignored",
    "tool_repeated",
    "lots_held",
  ],
];
const MILD = new Set([
  ...["above_header", "row_skipped", "short_row", "sheet_ignored", "lots_replaced", "read_as_empty"],
  ...["product_as_family", "product_in_meta", "weights_given", "columns_joined", "kept_from_ovens"],
]);

/** An unknown column matters if its name is close to a field's, which the message then proposes. */
const isMild = ({ code, message }) =>
  MILD.has(code) || (code === "unknown_column" && message.includes('=FIELD"'));
const rank = ({ code }) => (WORST.includes(code) ? WORST.indexOf(code) : WORST.length);

/** `words(warning)` builds a line. */
export function warningList(warnings, words = withNames) {
  const { true: mild = [], false: grave = [] } = Object.groupBy(warnings ?? [], isMild);
  grave.sort((a, b) => rank(a) - rank(b));
  const lines = mild.map((warning) => h("li", words(warning)));
  return [
    grave.length > 0 &&
      notice(
        "warn",
        "Please check",
        grave.map((warning) => words(warning)),
      ),
    mild.length > 0 &&
      h("details.notes", h("summary", `${count(mild.length, "note")} on how it was read`), h("ul", lines)),
  ];
}

/** A message, with the names that it has in backticks set off. `labels` may hold a `label` for each. */
export function withNames({ message, pointer = "" }, labels = {}) {
  const name = (text) => h("strong", labels[text]?.label ?? text);
  const words = message.split(/`(\w+)`/).map((part, index) => (index % 2 ? name(part) : part));
  return pointer.startsWith("/problem/") ? [words, " ", h("code", pointer.slice("/problem".length))] : words;
}
