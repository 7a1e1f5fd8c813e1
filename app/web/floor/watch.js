// Polls a floor, and fetches its plan only when there is a new one.

import { Plan } from "../plan/plan.js";
import { get, path } from "../service/api.js";
import { impatient, repeat } from "../service/following.js";
import { POLL_MS } from "./age.js";

/** Calls `onFloor(floor, plan)` until the page is left. `plan` is null until the floor has one. */
export async function watchFloor(id, signal, onTrouble, onFloor) {
  let [floor, plan] = [null, null];
  await repeat(POLL_MS, signal, onTrouble, async () => {
    floor = await get(path`floors/${id}`, impatient(signal));
    if (floor.plan?.run !== plan?.schedule.plan.run) {
      plan =
        floor.plan && new Plan(await get(path`floors/${id}/schedule`, impatient(signal)), () => floor.now);
    }
    await onFloor(floor, plan);
  });
}
