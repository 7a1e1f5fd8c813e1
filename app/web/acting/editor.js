// Changes a floor, tries changes out on a copy, and undoes them.
// A change is `{words, events, undo}`: what was done, the events that do it, and those that take it back.

import { Routes } from "../problem/routes.js";
import { ApiError, get, path, post, request } from "../service/api.js";
import { hasEnded } from "../ui/status.js";

const TRIAL_SECONDS = 1;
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
      const routes = get(path`floors/${this.id}/snapshot`, this.signal).then(({ problem }) => new Routes(problem));
      this.#fetched = { at, routes };
      routes.catch(() => (this.#fetched = {}));
    }
    return (this.routes = await this.#fetched.routes);
  }

  async apply({ words, events, undo }) {
    await this.#send(events);
    this.#keep([...this.#done, { words, undo }].slice(-UNDO_STEPS));
  }

  /** A step that the floor refuses, because it has moved on, is dropped too: it would block those before it. */
  async undo() {
    try {
      await this.#send(this.last.undo);
    } catch (error) {
      if (error.status === 422) this.#keep(this.#done.slice(0, -1));
      throw error;
    }
    this.#keep(this.#done.slice(0, -1));
  }

  /** Gives the schedules `{before, after}`. An old plan is solved again first, so that only the change differs. */
  async tryOut(events, signal) {
    const { plan, updated_at: updated } = this.floor;
    const isStale = ({ at, key }) => key !== updated + plan.run || performance.now() - at > 1000 * FRESH_SECONDS;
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
    let run = await post(path`floors/${this.id}/what-if`, { events, time_limit: TRIAL_SECONDS }, this.signal);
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
    const list = events.map((event) => ({ id: newId(), urgent: true, ...event }));
    return post(path`floors/${this.id}/events`, list, this.signal);
  }

  #keep(done) {
    this.#done = done;
    this.announce();
    sessionStorage.setItem(this.#storageKey, JSON.stringify(done));
  }

  get #storageKey() {
    return `testfloor-undo ${this.floor.created_at} ${this.id}`;
  }
}
