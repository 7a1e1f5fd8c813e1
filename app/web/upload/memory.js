// What this browser keeps of uploads: how a list was read, and the lots on hold that a run leaves out.

const [READINGS, HELD] = ["testfloor-readings", "testfloor-held"];
const MOST = 20;

/** Lists with the same headers are taken to come from the same report. */
const keyOf = ({ columns }) => JSON.stringify(columns.map(({ header }) => header).sort());

export const recallReading = (preview) => recall(READINGS, keyOf(preview));
export const keepReading = (preview, reading) => keep(READINGS, keyOf(preview), reading);
export const recallHeld = (runId) => recall(HELD, runId) ?? [];
export const keepHeld = (runId, jobs) => keep(HELD, runId, jobs);

function entries(name) {
  try {
    return [...JSON.parse(localStorage.getItem(name))];
  } catch {
    return [];
  }
}

function recall(name, key) {
  return entries(name).find(([each]) => each === key)?.[1];
}

/** Null forgets it. */
function keep(name, key, value) {
  const others = entries(name).filter(([each]) => each !== key);
  try {
    localStorage.setItem(name, JSON.stringify([...(value ? [[key, value]] : []), ...others].slice(0, MOST)));
  } catch (error) {
    if (error.name !== "QuotaExceededError") throw error;
  }
}
