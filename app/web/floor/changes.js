// What a plan changed from the one before, and the lots that it could not place.

import { timeColumn } from "../plan/usage.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/states.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { count, number } from "../ui/words.js";

const OBSTACLES = {
  held: "On hold",
  no_machine: "No working tester",
  no_tool: "No tool",
  no_crew: "No technician",
  no_shift: "Fits no shift",
};

/** `resumeButton(id)` is for the lots on hold. */
export function floorTabs(plan, lotLink, resumeButton) {
  const { blocked, changes, unpinned, plan: head } = plan.schedule;
  const changed = head.number > 1 ? changesByLot(changes, unpinned, plan.clock) : [];
  return [
    blocked.length > 0 && {
      title: "Blocked",
      count: blocked.length,
      content: () => blockedTable(blocked, lotLink, resumeButton),
    },
    { title: "Changes", count: changed.length, content: () => changeTable(plan, changed, lotLink) },
  ];
}

export function changeSummary({ added, removed, moved, retimed, newly_late: late, no_longer_late: saved }) {
  const parts = [
    [late, "newly late"],
    [saved, "no longer late"],
    [added, "new"],
    [removed, "gone"],
    [moved, "moved"],
    [retimed, "retimed"],
  ];
  const words = parts.map(([each, what]) => [each.length ?? each, what]).filter(([amount]) => amount);
  return words.map(([amount, what]) => `${number(amount)} ${what}`).join(", ") || "Nothing";
}

/** The most pressing news first. */
function changesByLot(changes, unpinned, { unitSeconds }) {
  const isNoticed = ({ end, previous_end: before }) => Math.abs(end - before) * unitSeconds >= 60;
  const news = [
    ...changes.newly_late.map((id) => [id, h("strong.bad", "Newly late")]),
    ...unpinned.map(({ job, operation }) => [job, `Loses its pinned start at ${operation}`]),
    ...changes.no_longer_late.map((id) => [id, "No longer late"]),
    ...changes.added.map((id) => [id, "New"]),
    ...changes.moved.map((move) => [
      move.job,
      `Step ${move.operation} from ${move.previous_machine} to ${move.machine}`,
    ]),
    ...changes.removed.map((id) => [id, "Finished, removed or blocked"]),
    ...changes.jobs.filter(isNoticed).map(({ id }) => [id, null]),
  ];
  const ends = new Map(changes.jobs.map((job) => [job.id, job]));
  return [...Map.groupBy(news, ([id]) => id)].map(([id, items]) => {
    return { ...ends.get(id), id, news: items.map(([, words]) => words).filter(Boolean) };
  });
}

function changeTable({ schedule, clock }, rows, lotLink) {
  if (schedule.plan.number === 1) return empty("This is the floor's first plan");
  const summary = h(
    "div.lead",
    `Since plan ${schedule.plan.number - 1}: ${changeSummary(schedule.changes).toLowerCase()}.`,
  );
  if (!rows.length) return summary;
  const shift = ({ end, previous_end: before }) => (before == null || before === end ? null : end - before);
  const columns = [
    lotColumn((row) => row.id, lotLink),
    {
      title: "Change",
      cell: ({ news }) => (news.length ? news.map((item, index) => [index > 0 && " · ", item]) : "Retimed"),
    },
    numberColumn(
      "Ends",
      (row) => row.end,
      (time) => clock.instant(time),
    ),
    numberColumn(
      "Shift",
      shift,
      (time) => `${clock.length(Math.abs(time))} ${time < 0 ? "earlier" : "later"}`,
    ),
    timeColumn(clock, "Late by", (row) => row.tardiness || null),
  ];
  return [summary, table("Changes", columns, rows)];
}

function blockedTable(blocked, lotLink, resumeButton) {
  const columns = [
    lotColumn((row) => row.job, lotLink),
    textColumn("At step", (row) => row.operation),
    textColumn("Reason", (row) => OBSTACLES[row.reason] ?? row.reason),
    textColumn("Details", (row) => row.message),
    { title: "", cell: (row) => (row.reason === "held" ? resumeButton(row.job) : "") },
  ];
  return [
    h("div.lead", `${count(blocked.length, "lot")} cannot be planned to the end.`),
    table("Blocked lots", columns, blocked),
  ];
}

function lotColumn(value, lotLink) {
  return { title: "Lot", value, cell: (row) => lotLink(value(row)) };
}
