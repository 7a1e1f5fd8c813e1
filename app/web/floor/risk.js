// The lots that are planned on time, but may well end late.

import { timeColumn } from "../plan/usage.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/states.js";
import { numberColumn, shareColumn, table } from "../ui/table.js";
import { count } from "../ui/words.js";

export const riskBadge = ({ at_risk_count: lots }) =>
  lots > 0 && h("span.badge.warn", `${count(lots, "lot")} at risk`);

export function riskTab({ lots, clock }, lotLink) {
  const atRisk = [...lots.values()].filter((lot) => lot.at_risk);
  atRisk.sort((a, b) => a.on_time_chance - b.on_time_chance);
  const instant = (time) => clock.instant(time);
  const columns = [
    { title: "Lot", value: (lot) => lot.id, cell: (lot) => lotLink(lot.id) },
    shareColumn("Chance of being on time", (lot) => lot.on_time_chance),
    numberColumn("Due", (lot) => lot.due, instant),
    numberColumn("Ends", (lot) => lot.end, instant),
    timeColumn(clock, "To spare", (lot) => lot.due - lot.end),
    atRisk.some((lot) => lot.weight !== 1) && numberColumn("Weight", (lot) => lot.weight),
  ];
  const lead = "These lots are planned on time, but with less than an 80% chance of ending so.";
  const content = () =>
    atRisk.length ? [h("div.lead", lead), table("Lots at risk", columns, atRisk)] : empty("No lot is at risk");
  return { title: "At risk", count: atRisk.length, content };
}
