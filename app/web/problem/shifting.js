// The same problem at another date.

import { offsetIn, timestampAt } from "../ui/zones.js";

const INSTANTS = new Set(["release", "due", "deadline", "start", "end", "available_from"]);
const NOT_INSTANTS = new Set(["meta", "duration", "setups"]);

/** Every time keeps its distance from the start. */
export function startingAt(problem, origin) {
  const shift = Date.parse(origin) - Date.parse(problem.origin);
  const moved = (value, key) => {
    if (INSTANTS.has(key) && typeof value === "string")
      return timestampAt(Date.parse(value) + shift, offsetIn(origin));
    if (Array.isArray(value)) return value.map((each) => moved(each));
    if (value?.constructor !== Object || NOT_INSTANTS.has(key)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, moved(each, name)]));
  };
  return { ...moved(problem), origin };
}
