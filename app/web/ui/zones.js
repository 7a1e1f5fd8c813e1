// Wall-clock times in a zone. A zone is an IANA name, or an offset such as +08:00.

export const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
export const offsetIn = (timestamp) => timestamp?.match(/\d:\d\d ?([+-]\d\d:\d\d)$/)?.[1];

/** Like `+08:00`. Throws a RangeError if the zone is unknown. */
export function offsetAt(milliseconds, zone) {
  const [, sign, hours, minutes = "00"] = zone.match(/^(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?$/i) ?? [];
  if (sign) return `${sign}${hours.padStart(2, "0")}:${minutes}`;
  const format = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
  return format.format(milliseconds).match(/[+-]\d\d:\d\d/)?.[0] ?? "+00:00";
}

/** The RFC 3339 timestamp of a moment, to the minute. */
export function timestampAt(milliseconds, zone) {
  const offset = offsetAt(milliseconds, zone);
  const wall = new Date(milliseconds - Date.parse(`1970-01-01T00:00${offset}`));
  return `${wall.toISOString().slice(0, 16)}:00${offset}`;
}

/** The timestamp of a wall-clock time, as a `datetime-local` field gives it. */
export function timestampOf(wall, zone) {
  const near = Date.parse(wall + offsetAt(Date.parse(`${wall}Z`), zone));
  return `${wall.slice(0, 16)}:00${offsetAt(near, zone)}`;
}
