// The chart's marks, and its families as buttons that pick one out.

import { h } from "../ui/dom.js";
import { number } from "../ui/words.js";

const FAMILIES_SHOWN = 10;

export function legend(plans, { view, family: chosen }, onFamily) {
  const [{ families, colours, clock, schedule }] = plans;
  const any = (test) => plans.some((plan) => plan.machines.some(test));
  const anyLoad = (mark) => any(({ loads }) => loads.some((load) => load[mark]));
  const byLot = view === "lots";
  const marks = [
    byLot && ["waiting", "Waiting"],
    byLot && ["due", "Due"],
    !byLot && ["setup", "Setup"],
    any((machine) => machine.batch_size) && ["batch", "Batch"],
    !byLot && any((machine) => machine.downtime.length) && ["down", "Down"],
    !byLot && any((machine) => machine.closed.length) && ["closed", "Closed"],
    anyLoad("paused") && ["paused", "Paused"],
    !byLot && any((machine) => machine.maintenance.length) && ["maintenance", "Maintenance"],
    !byLot &&
      any((machine) => machine.available_from > (schedule.now ?? 0)) && ["unavailable", "Not yet free"],
    anyLoad("running") && ["running", "Running"],
    anyLoad("pinned") && ["pinned", "Pinned"],
    anyLoad("frozen") && ["frozen", "Frozen"],
    anyLoad("endsAtRisk") && ["at-risk", "At risk"],
    plans.some((plan) => plan.lateLots.length) && ["late", "Late lot"],
  ];
  const shown = families.filter((family, index) => index < FAMILIES_SHOWN || family === chosen);
  const button = (family) =>
    h(
      "button.key",
      { ariaPressed: String(family === chosen), onclick: () => onFamily(family === chosen ? null : family) },
      h("span.swatch", { style: { background: colours.get(family) } }),
      family,
    );
  return [
    h(
      "div",
      { role: "group", ariaLabel: "Families" },
      shown.map(button),
      shown.length < families.length && h("span.key", `and ${number(families.length - shown.length)} more`),
    ),
    h(
      "div",
      marks.filter(Boolean).map(([mark, words]) => h("span.key", h(`span.swatch.${mark}`), words)),
      clock.dated && h("span.key", clock.zone),
    ),
  ];
}
