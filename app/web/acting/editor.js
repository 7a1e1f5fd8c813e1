// Changes a floor, tries changes out on a copy, and undoes them.
// A change is `{words, events, undo}`: what was done, the events that do it, and those that take it back.

import { Routes } from "../problem/routes.js";
import { ApiError, get, path, post, request } from "../service/api.js";
import { hasEnded } from "../ui/status.js";

const [OPERATIONS_A_SECOND, LONGEST_SECONDS] = [300, 5]; // of a trial's search
const FRESH_SECONDS = 60;
const UNDO_STEPS = 50;

/** An event's id. Not `randomUUID`, which a page without HTTPS lacks. */
export const newId = () => `page-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;

/** Fires `change` when it has changed the floor. */
export class FloorEditor extends EventTarget {
  floor = null;
  plan = null;
  /** The floor's routes as last fetched, for checks that cannot wait. */
  routes = null;
  #fetched = {};
  #baseline = {};
  #done;

  constructor(id, signal) {
    super();
    Object.assign(this, { id, signal });
  }

  follow(floor, plan) {
    const isFirst = !this.floor;
    Object.assign(this, { floor, plan });
    if (!isFirst) return;
    this.#done = JSON.parse(sessionStorage.getItem(this.#storageKey)) ?? [];
    this.announce();
  }

  get last() {
    return this.#done?.at(-1);
  }

  announce() {
    this.#fetched = {};
    this.#baseline = {};
    this.dispatchEvent(new Event("change"));
  }

  async currentRoutes() {
    const { updated_at: at } = this.floor;
    if (this.#fetched.at !== at) {
      const routes = get(path`floors/${this.id}/snapshot`, this.signal).then(
        ({ problem }) => new Routes(problem),
      );
      this.#fetched = { at, routes };
      routes.catch(() => (this.#fetched = {}));
    }
    return (this.routes = await this.#fetched.routes);
  }

  async apply({ words, events, undo }) {
    await this.#send(events);
    await this.#record([...this.#done, { words, undo }].slice(-UNDO_STEPS));
  }

  /** A step that the floor has outlived and refuses is dropped too, or it would block those before it. */
  async undo() {
    const [{ undo }, earlier] = [this.last, this.#done.slice(0, -1)];
    try {
      await this.#send(undo);
    } catch (error) {
      if (error.status === 422) await this.#record(earlier);
      throw error;
    }
    // A tester that is down again has a new outage, which is the one that an earlier step must end.
    for (const { id, machine } of undo.filter(({ type }) => type === "machine_down")) {
      const up = earlier
        .flatMap((step) => step.undo)
        .findLast((each) => each.outage && each.machine === machine);
      if (up) up.outage = id;
    }
    await this.#record(earlier);
  }

  /** Gives the schedules `{before, after}`. An old plan is solved again, so that only the change differs. */
  async tryOut(events, signal) {
    const { plan, updated_at: updated } = this.floor;
    const isStale = ({ at, key }) =>
      key !== updated + plan.run || performance.now() - at > 1000 * FRESH_SECONDS;
    let before = this.plan.schedule;
    if (plan.overtaken || plan.age_seconds > FRESH_SECONDS) {
      if (isStale(this.#baseline)) {
        const schedule = await this.#whatIf([], signal);
        this.#baseline = { schedule, key: updated + plan.run, at: performance.now() };
      }
      before = this.#baseline.schedule;
    }
    return { before, after: await this.#whatIf(events, signal) };
  }

  async #whatIf(events, signal) {
    // The page's signal, so that a trial that is given up is still learnt of, and deleted.
    let run = await post(path`floors/${this.id}/what-if`, { events, time_limit: this.#seconds }, this.signal);
    try {
      while (!hasEnded(run)) run = await get(path`runs/${run.id}?wait=20`, signal);
      if (!run.outcome) throw new ApiError(409, run.error ?? "The trial ended without a plan.");
      return await get(path`runs/${run.id}/schedule`, signal);
    } finally {
      // One that is left behind only clutters the list of runs.
      request(path`runs/${run.id}`, { method: "DELETE" }).catch(() => {});
    }
  }

  #send(events) {
    const list = events.map((event) => ({ id: newId(), urgent: false, ...event }));
    return post(path`floors/${this.id}/events`, list, this.signal);
  }

  /** The replan gets a trial's time, since an urgent one is too short to find what the trial showed. */
  async #record(done) {
    this.#done = done;
    sessionStorage.setItem(this.#storageKey, JSON.stringify(done));
    try {
      await post(path`floors/${this.id}/runs`, { time_limit: this.#seconds }, this.signal);
    } catch (error) {
      if (!error.mayPass) throw error; // else the change stands, and the page shows that its plan is to come
    }
    this.announce();
  }

  get #seconds() {
    const wanted = Math.min(Math.ceil(this.plan.operationCount / OPERATIONS_A_SECOND), LONGEST_SECONDS);
    return Math.min(Math.max(wanted, 1), this.floor.options.time_limit);
  }

  get #storageKey() {
    return `testfloor-undo ${this.floor.created_at} ${this.id}`;
  }
}
