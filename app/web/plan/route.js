// A lot's dates and its whole route, for the panel beside the chart.

import { facts, h } from "../ui/dom.js";
import { count, number, percent } from "../ui/words.js";

export function lotSummary({ clock }, lot) {
  return facts([
    lot.release !== 0 && ["Released", clock.instant(lot.release)],
    lot.due !== null && lot.due !== lot.deadline && ["Due", clock.instant(lot.due)],
    lot.deadline !== null && ["Deadline", clock.instant(lot.deadline)],
    ["Ends", clock.instant(lot.end)],
    lot.tardiness > 0 && ["Late by", h("strong.bad", clock.length(lot.tardiness))],
    lot.due !== null && !lot.tardiness && ["To spare", clock.length(lot.due - lot.end)],
    lot.on_time_chance != null && ["Chance on time", percent(lot.on_time_chance)],
    lot.weight !== 1 && ["Weight", number(lot.weight)],
    ...metaOf(lot),
  ]);
}

/** `controls(step)` may add buttons to each step. */
export function lotRoute({ clock, colours }, { steps }, controls) {
  const item = ({ operation, load, pin }, index) => {
    const wait = index ? load.start - steps[index - 1].load.end : 0;
    const notes = [
      load.running
        ? "running"
        : pin
          ? `pinned${pin.start == null ? " to this tester" : ""}`
          : load.frozen && "frozen",
      wait > 0 && `waits ${clock.length(wait)}`,
      load.setupTime > 0 && `setup ${clock.length(load.setupTime)}`,
      load.paused > 0 && `paused ${clock.length(load.paused)}`,
      load.lots.length > 1 && `batch of ${count(load.lots.length, "lot")}`,
    ];
    return h(
      "li",
      h("span.swatch", { style: { background: colours.get(load.family) } }),
      h(
        "div",
        h(
          "div",
          h("strong", load.machine.id),
          steps.length > 1 && ` · ${operation}`,
          (steps.length === 1 || load.family !== operation) && ` · ${load.family}`,
        ),
        h("div", clock.interval(load.start, load.end)),
        h("div.muted", notes.filter(Boolean).join(", ")),
        controls?.(steps[index]),
      ),
    );
  };
  return h("ol.route", { ariaLabel: "Route" }, steps.map(item));
}

function metaOf({ meta }) {
  if (meta == null) return [];
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  const pairs = typeof meta === "object" && !Array.isArray(meta) ? Object.entries(meta) : [["Note", meta]];
  return pairs.map(([name, value]) => [name, text(value)]);
}
