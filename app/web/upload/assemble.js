// From a floor and a lot list to one valid problem.
// A floor is `{name, problem}` or `{name, file}`, and a lot list is a file. Either may be missing.

import { ApiError, post } from "../service/api.js";

const OF_THE_LOT_LIST = ["sheet", "header_row", "column"];

export const isJson = (file) => /\.json$/i.test(file.name);
export const isDelimited = (file) => /\.(csv|tsv|txt)$/i.test(file.name);

/** Gives `{problem, warnings}`, or throws the service's faults. */
export async function assemble(floor, lots, options, signal) {
  const name = (lots ?? floor.file)?.name.replace(/\.[^.]*$/, "").slice(0, 200);
  if (!floor) return named(name, await imported("problem", lots, options, signal));
  const base = await read(floor, lots ? without(options, OF_THE_LOT_LIST) : options, signal);
  if (!lots) {
    // A file's own text, in which the service finds what a browser lets pass, such as a repeated key.
    await post("evaluations", base.text ? new Blob([base.text]) : { problem: base.problem }, signal);
    return named(name, base);
  }
  // The floor's numbers rest on its origin and unit, so the lots must share them.
  const frame = {
    origin: base.problem.origin ?? options.origin,
    time_unit: base.problem.time_unit ?? "minute",
  };
  const list = await imported("jobs", lots, { ...without(options, ["testers"]), ...frame }, signal);
  const problem = { ...base.problem, name, jobs: list.jobs, ...(list.origin && { origin: list.origin }) };
  await post("evaluations", { problem }, signal);
  const overruled = Object.keys(frame)
    .filter((option) => options[option] && options[option] !== frame[option] && !base.imported)
    .map((option) => ({
      message: `\`${option}\` is ${frame[option]}, as in the floor, whose times rest on it.`,
    }));
  const ofTheFloor = base.warnings.filter(({ code }) => code !== "no_lots");
  return { problem, warnings: [...ofTheFloor, ...list.warnings, ...overruled] };
}

async function read({ problem, file }, options, signal) {
  if (problem) return { problem, warnings: [] };
  if (!isJson(file)) return { ...(await imported("problem", file, options, signal)), imported: true };
  const { text, value } = await jsonOf(file);
  if (value?.problem) return { problem: value.problem, warnings: [] }; // the whole body of a request
  return { problem: value ?? {}, text: `{"problem":${text}}`, warnings: [] };
}

async function imported(what, file, options, signal) {
  const pairs = Object.entries(options).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => [name, each]),
  );
  return post(`imports/${what}?${new URLSearchParams(pairs)}`, new Blob([await bytesOf(file)]), signal);
}

async function jsonOf(file) {
  const bytes = await bytesOf(file);
  const [first, second] = bytes;
  const encoding =
    first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { text, value: JSON.parse(text, keepLongIntegers) };
  } catch (error) {
    throw new ApiError(422, `${file.name} is not JSON in UTF-8 or UTF-16: ${error.message}`);
  }
}

/** A long id written as a number would otherwise lose its last digits. */
function keepLongIntegers(_key, value, context) {
  if (!Number.isInteger(value) || Number.isSafeInteger(value)) return value;
  if (!context) throw new Error(`this browser cannot read ${value} exactly. Put it in quotes.`);
  return JSON.rawJSON(context.source);
}

async function bytesOf(file) {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new ApiError(422, `${file.name} cannot be read, perhaps because it has changed. Choose it again.`);
  }
}

function named(name, { problem, warnings }) {
  return { problem: { ...problem, name: problem.name ?? name }, warnings };
}

function without(options, names) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}
