// Where work is interrupted, on a machine that pauses for its downtime and closed time.

import { firstIndex } from "../chart/rows.js";

/** The times at which that machine's work would pause, in order and merged. */
export function breaksOf({ pauses, downtime, closed }) {
  const merged = [];
  for (const { start, end } of pauses ? [...downtime, ...closed].sort((a, b) => a.start - b.start) : []) {
    const last = merged.at(-1);
    if (last?.end >= start) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

export function pausesIn({ breaks }, start, end) {
  if (!breaks.length) return breaks;
  const [first, last] = [(each) => each.end > start, (each) => each.start >= end].map((past) =>
    firstIndex(breaks, past),
  );
  return breaks
    .slice(first, last)
    .map((each) => ({ start: Math.max(each.start, start), end: Math.min(each.end, end) }));
}

/** The time worked from that start to that end. */
export function workIn(machine, start, end) {
  return pausesIn(machine, start, end).reduce((left, each) => left - (each.end - each.start), end - start);
}

/** When that much work ends, as far as the machine's breaks are known. */
export function endOfWork(machine, start, work) {
  const ahead = pausesIn(machine, start, Infinity).filter(({ end }) => end < Infinity);
  return ahead.reduce((end, each) => (each.start < end ? end + each.end - each.start : end), start + work);
}

/** The start and end of its longest stretch without a pause. */
export function longestStretch(machine, start, end) {
  if (!machine.breaks.length) return [start, end];
  const edges = [start, ...pausesIn(machine, start, end).flatMap((each) => [each.start, each.end]), end];
  const stretches = edges.flatMap((edge, index) => (index % 2 ? [] : [[edge, edges[index + 1]]]));
  return stretches.reduce((best, each) => (each[1] - each[0] > best[1] - best[0] ? each : best));
}
