// The same problem at another date.

import { isOffset, timestampAt, zoneOf } from "../ui/zones.js";

const INSTANTS = new Set([
  "release",
  "due",
  "deadline",
  "start",
  "end",
  "available_from",
  "earliest",
  "latest",
]);
// Their keys are users' names, which may be any of those.
const NOT_INSTANTS = new Set(["meta", "duration", "setups", "transfers", "max_wait_after"]);

/** Every instant keeps its distance from the start, given in milliseconds. Calendars keep their hours. */
export function startingAt(problem, start) {
  const [shift, zone] = [start - Date.parse(problem.origin), zoneOf(problem)];
  const moved = (value, key) => {
    if (INSTANTS.has(key) && typeof value === "string") return timestampAt(Date.parse(value) + shift, zone);
    if (Array.isArray(value)) return value.map((each) => moved(each));
    if (value?.constructor !== Object || NOT_INSTANTS.has(key)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, moved(each, name)]));
  };
  return { ...moved(problem), origin: timestampAt(start, zone) };
}

/** The same problem on the clocks of that zone, whose name it takes if it has one. */
export function inZone(problem, zone) {
  return {
    ...problem,
    time_zone: isOffset(zone) ? null : zone,
    origin: timestampAt(Date.parse(problem.origin), zone),
  };
}
