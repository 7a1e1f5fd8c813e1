// A schedule's times: the floor's clock times if it has an origin, else numbers in its unit.

import { number, span } from "../ui/words.js";
import { isOffset, momentAt, momentsAt, offsetAt, wallAt, wallOf, zoneOf } from "../ui/zones.js";

const UNITS = { second: [1, "s"], minute: [60, "min"], hour: [3600, "h"] };
const DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

export class Clock {
  #zone;

  /** Takes a schedule or a problem. */
  constructor(source) {
    [this.unitSeconds, this.unit] = UNITS[source.time_unit];
    this.origin = source.origin ? Date.parse(source.origin) : null;
    this.dated = Boolean(source.origin);
    this.#zone = zoneOf(source);
  }

  get zone() {
    return isOffset(this.#zone) ? `UTC${this.#zone}`.replace(/[+-]00:00/, "").replace("-", "−") : this.#zone;
  }

  /** The time of a moment given in milliseconds since 1970. */
  timeOf(milliseconds) {
    return (milliseconds - this.origin) / 1000 / this.unitSeconds;
  }

  /** Seconds since a midnight on the wall clock. */
  wallSeconds(time) {
    return wallAt(this.#moment(time), this.#zone) / 1000;
  }

  /** The times at which the wall clock shows that: two where it goes back, none where it goes forward. */
  timesAt(wallSeconds) {
    return momentsAt(1000 * wallSeconds, this.#zone).map((moment) => this.timeOf(moment));
  }

  firstTimeAt(wallSeconds) {
    return this.timeOf(momentAt(1000 * wallSeconds, this.#zone));
  }

  day(time) {
    return DAY.format(this.#wall(time)).replace(",", "");
  }

  daysBetween(start, end) {
    const dayOf = (time) => Math.floor(this.#wall(time) / 86_400_000);
    return dayOf(end) - dayOf(start);
  }

  /** In the hour that the clocks repeat, with the offset that tells its two passes apart. */
  hour(time, withSeconds = false) {
    const wall = this.#wall(time);
    const reading = wall
      .toISOString()
      .split("T")[1]
      .slice(0, withSeconds ? 8 : 5);
    if (momentsAt(+wall, this.#zone).length < 2) return reading;
    const offset = offsetAt(this.#moment(time), this.#zone);
    return `${reading} UTC${offset.replace(/(?<=[+-])0|:00$/g, "").replace("-", "−")}`;
  }

  instant(time) {
    return this.dated ? `${this.day(time)} ${this.hour(time)}` : this.amount(time);
  }

  /** As a `datetime-local` field holds it; empty for null. */
  inField(time) {
    return time == null ? "" : this.#wall(time).toISOString().slice(0, 16);
  }

  /** The times that such a field may mean. */
  readings(text) {
    return this.timesAt(wallOf(text) / 1000);
  }

  /** The next time from this one that is a whole number of such minutes on the wall clock. */
  rounded(time, minutes, round = Math.ceil) {
    const seconds = this.wallSeconds(time);
    return this.timeOf(this.#moment(time) + 1000 * (round(seconds / 60 / minutes) * 60 * minutes - seconds));
  }

  timestamp(time) {
    return new Date(this.#moment(time)).toISOString();
  }

  interval(start, end) {
    if (!this.dated) return `${number(start)} – ${this.amount(end)}`;
    return `${this.instant(start)} – ${this.day(start) === this.day(end) ? this.hour(end) : this.instant(end)}`;
  }

  length(time) {
    return this.dated ? span(time * this.unitSeconds) : this.amount(time);
  }

  amount(time) {
    return `${number(time)}\u00a0${this.unit}`;
  }

  #moment(time) {
    return Math.round(this.origin / 1000 + time * this.unitSeconds) * 1000;
  }

  #wall(time) {
    return new Date(1000 * this.wallSeconds(time));
  }
}
