// The late lots, with their reasons once those have come.

import { h } from "../ui/dom.js";
import { empty } from "../ui/states.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { causeBar, causeShares, mainCause } from "./causes.js";
import { timeColumn } from "./usage.js";

export function lateTable({ lateLots, clock }, reasons, lotLink) {
  if (!lateLots.length) return empty("No lot is late");
  const reasonOf = (lot) => reasons.byLot.get(lot.id);
  const instant = (time) => clock.instant(time);
  const columns = [
    { title: "Lot", value: (lot) => lot.id, cell: (lot) => lotLink(lot.id) },
    numberColumn("Due", (lot) => lot.due, instant),
    numberColumn("Ends", (lot) => lot.end, instant),
    timeColumn(clock, "Late by", (lot) => lot.tardiness),
    lateLots.some((lot) => lot.weight !== 1) && numberColumn("Weight", (lot) => lot.weight),
    reasons.answer && {
      title: "Where its time went",
      cell: (lot) => reasonOf(lot) && causeBar(reasonOf(lot).totals, clock),
    },
    reasons.answer && textColumn("Longest wait", (lot) => reasonOf(lot) && mainCause(reasonOf(lot))),
  ];
  const overall = reasons.answer
    ? ["The late lots' time:", causeShares(reasons.answer.totals)]
    : reasons.standIn();
  return [h("div.lead", overall), table("Late lots", columns, lateLots)];
}
