// Lists the floors. Polls one, and fetches its plan only when there is a new one.

import { Plan } from "../plan/plan.js";
import { get, path } from "../service/api.js";
import { impatient, repeat, sleep } from "../service/following.js";
import { POLL_MS } from "./age.js";

const [QUICK_MS, QUICK_FOR_MS] = [250, 10_000];

/** Calls `onFloor(floor, plan)` until the page is left. `plan` is null until the floor has one.
 *
 * For a while after a `change` event of `news`, it looks often, until the plan knows of the change.
 */
export async function watchFloor(id, signal, onTrouble, onFloor, news) {
  let [floor, plan] = [null, null];
  let [changedAt, wake] = [-Infinity, null];
  news?.addEventListener("change", () => {
    changedAt = performance.now();
    wake?.();
  });
  const pause = () => {
    const since = performance.now() - changedAt;
    const awaited = since < 2 * QUICK_MS || (since < QUICK_FOR_MS && (floor?.run || floor?.plan?.overtaken));
    return Promise.race([sleep(awaited ? QUICK_MS : POLL_MS), new Promise((resolve) => (wake = resolve))]);
  };
  await repeat(pause, signal, onTrouble, async () => {
    floor = await get(path`floors/${id}`, impatient(signal));
    if (floor.plan?.run !== plan?.schedule.plan.run) {
      plan =
        floor.plan && new Plan(await get(path`floors/${id}/schedule`, impatient(signal)), () => floor.now);
    }
    await onFloor(floor, plan);
  });
}

export async function allFloors(signal, cursor) {
  const { floors, next_cursor: next } = await get(
    cursor ? path`floors?cursor=${cursor}` : "floors",
    impatient(signal),
  );
  return next ? [...floors, ...(await allFloors(signal, next))] : floors;
}
