// Where the time axis has its ticks, and what they say.

import { number } from "../ui/words.js";

const [MINUTE, HOUR, DAY] = [60, 3600, 86400];
const CLOCK_STEPS = [
  ...[5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 14, 28].map((days) => days * DAY),
];
const SPACING = 84;

/** Each tick is `{time, label, major}`. */
export function ticksOf(clock, { from, to, span }, width) {
  const least = (span * SPACING) / Math.max(width, SPACING);
  if (!clock.dated)
    return multiples(roundStep(least), from, to).map((time) => ({ time, label: number(time) }));
  const seconds = least * clock.unitSeconds;
  const step = CLOCK_STEPS.find((each) => each >= seconds) ?? DAY * roundStep(seconds / DAY);
  return roundTimes(clock, step, from, to).map(({ time, wall }) => {
    const major = wall % DAY === 0;
    return { time, major, label: major ? clock.day(time) : clock.hour(time, step < MINUTE) };
  });
}

/** Where the wall clock shows a multiple of the step. It may change its offset on the way. */
function roundTimes(clock, step, from, to) {
  const [first, last] = [from, to].map((time) => clock.wallSeconds(time));
  const length = (to - from) * clock.unitSeconds;
  const walls = new Set([...multiples(step, first, first + length), ...multiples(step, last - length, last)]);
  const timesAt = (wall) => {
    if (step >= DAY) return [clock.firstTimeAt(wall)];
    return clock.timesAt(wall).slice(0, step > HOUR ? 1 : 2);
  };
  return [...walls]
    .flatMap((wall) => timesAt(wall).map((time) => ({ time, wall })))
    .filter(({ time }) => from <= time && time <= to);
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((digit) => digit * power >= least) * power;
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
