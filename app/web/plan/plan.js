// A schedule, indexed for drawing. A load is one bar: an operation, or an oven's batch.

import { familyColours } from "../chart/palette.js";
import { byName } from "../ui/words.js";
import { Clock } from "./clock.js";
import { breaksOf, workIn } from "./pauses.js";

const MAINTENANCE_REACH = 2; // times the lots' span: later maintenance would squeeze them out of sight

export class Plan {
  /** `now()` is the present time; by default the wall clock's, if the schedule has an origin. */
  constructor(schedule, now) {
    this.schedule = schedule;
    this.clock = new Clock(schedule);
    this.now = now ?? (() => (this.clock.dated ? this.clock.timeOf(Date.now()) : null));
    this.lots = new Map(
      schedule.jobs.map((job) => [job.id, { ...job, due: job.due ?? job.deadline, steps: [] }]),
    );
    this.machines = schedule.machines.map((machine) => this.#indexed(machine));
    for (const lot of this.lots.values()) lot.steps.sort((a, b) => a.load.start - b.load.start);
    this.lateLots = [...this.lots.values()]
      .filter((lot) => lot.tardiness)
      .sort((a, b) => b.tardiness - a.tardiness);

    const loads = this.machines.flatMap((machine) => machine.loads);
    this.families = [...new Set(loads.map((load) => load.family))].sort(byName);
    this.colours = familyColours(this.families);
    this.operationCount = loads.reduce((sum, load) => sum + load.lots.length, 0);
    // A floor's origin may lie months back, so its chart begins with the plan, or the work then under way.
    this.start = loads.reduce((least, load) => Math.min(least, load.setupStart), schedule.now ?? 0);
    const done = loads.reduce((most, load) => Math.max(most, load.end), this.start);
    const reach = loads.length ? this.start + MAINTENANCE_REACH * (done - this.start) : Infinity;
    this.end = this.machines
      .flatMap((machine) => machine.maintenance)
      .reduce((most, { end }) => (end <= reach ? Math.max(most, end) : most), done);
  }

  /** A schedule that an earlier release stored has no calendars or maintenance. */
  #indexed(written) {
    const { calendars, now } = this.schedule;
    const closed = calendars?.find(({ id }) => id === written.calendar)?.closed ?? [];
    const machine = { maintenance: [], ...written, closed };
    machine.breaks = breaksOf(machine);
    if (machine.down && !machine.downtime.some(({ start }) => start <= now))
      machine.downtime = [{ start: now, end: Infinity }];
    machine.loads = this.#loadsOf(machine);
    return machine;
  }

  #loadsOf(machine) {
    const loads = [];
    for (const {
      job,
      operation,
      family,
      setup_start: setupStart,
      start,
      end,
      batch,
      remount,
      running,
      frozen,
      pin,
    } of machine.operations) {
      if (batch === null || loads.at(-1)?.batch !== batch) {
        loads.push({
          machine,
          family,
          setupStart,
          start,
          end,
          setupTime: workIn(machine, setupStart, start),
          runTime: workIn(machine, start, end),
          paused: end - setupStart - workIn(machine, setupStart, end),
          batch,
          remount,
          running,
          lots: [],
          late: false,
          endsLate: false,
          endsAtRisk: false,
        });
      }
      const [load, lot] = [loads.at(-1), this.lots.get(job)];
      load.lots.push(lot);
      load.frozen ||= frozen;
      load.pinned ||= Boolean(pin);
      load.late ||= lot.tardiness > 0;
      load.endsLate ||= lot.tardiness > 0 && lot.end === end;
      load.endsAtRisk ||= Boolean(lot.at_risk) && lot.end === end;
      lot.steps.push({ operation, load, pin });
    }
    return loads;
  }
}
