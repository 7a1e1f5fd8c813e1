// Wall-clock times in a zone. A zone is an IANA name, or an offset such as +08:00.
// A `wall` is a clock's reading in milliseconds, as if it were UTC.

const DAY_MS = 86_400_000;
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?$/i;
const formats = new Map(); // making one takes far longer than using it

export const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
export const offsetIn = (timestamp) => timestamp?.match(/\d:\d\d ?([+-]\d\d:\d\d)$/)?.[1];
export const isOffset = (zone) => OFFSET.test(zone);

/** The zone of a problem's or a schedule's clocks. An origin in UTC says nothing of where the floor is. */
export function zoneOf({ time_zone: name, origin, calendars }) {
  if (name && isKnown(name)) return name;
  const offset = offsetIn(origin) ?? "+00:00";
  // Without a name, calendars count in the origin's offset.
  return offset.endsWith("00:00") && !name && !calendars?.length ? browserZone() : offset;
}

function isKnown(zone) {
  try {
    return Boolean(offsetAt(0, zone));
  } catch {
    return false;
  }
}

/** Like `+08:00`. Throws a RangeError if the zone is unknown. */
export function offsetAt(milliseconds, zone) {
  const [, sign, hours, minutes = "00"] = zone.match(OFFSET) ?? [];
  if (sign) return `${sign}${hours.padStart(2, "0")}:${minutes}`;
  if (!formats.has(zone))
    formats.set(zone, new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }));
  return (
    formats
      .get(zone)
      .format(milliseconds)
      .match(/[+-]\d\d:\d\d/)?.[0] ?? "+00:00"
  );
}

export function wallAt(milliseconds, zone) {
  return milliseconds - Date.parse(`1970-01-01T00:00${offsetAt(milliseconds, zone)}`);
}

/** When the clocks show that: once, twice where they go back, or never where they go forward. */
export function momentsAt(wall, zone) {
  const guesses = [wall - DAY_MS, wall + DAY_MS].map((near) => wall - (wallAt(near, zone) - near));
  return [...new Set(guesses)].filter((moment) => wallAt(moment, zone) === wall);
}

/** The first moment at which the clocks show that. One that they skip is read as if they had not. */
export function momentAt(wall, zone) {
  return momentsAt(wall, zone)[0] ?? wall - (wallAt(wall - DAY_MS, zone) - (wall - DAY_MS));
}

/** The RFC 3339 timestamp of a moment, to the second. */
export function timestampAt(milliseconds, zone) {
  return new Date(wallAt(milliseconds, zone)).toISOString().slice(0, 19) + offsetAt(milliseconds, zone);
}

export const thisMinute = () => Date.now() - (Date.now() % 60_000);

/** Of the text in a `datetime-local` field. */
export const wallOf = (text) => Date.parse(`${text}Z`);
