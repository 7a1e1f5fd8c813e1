// The table of when machines stand still: maintenance, downtime and the calendars' closed time.

import { h } from "../ui/dom.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { timeColumn } from "./usage.js";

const TESTERS_NAMED = 6;

/** Those that are not over when the plan starts. The machines of one calendar share their rows. */
export function stopsOf({ machines, start }) {
  const own = machines.flatMap(({ id, maintenance, downtime }) => [
    ...maintenance.map((work) => ({ ...work, what: `Maintenance: ${work.id}`, ids: [id] })),
    ...downtime.map((down) => ({ ...down, what: "Down", ids: [id] })),
  ]);
  const shared = [...Map.groupBy(machines, ({ calendar }) => calendar)].flatMap(([name, members]) => {
    const ids = members.map(({ id }) => id);
    return members[0].closed.map((closed) => ({ ...closed, what: `Closed: ${name}`, ids }));
  });
  return [...own, ...shared].filter(({ end }) => end > start).sort((a, b) => a.start - b.start);
}

export function stopTable({ clock }, stops) {
  const instant = (time) => clock.instant(time);
  const known = (time) => (time < Infinity ? time : null);
  const testers = ({ ids }) =>
    ids.slice(0, TESTERS_NAMED).join(", ") +
    (ids.length > TESTERS_NAMED ? ` and ${ids.length - TESTERS_NAMED} more` : "");
  const columns = [
    textColumn("Tester", testers),
    textColumn("Why", ({ what, running }) => what + (running ? ", under way" : "")),
    numberColumn("From", ({ start }) => start, instant),
    numberColumn("Until", ({ end }) => known(end), instant),
    timeColumn(clock, "Lasts", ({ start, end }) => known(end - start)),
    stops.some(({ latest }) => latest != null) && {
      ...numberColumn("Latest start", ({ latest }) => latest),
      cell: ({ start, latest }) =>
        latest == null ? null : h(start > latest ? "strong.bad" : "span", instant(latest)),
    },
  ];
  return table("Stops", columns, stops);
}
