// A new run: from files, an example or an earlier run's problem.

import { download, get, path } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { actionButton, notice } from "../ui/states.js";
import { runName } from "../ui/status.js";
import { count } from "../ui/words.js";
import { assemble, isDelimited, isJson } from "../upload/assemble.js";
import { dropZone } from "../upload/drop-zone.js";
import { ReadingOptions, inFieldWords } from "../upload/reading-options.js";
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
  const chosen = { floor: run && { name: runName(run), problem }, lots: null };
  const [verdict, slot] = [h("div.stack", { ariaLive: "polite" }), h("div.slot")];
  const options = new ReadingOptions(check);
  const solve = solveForm(algorithms, run?.options, signal);
  let checking = null;

  function choose(change) {
    if (change.lots || change.floor?.file) options.reset();
    Object.assign(chosen, change);
    floorZone.show(chosen.floor?.name);
    lotZone.show(chosen.lots?.name);
    buttons.forEach((button, index) => (button.ariaPressed = String(examples[index] === chosen.floor)));
    options.element.hidden = !chosen.lots && !(chosen.floor?.file && !isJson(chosen.floor.file));
    check();
  }

  async function check() {
    checking?.abort();
    const mine = AbortSignal.any([signal, (checking = new AbortController()).signal]);
    solve.take(null);
    if (!chosen.floor && !chosen.lots) return fill(verdict);
    fill(verdict, notice("quiet", "Reading…"));
    try {
      const { problem: ready, warnings } = await assemble(chosen.floor, chosen.lots, options.values, mine);
      mine.throwIfAborted();
      const size = `Ready: ${count(ready.jobs.length, "lot")} on ${count(ready.machines.length, "machine")}`;
      fill(
        verdict,
        notice("good", size),
        warnings.length > 0 && notice("warn", "Please check", warnings.map(inFieldWords)),
      );
      options.offer(warnings);
      solve.take(ready);
    } catch (error) {
      if (mine.aborted) return;
      const faults = error.faults?.length ? error.faults : [error];
      const lines = faults.map(inFieldWords);
      if (!chosen.floor && faults.some(({ pointer }) => pointer === "/query/testers")) {
        lines.push("Or add a floor: a workbook, a JSON problem or one of the examples.");
      }
      fill(
        verdict,
        notice("bad", "This cannot be solved yet", lines),
        error.mayPass && h("button", { onclick: check }, "Try again"),
      );
      options.offer(faults);
    }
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
    invitation: "Optional: CSV or Excel, in place of the floor's own lots",
    accept: ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods",
    onFiles: onFiles("lots"),
    onClear: () => choose({ lots: null }),
  });
  const buttons = examples.map((example) =>
    h(
      "button.example",
      { onclick: () => choose({ floor: example }) },
      h("strong", example.name),
      h("span", example.summary),
    ),
  );
  const template = actionButton("button.link", "Download the template", slot, () =>
    download("imports/template.xlsx", "testfloor-template.xlsx"),
  );

  const files = [h("div.heading", h("h2", "Your files"), template), floorZone.element, lotZone.element];
  fill(
    root,
    heading("New run", "From a spreadsheet to a checked schedule."),
    h(
      "div.start",
      h("section.card.stack", files, slot, verdict, options.element, solve.element),
      h("section.card.stack", h("h2", "Or an example"), h("div.examples", buttons)),
    ),
  );
  root.classList.add("narrow");
  choose({});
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
