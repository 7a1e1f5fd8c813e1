// From a floor and a lot list to one valid problem.
// A floor is `{name, problem}` or `{name, file}`, and a lot list is a file. Either may be missing.

import { inZone } from "../problem/shifting.js";
import { ApiError, post } from "../service/api.js";
import { moment } from "../ui/words.js";
import {
  browserZone,
  momentAt,
  momentsAt,
  offsetAt,
  offsetIn,
  thisMinute,
  timestampAt,
  wallOf,
  zoneOf,
} from "../ui/zones.js";

const OF_THE_LOT_LIST = ["sheet", "header_row", "column", "origin", "changeover", "encoding", "delimiter"];
const RECENT_MS = 2 * 86_400_000;

export const isJson = (file) => /\.json$/i.test(file.name);
export const isDelimited = (file) => /\.(csv|tsv|txt)$/i.test(file.name);

/** The file whose columns are the lots', if there is one. */
export const tableOf = ({ floor, lots }) => lots ?? (floor?.file && !isJson(floor.file) ? floor.file : null);

/** Null if the file cannot be laid out, for which the import will give the cause. */
export async function previewOf(file, options, signal) {
  try {
    return await imported("preview", file, without(options, ["origin"]), signal);
  } catch (error) {
    if (error.status !== 422) throw error;
    return null;
  }
}

/** Gives `{problem, held, warnings}`, or throws the faults. `onFrame` gets `{origin, zone, unit}`. */
export async function assemble({ floor, lots }, options, preview, signal, onFrame) {
  const table = tableOf({ floor, lots });
  const name = (lots ?? floor.file)?.name.replace(/\.[^.]*$/, "").slice(0, 200);
  if (!table) {
    const { problem, text } = await read(floor, options, signal);
    // A file's own text, in which the service finds what a browser lets pass, such as a repeated key.
    const { warnings } = await post("evaluations", text ? new Blob([text]) : { problem }, signal);
    return named(name, { problem, warnings });
  }
  const base = floor && lots && (await read(floor, without(options, OF_THE_LOT_LIST), signal));
  const { origin, zone, notes } = frameOf(options, preview, base, Boolean(floor?.file));
  const unit = (base ? base.problem.time_unit : preview?.time_unit) ?? "minute";
  onFrame({ origin, zone, unit });
  const settled = { ...options, time_zone: zone };
  if (!base) {
    const own = preview?.origin && !options.origin; // the sheet of settings says it, in a form of its own
    const answer = await imported("problem", table, { ...settled, origin: own ? null : origin }, signal);
    onFrame({
      origin: answer.problem.origin && timestampAt(Date.parse(answer.problem.origin), zone),
      zone,
      unit,
    });
    return named(name, answer);
  }
  // An example moves to the list's zone. A planner's own floor keeps the clocks that its calendars go by.
  const stays = !floor.example && (base.problem.time_zone || base.problem.calendars?.length);
  const problem = inZone({ ...base.problem, name, origin, jobs: [] }, stays ? zoneOf(base.problem) : zone);
  if (stays) problem.time_zone = base.problem.time_zone;
  const body = { problem, file: await base64Of(lots) };
  const query = queryOf(without(settled, ["origin", "testers"]));
  const answer = await post(`imports/lots?${query}`, body, signal);
  // The floor's own lots are gone, and what was said of them with them.
  const said = new Set(["no_lots", ...answer.warnings.map(({ code }) => code)]);
  const ofTheFloor = ({ pointer, code }) => /^\/sheets\/(?!lots?\/)/i.test(pointer) && !said.has(code);
  return { ...answer, warnings: [...notes, ...answer.warnings, ...base.warnings.filter(ofTheFloor)] };
}

/** A list starts now, in the browser's zone, unless the planner, the list or its floor says otherwise. */
function frameOf(options, preview, base, isOwnFloor) {
  const assumed = base?.warnings.some(({ code }) => code === "origin_assumed");
  const ofFloor = assumed ? null : base?.problem.origin;
  const offset = offsetIn(preview?.origin) ?? (isOwnFloor ? offsetIn(ofFloor) : null);
  const at = Date.parse(ofFloor ?? preview?.origin) || Date.now();
  const elsewhere = offset && offset !== offsetAt(at, browserZone()) ? offset : null;
  const zone =
    options.time_zone ?? preview?.time_zone ?? base?.problem.time_zone ?? elsewhere ?? browserZone();
  const [, day, hour, offsetGiven] =
    preview?.origin?.match(/^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::\d\d)?(Z|[+-]\d\d:\d\d)?/) ?? [];
  const wall = options.origin ?? (day && `${day}T${hour}`);
  const isCurrent = Math.abs(Date.parse(ofFloor) - Date.now()) < RECENT_MS;
  const notes = [];
  if (ofFloor && !isCurrent && !wall && isOwnFloor) {
    const start = moment(ofFloor, zoneOf(base.problem));
    const message = `The floor's own start, ${start}, is not today's, so the plan starts now. Else set \`origin\`.`;
    notes.push({ code: "origin_assumed", message });
  }
  const start = () => {
    if (options.origin) return typedStart(options, zone);
    if (wall) return offsetGiven ? Date.parse(wall + offsetGiven) : momentAt(wallOf(wall), zone);
    return isCurrent ? Date.parse(ofFloor) : thisMinute();
  };
  try {
    return { origin: timestampAt(start(), zone), zone, notes };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ApiError(422, `${zone} is no \`time_zone\`. Choose one such as Asia/Taipei or +08:00.`);
  }
}

function typedStart({ origin, repeated_hour: which }, zone) {
  if (Number.isNaN(wallOf(origin))) throw new ApiError(422, `${origin} is no date. Mend \`origin\`.`);
  const [moments, hour] = [momentsAt(wallOf(origin), zone), origin.slice(11, 16)];
  if (!moments.length)
    throw new ApiError(422, `${zone} has no ${hour} on that day: the clocks go forward. Mend \`origin\`.`);
  if (moments.length > 1 && !which)
    throw new ApiError(
      422,
      `${zone} has ${hour} twice on that day: the clocks go back. Set \`repeated_hour\`.`,
    );
  return moments.at(which === "second" ? -1 : 0);
}

async function read({ problem, file }, options, signal) {
  if (problem) return { problem, warnings: [] };
  if (!isJson(file)) {
    const answer = await imported("problem", file, options, signal);
    if (!answer.warnings.some(({ code }) => code === "time_zone_assumed")) return answer;
    return imported("problem", file, { ...options, time_zone: browserZone() }, signal);
  }
  const { text, value } = await jsonOf(file);
  if (value?.problem) return { problem: value.problem, warnings: [] }; // the whole body of a request
  return { problem: value ?? {}, text: `{"problem":${text}}`, warnings: [] };
}

async function imported(what, file, options, signal) {
  return post(`imports/${what}?${queryOf(options)}`, new Blob([await bytesOf(file)]), signal);
}

function queryOf(options) {
  const pairs = Object.entries(options).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => [name, each]),
  );
  return new URLSearchParams(pairs);
}

async function base64Of(file) {
  const [bytes, pieces] = [await bytesOf(file), []];
  for (let at = 0; at < bytes.length; at += 8192)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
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

function named(name, { problem, ...rest }) {
  return { ...rest, problem: { ...problem, name: problem.name ?? name } };
}

function without(options, names) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}
