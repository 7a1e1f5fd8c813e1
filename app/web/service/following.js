// Staying up to date through restarts and outages. `onTrouble` gets the error, and null once it has passed.

import { ApiError, connected, path, request } from "./api.js";

const RECONNECT_MS = 1000;
const PATIENCE_MS = 30_000;

/** Calls `onRun` with each state of the run until it ends. EventSource cannot send the key. */
export async function followRun(id, signal, onRun, onTrouble) {
  await repeat(RECONNECT_MS, signal, onTrouble, async () => {
    const answer = await request(path`runs/${id}/events`, { signal });
    for await (const events of eventsOf(answer)) {
      const { event, data } = events.at(-1); // a slow page skips to the newest
      if (event === "deleted") throw new ApiError(404, "This run has been deleted.");
      onTrouble(null);
      await onRun(JSON.parse(data));
      if (event === "end") return true;
    }
    return false;
  });
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** For a poll: one that hangs must fail, or an old plan would pass for a current one. */
export function impatient(signal) {
  return AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]);
}

/** Runs `step` until it returns true or the page is left. `pause` is milliseconds, or a function. */
export async function repeat(pause, signal, onTrouble, step) {
  while (!signal.aborted) {
    try {
      const done = await step();
      onTrouble(null);
      if (done) return;
    } catch (error) {
      if (!error.mayPass) throw error;
      onTrouble(error);
    }
    await (typeof pause === "function" ? pause() : sleep(pause));
  }
}

async function* eventsOf(answer) {
  const reader = answer.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  try {
    for (;;) {
      const { done, value } = await connected(reader.read());
      if (done) return;
      const blocks = (unread + value).split("\n\n");
      unread = blocks.pop();
      const events = blocks.map(fieldsOf).filter((fields) => fields.event);
      if (events.length) yield events;
    }
  } finally {
    reader.cancel().catch(() => {}); // a browser has only a few connections to a site
  }
}

function fieldsOf(block) {
  return Object.fromEntries(block.split("\n").map((line) => line.match(/^([^:]*):? ?(.*)$/s).slice(1)));
}
