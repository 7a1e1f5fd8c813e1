// What holds the floor back, and how far each goal is from its lower bound.

import { h } from "../ui/dom.js";
import { numberColumn, shareColumn, table, textColumn } from "../ui/table.js";
import { gapOf, gapWords, goalName, isTime, number } from "../ui/words.js";
import { timeColumn } from "./usage.js";

export const RESOURCE_KINDS = { group: "Group", machine: "Tester", tool: "Tool", crew: "Crew" };

export function bottleneckTable({ clock }, reasons) {
  if (!reasons.answer) return h("div.lead", reasons.standIn());
  const columns = [
    textColumn("Resource", (resource) => resource.id),
    textColumn("Kind", (resource) => RESOURCE_KINDS[resource.kind]),
    numberColumn("Count", (resource) => resource.count),
    timeColumn(clock, "Late lots queued", (resource) => resource.late_wait || null),
    shareColumn("In use", (resource) => resource.utilization),
  ];
  const meaning =
    "In use is the share of its time until the last lot ends. The bottleneck is what late lots queued for longest.";
  return [table("Bottlenecks", columns, reasons.answer.resources), h("p.footnote", meaning)];
}

export function goalTable({ schedule, clock }) {
  const amount = (title, field) => ({
    title,
    numeric: true,
    cell: (row) =>
      row[field] === null ? null : isTime(row.goal) ? clock.amount(row[field]) : number(row[field]),
  });
  const columns = [
    { title: "Goal", cell: ({ goal }) => goalName(goal) },
    amount("Value", "value"),
    amount("Lower bound", "bound"),
    { title: "Gap", numeric: true, cell: (row) => (gapOf(row) === null ? null : gapWords(gapOf(row))) },
  ];
  const meaning =
    "A later goal only breaks ties. A lower bound is proven, but there may be no schedule that reaches it.";
  return [table("Goals", columns, schedule.objective), h("p.footnote", meaning)];
}
