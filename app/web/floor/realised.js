// What the floor has really done, by day.

import { timeColumn } from "../plan/usage.js";
import { path } from "../service/api.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/states.js";
import { numberColumn, table } from "../ui/table.js";
import { count, percent } from "../ui/words.js";
import { loaded } from "./loaded.js";

const DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

export function realised(floorId, { clock }, signal) {
  const columns = [
    {
      title: "Day",
      value: (day) => day.date,
      cell: (day) => h("span.unbroken", DAY.format(new Date(day.date)).replace(",", "")),
    },
    numberColumn("Finished", (day) => day.finished),
    numberColumn("On time", (day) => day.on_time_share, percent),
    numberColumn("Late", (day) => day.late),
    timeColumn(clock, "Cycle time", (day) => day.mean_cycle_time),
    timeColumn(clock, "Setup time", (day) => day.setup_time),
    numberColumn("Breakdowns", (day) => day.breakdowns),
    numberColumn("Tester as planned", (day) => day.on_planned_machine_share, percent),
    numberColumn("Turn as planned", (day) => day.in_turn_share, percent),
  ];
  return loaded(path`floors/${floorId}/figures`, signal, ({ days, total }) =>
    days.length
      ? [h("div.lead", summary(days, total)), table("Results by day", columns, days)]
      : empty("Nothing has been reported yet", "The figures come from the starts and finishes that the MES sends."),
  );
}

function summary(days, { finished, on_time_share: onTime, in_turn_share: inTurn }) {
  return [
    `In ${count(days.length, "day")}, ${count(finished, "lot")} finished`,
    onTime !== null && `, ${percent(onTime)} on time`,
    inTurn !== null && `. ${percent(inTurn)} of starts followed the plan`,
    ".",
  ];
}
