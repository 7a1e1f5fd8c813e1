// A new run: from files, an example or an earlier run's problem.

import { inZone, startingAt } from "../problem/shifting.js";
import { download, get, path } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { actionButton, notice } from "../ui/states.js";
import { runName } from "../ui/status.js";
import { browserZone, thisMinute } from "../ui/zones.js";
import { isDelimited, isJson, tableOf } from "../upload/assemble.js";
import { dropZone } from "../upload/drop-zone.js";
import { recallHeld } from "../upload/memory.js";
import { Review } from "../upload/review.js";
import { solveForm } from "../upload/solve-form.js";

export async function startPage(root, signal, runId) {
  const routes = [
    "examples",
    "algorithms",
    ...(runId ? [path`runs/${runId}`, path`runs/${runId}/problem`] : []),
  ];
  const [{ examples }, { algorithms }, run, problem] = await Promise.all(
    routes.map((route) => get(route, signal)),
  );
  const chosen = { floor: run && { name: runName(run), problem, held: recallHeld(runId) }, lots: null };
  const slot = h("div.slot");
  const solve = solveForm(algorithms, run?.options, signal);
  const review = new Review(signal, solve.take);
  const columns = h("div.start");

  function choose(change) {
    Object.assign(chosen, change);
    floorZone.show(chosen.floor?.name);
    lotZone.show(chosen.lots?.name);
    for (const [index, button] of buttons.entries()) {
      button.ariaPressed = String(examples[index] === chosen.floor?.example);
    }
    columns.classList.toggle("wide", Boolean(tableOf(chosen)));
    review.take({ ...chosen });
  }

  const onFiles = (zone) => (files) => {
    const change = placed(files, zone);
    if (change) choose(change);
    fill(slot, !change && notice("bad", "Choose at most one floor and one lot list."));
  };
  const floorZone = dropZone({
    title: "Floor",
    invitation: "A workbook or JSON problem: testers, setups, routes and lots",
    accept: ".xlsx,.xlsm,.xls,.ods,.json,.csv,.tsv,.txt",
    onFiles: onFiles("floor"),
    onClear: () => choose({ floor: null }),
  });
  const lotZone = dropZone({
    title: "Lot list",
    invitation: "CSV or Excel from your MES: alone, or in place of the floor's lots",
    accept: ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods",
    onFiles: onFiles("lots"),
    onClear: () => choose({ lots: null }),
  });
  const buttons = examples.map((example) =>
    h(
      "button.example",
      { onclick: () => choose({ floor: { name: example.name, problem: today(example.problem), example } }) },
      h("strong", example.name),
      h("span", example.summary),
    ),
  );
  const template = actionButton("button.link", "Download the template", slot, () =>
    download("imports/template.xlsx", "testfloor-template.xlsx"),
  );

  const zones = h("div.zones", floorZone.element, lotZone.element);
  const files = [h("div.heading", h("h2", "Your files"), template), zones];
  fill(
    root,
    heading("New run", "From a spreadsheet to a checked schedule."),
    fill(
      columns,
      h("section.card.stack", files, slot, review.element, solve.element),
      h("section.card.stack", h("h2", "Or an example"), h("div.examples", buttons)),
    ),
  );
  root.classList.add("narrow");
  choose({});
}

/** An example in clock times starts now and here, so that it can go live like a planner's own list. */
function today(problem) {
  return problem.origin ? startingAt(inZone(problem, browserZone()), thisMinute()) : problem;
}

/** Only a workbook could be either, so it goes where it was dropped, unless the other file must. */
function placed(files, zone) {
  const needs = files.map((file) => (isJson(file) ? "floor" : isDelimited(file) ? "lots" : null));
  const other = zone === "floor" ? "lots" : "floor";
  const places = needs.map((need) => need ?? (needs.includes(zone) ? other : zone));
  if (new Set(places).size < files.length) return null;
  const held = (file, index) => [places[index], places[index] === "floor" ? { name: file.name, file } : file];
  return Object.fromEntries(files.map(held));
}
