// The missed limits, and the search for the conflict behind them.

import { post } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { actionButton, empty, notice } from "../ui/states.js";
import { table, textColumn } from "../ui/table.js";
import { byName } from "../ui/words.js";
import { timeColumn } from "./usage.js";

const LIMITS = {
  deadline: () => "Deadline",
  max_workload: () => "Workload limit",
  max_wait: ({ operation, after }) => `Longest wait ${after ? `from ${after} to` : "before"} ${operation}`,
  maintenance: ({ maintenance }) => `Latest start of the maintenance ${maintenance}`,
};
const FINDINGS = {
  confirmed: "These cannot go together",
  unconfirmed: "These may not go together",
  avoidable: "The limits can be kept",
};

export function violationTable({ schedule, clock }, conflict, lotLink) {
  if (!schedule.violations.length)
    return empty(
      "Every limit is kept",
      "That covers deadlines, workload limits, longest waits and maintenance windows.",
    );
  const columns = [
    textColumn("Limit", (miss) => LIMITS[miss.kind](miss)),
    {
      title: "Of",
      value: ({ job, machine }) => job ?? machine,
      cell: ({ job, machine }) => (job ? lotLink(job) : machine),
    },
    timeColumn(clock, "Missed by", ({ excess }) => excess),
  ];
  return [conflict, table("Missed limits", columns, schedule.violations)];
}

/** The search takes workers' time, so it waits to be asked. */
export function conflictFinder(route, signal, lotLink) {
  const result = h("div.slot.stack");
  const button = actionButton("button", "Find the conflict", result, async () => {
    fill(result, notice("quiet", "Solving parts of the problem. This may take 20 seconds…"));
    const { status, message, jobs, mends } = await post(route, undefined, signal);
    const lots = jobs.length > 0 && [
      "Lots: ",
      jobs.toSorted(byName).map((id, index) => [index > 0 && ", ", lotLink(id)]),
    ];
    fill(
      result,
      notice(
        status === "avoidable" ? "good" : "warn",
        FINDINGS[status] ?? "No conflict",
        [message, lots].filter(Boolean),
      ),
      mends.length > 0 &&
        notice(
          "quiet",
          "Any one of these would mend it",
          mends.map((mend) => mend.message),
        ),
    );
  });
  const offer = h(
    "span.muted",
    "Looks for a few lots and limits that cannot go together, and what would mend them.",
  );
  return h("div.lead.stack.writes", h("div.details", button, offer), result);
}
