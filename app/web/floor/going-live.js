// Makes a floor of a run's problem.

import { Clock } from "../plan/clock.js";
import { startingAt } from "../problem/shifting.js";
import { ApiError, get, path, post } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { field, select } from "../ui/fields.js";
import { errorNotice } from "../ui/states.js";
import { runName } from "../ui/status.js";
import { count, moment } from "../ui/words.js";
import { thisMinute, timestampAt, zoneOf } from "../ui/zones.js";
import { recallHeld } from "../upload/memory.js";
import { allFloors } from "./watch.js";

const FAR_MS = 86_400_000;

export async function goLive(run, signal) {
  const minutes = (value, min) => h("input", { type: "number", required: true, step: "any", min, value });
  const name = h("input", { type: "text", required: true, maxLength: 200, value: runName(run) });
  const [every, freeze] = [minutes(10, 1), minutes(0, 0)];
  const [slot, dates, held] = [h("div.slot"), h("div.slot"), recallHeld(run.id)];
  const submit = h("button.primary", { type: "submit", disabled: true }, "Go live");
  let [problem, shift] = [null, null];

  async function onsubmit(event) {
    event.preventDefault();
    submit.disabled = true;
    const id = name.value.trim().replaceAll("/", "-");
    try {
      if ((await allFloors(signal)).some((floor) => floor.id === id))
        throw new ApiError(409, `There is already a floor ${id}. Give this one another name.`);
      const whole = { ...problem, jobs: [...problem.jobs, ...held] };
      const now = thisMinute();
      const body = {
        problem:
          shift?.value === "now"
            ? startingAt(whole, now)
            : { ...whole, origin: problem.origin ?? timestampAt(now, zoneOf(problem)) },
        options: run.options,
        every: 60 * every.valueAsNumber,
        freeze:
          (60 * freeze.valueAsNumber) / new Clock({ time_unit: problem.time_unit ?? "minute" }).unitSeconds,
        progress: held.map((job) => ({ type: "job_held", job_id: job.id })),
      };
      await post(path`floors/${id}`, body, signal, "PUT");
      location.hash = path`#/floors/${id}`;
    } catch (error) {
      if (!signal.aborted) fill(slot, errorNotice(error, "The floor was not made"));
      submit.disabled = false;
    }
  }

  const form = h(
    "form.stack",
    { onsubmit },
    h("h2", "Make it a live floor"),
    h(
      "p.muted",
      "A floor is planned again from now on, and you can change it. The MES reports what starts and ends.",
    ),
    field("Name", name),
    h("div.pair", field("Replan every (min)", every), field("Freeze the next (min)", freeze)),
    dates,
    held.length > 0 && h("p.muted", `With ${count(held.length, "lot")} on hold, which this run left out.`),
    slot,
    h("div.actions", submit, h("button", { onclick: () => dialog.close() }, "Cancel")),
  );
  const dialog = h("dialog", { ariaLabel: "Make it a live floor", onclose: () => dialog.remove() }, form);
  signal.addEventListener("abort", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  try {
    problem = await get(path`runs/${run.id}/problem`, signal);
  } catch (error) {
    return fill(slot, errorNotice(error));
  }
  if (Math.abs(Date.parse(problem.origin) - Date.now()) > FAR_MS) {
    shift = select(Object.entries({ kept: "Keep its dates", now: "Move all its dates, to start now" }));
    fill(dates, field(`This run starts ${moment(problem.origin, zoneOf(problem))}`, shift));
  }
  submit.disabled = false;
}
