// The figures of a floor's latest plans.

import { timeColumn } from "../plan/usage.js";
import { get, path } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { failure, loading } from "../ui/states.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { TRIGGERS } from "./age.js";
import { changeSummary } from "./changes.js";

export function history(floorId, { clock }, signal) {
  const frame = h("div", loading());
  const columns = [
    textColumn("Plan", (plan) => plan.number),
    { title: "Planned at", cell: (plan) => clock.instant(plan.now) },
    textColumn("Why", (plan) => TRIGGERS[plan.trigger]),
    { title: "Changes", cell: (plan) => changeSummary(plan.change_counts) },
    numberColumn("Late lots", (plan) => plan.metrics.tardy_jobs),
    timeColumn(clock, "Setups", (plan) => plan.metrics.setup_time),
    numberColumn("Blocked", (plan) => plan.blocked_count),
  ];
  const load = () =>
    get(path`floors/${floorId}/plans`, signal).then(
      ({ plans }) => fill(frame, table("Plans", columns, plans)),
      (error) => signal.aborted || fill(frame, failure(error, load)),
    );
  load();
  return frame;
}
