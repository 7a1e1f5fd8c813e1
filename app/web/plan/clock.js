// A schedule's times: clock times if it has an origin, else numbers in its unit.

import { number, span } from "../ui/words.js";

const UNITS = { second: [1, "s"], minute: [60, "min"], hour: [3600, "h"] };
const DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

export class Clock {
  constructor({ time_unit: unit, origin }) {
    [this.unitSeconds, this.unit] = UNITS[unit];
    this.origin = origin ? Date.parse(origin) : null;
    this.dated = Boolean(origin);
    this.offsetMinutes = origin ? offsetOf(origin) : 0;
  }

  get zone() {
    const minutes = Math.abs(this.offsetMinutes);
    if (!minutes) return "UTC";
    return `UTC${this.offsetMinutes < 0 ? "−" : "+"}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
  }

  /** The time of a moment given in milliseconds since 1970. */
  timeOf(milliseconds) {
    return (milliseconds - this.origin) / 1000 / this.unitSeconds;
  }

  /** Seconds since a midnight on the wall clock. */
  wallSeconds(time) {
    return this.origin / 1000 + this.offsetMinutes * 60 + time * this.unitSeconds;
  }

  day(time) {
    return DAY.format(this.#wall(time)).replace(",", "");
  }

  daysBetween(start, end) {
    const dayOf = (time) => Math.floor(this.#wall(time) / 86_400_000);
    return dayOf(end) - dayOf(start);
  }

  hour(time, withSeconds = false) {
    return this.#wall(time)
      .toISOString()
      .split("T")[1]
      .slice(0, withSeconds ? 8 : 5);
  }

  instant(time) {
    return this.dated ? `${this.day(time)} ${this.hour(time)}` : this.amount(time);
  }

  /** As a `datetime-local` field holds it; empty for null. */
  inField(time) {
    return time == null ? "" : this.#wall(time).toISOString().slice(0, 16);
  }

  fromField(text) {
    return text ? this.timeOf(Date.parse(`${text}Z`) - this.offsetMinutes * 60_000) : null;
  }

  /** The next time from this one that is a whole number of such minutes on the wall clock. */
  rounded(time, minutes, round = Math.ceil) {
    const seconds = this.wallSeconds(time);
    return time + (round(seconds / 60 / minutes) * 60 * minutes - seconds) / this.unitSeconds;
  }

  timestamp(time) {
    return new Date(Math.round(this.origin / 1000 + time * this.unitSeconds) * 1000).toISOString();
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

  #wall(time) {
    return new Date(Math.round(this.wallSeconds(time)) * 1000);
  }
}

/** An origin in UTC says nothing of where the floor is, so the browser's offset stands in. */
function offsetOf(origin) {
  const [, sign, hours, minutes] = origin.match(/([+-])(\d\d):(\d\d)$/) ?? [];
  return (sign === "-" ? -1 : 1) * (hours * 60 + Number(minutes)) || -new Date().getTimezoneOffset();
}

function pad(value) {
  return String(value).padStart(2, "0");
}
