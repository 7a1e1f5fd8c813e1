// The figures of a floor's latest plans.

import { timeColumn } from "../plan/usage.js";
import { path } from "../service/api.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { TRIGGERS } from "./age.js";
import { changeSummary } from "./changes.js";
import { loaded } from "./loaded.js";

export function history(floorId, { clock }, signal) {
  const columns = [
    textColumn("Plan", (plan) => plan.number),
    { title: "Planned at", cell: (plan) => clock.instant(plan.now) },
    textColumn("Why", (plan) => TRIGGERS[plan.trigger]),
    { title: "Changes", cell: (plan) => changeSummary(plan.change_counts) },
    numberColumn("Late lots", (plan) => plan.metrics.tardy_jobs),
    timeColumn(clock, "Setups", (plan) => plan.metrics.setup_time),
    numberColumn("Blocked", (plan) => plan.blocked_count),
  ];
  return loaded(path`floors/${floorId}/plans`, signal, ({ plans }) => table("Plans", columns, plans));
}
