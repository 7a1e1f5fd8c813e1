// Workload and utilisation, by machine, group, tool and crew.

import { h } from "../ui/dom.js";
import { numberColumn, shareColumn, table, textColumn } from "../ui/table.js";

export function machineTable({ machines, schedule, clock }, extraColumn) {
  const fill = new Map(schedule.ovens.map((oven) => [oven.id, oven.fill]));
  const any = (field) => machines.some((machine) => machine[field] !== null);
  const columns = [
    textColumn("Tester", (machine) => machine.id),
    any("group") && textColumn("Group", (machine) => machine.group),
    numberColumn("Operations", (machine) => machine.operations.length),
    numberColumn("Changeovers", (machine) => machine.changeovers),
    ...timeColumns(clock),
    any("max_workload") && timeColumn(clock, "Limit", (machine) => machine.max_workload),
    fill.size > 0 && shareColumn("Oven fill", (machine) => fill.get(machine.id)),
    shareColumn("Utilisation", (machine) => machine.utilization),
    extraColumn,
  ];
  const meaning =
    "Utilisation is workload over the tester's limit or, without one, over the time it is up and open.";
  return [table("Testers", columns, machines), h("p.footnote", meaning)];
}

export function groupTable({ schedule, clock }) {
  const columns = [
    textColumn("Group", (group) => group.id ?? "No group"),
    numberColumn("Machines", (group) => group.machines),
    ...timeColumns(clock),
    shareColumn("Utilisation", (group) => group.utilization),
  ];
  return table("Groups", columns, schedule.groups);
}

export function toolTable({ schedule, clock }) {
  const columns = [
    textColumn("Tool", (tool) => tool.id),
    numberColumn("Copies", (tool) => tool.count),
    numberColumn("Most in use", (tool) => tool.peak),
    timeColumn(clock, "Held", (tool) => tool.held_time),
    shareColumn("Utilisation", (tool) => tool.utilization),
  ];
  return table(
    "Tools",
    columns,
    [...schedule.tools].sort((a, b) => b.utilization - a.utilization),
  );
}

export function crewTable({ schedule, clock }) {
  const columns = [
    textColumn("Crew", (crew) => crew.id),
    numberColumn("Always on duty", (crew) => crew.count),
    numberColumn("Most at work", (crew) => crew.peak),
    timeColumn(clock, "At changeovers", (crew) => crew.held_time),
    timeColumn(clock, "On duty", (crew) => crew.duty_time),
    shareColumn("Utilisation", (crew) => crew.utilization),
  ];
  const meaning = "Times are added up over a crew's members, with its shifts, until the last lot ends.";
  return [table("Crews", columns, schedule.crews), h("p.footnote", meaning)];
}

export function timeColumn(clock, title, value) {
  return numberColumn(title, value, (time) => clock.length(time));
}

function timeColumns(clock) {
  return [
    timeColumn(clock, "Setups", (row) => row.setup_time),
    timeColumn(clock, "Workload", (row) => row.workload),
  ];
}
