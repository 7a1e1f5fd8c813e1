// Every call to the service. Paths are relative, so the page also works under a proxy's prefix.

import { h } from "../ui/dom.js";
import { askForKey, storedKey } from "./key.js";

export class ApiError extends Error {
  /** `status` is 0 when there was no answer. */
  constructor(status, detail, faults = [], warnings = []) {
    super(detail);
    this.status = status;
    this.faults = faults;
    this.warnings = warnings;
  }

  get mayPass() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/** A template tag that escapes the ids in a path. */
export function path(parts, ...ids) {
  return String.raw({ raw: parts }, ...ids.map(encodeURIComponent));
}

export async function request(route, { signal, method = "GET", body } = {}) {
  for (;;) {
    const key = storedKey();
    const headers = key ? { Authorization: `Bearer ${key}` } : {};
    const answer = await connected(
      fetch(`v1/${route}`, { method, body, headers, signal, cache: "no-store" }),
    );
    if (answer.ok) return answer;
    const problem = await answer.json().catch(() => ({}));
    if (answer.status !== 401) {
      const detail = problem.detail ?? `The service answered with status ${answer.status}.`;
      throw new ApiError(answer.status, detail, problem.errors, problem.warnings);
    }
    if (key === storedKey()) await askForKey({ refused: Boolean(key) });
  }
}

export async function get(route, signal) {
  return parse(await connected((await request(route, { signal })).text()));
}

/** Sends a file as it is, and anything else as JSON. */
export async function post(route, content, signal, method = "POST") {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  return parse(await connected((await request(route, { method, body, signal })).text()));
}

/** A long id that was written as a number keeps its digits, as text. */
function parse(text) {
  if (!/[:,[]\s*\d{16}/.test(text)) return JSON.parse(text);
  const isLong = (value) => Number.isInteger(value) && !Number.isSafeInteger(value);
  return JSON.parse(text, (_key, value, context) => (isLong(value) && context ? context.source : value));
}

/** Fetched rather than linked, because a link cannot carry the key. */
export async function download(route, fileName) {
  const href = URL.createObjectURL(await connected((await request(route)).blob()));
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Turns the browser's bare network error into one that can be shown. */
export async function connected(transfer) {
  try {
    return await transfer;
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new ApiError(0, "The service cannot be reached. Check the network, and that Testfloor is running.");
  }
}
