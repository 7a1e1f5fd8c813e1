// The stored runs, newest first, of which any two can be compared.

import { get, path } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { actionButton, empty } from "../ui/states.js";
import { runBadge, runName } from "../ui/status.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { moment } from "../ui/words.js";

const PAGE = 200;

export async function runsPage(root, signal) {
  let { runs, next_cursor: cursor } = await get(`runs?limit=${PAGE}`, signal);
  if (!runs.length) {
    const start = h("a.button.primary.writes", { href: "#/" }, "Start a run");
    return fill(
      root,
      heading("Runs"),
      h("div.card", empty("No runs yet", "Every run is kept here, to open or compare.", start)),
    );
  }
  const ticked = new Map();
  const [slot, list] = [h("div.slot"), h("div.card")];
  const onclick = () => (location.hash = path`#/compare/${[...ticked.keys()][0]}/${[...ticked.keys()][1]}`);
  const compare = h("button.primary", { disabled: true, onclick }, "Compare");
  const replans = h("input", { type: "checkbox", onchange: draw });
  const older = actionButton("button", "Older runs", slot, async () => {
    const page = await get(path`runs?limit=${PAGE}&cursor=${cursor}`, signal);
    [runs, cursor] = [[...runs, ...page.runs], page.next_cursor];
    draw();
  });

  function tick(run) {
    const onchange = () => {
      if (!ticked.delete(run.id)) ticked.set(run.id, box);
      if (ticked.size > 2) {
        const [[oldest, itsBox]] = ticked;
        itsBox.checked = false;
        ticked.delete(oldest);
      }
      compare.disabled = ticked.size < 2;
    };
    const ariaLabel = `Compare ${runName(run)}, ${run.options.algorithm}`;
    const box = h("input", {
      type: "checkbox",
      ariaLabel,
      checked: ticked.has(run.id),
      disabled: !run.outcome,
      onchange,
    });
    if (box.checked) ticked.set(run.id, box);
    return box;
  }

  function draw() {
    const columns = [{ title: "", cell: tick }, ...RUN_COLUMNS];
    const shown = runs.filter((run) => replans.checked || !run.floor);
    replans.parentNode.hidden = !runs.some((run) => run.floor);
    const content = shown.length
      ? table("Runs", columns, shown, { page: Infinity })
      : empty("The latest runs are all floors' replans");
    fill(list, content, cursor && h("p.more", older));
  }

  fill(
    root,
    heading(
      "Runs",
      "Tick two to see them side by side.",
      h("label.check", replans, "Show floors' replans"),
      compare,
    ),
    slot,
    list,
  );
  draw();
}

const RUN_COLUMNS = [
  { title: "Problem", value: runName, cell: (run) => h("a", { href: path`#/runs/${run.id}` }, runName(run)) },
  { title: "Created", value: (run) => run.created_at, cell: (run) => moment(run.created_at) },
  { title: "State", value: (run) => run.outcome ?? run.status, cell: runBadge },
  textColumn("Algorithm", (run) => run.options.algorithm),
  numberColumn("Late lots", (run) => run.metrics?.tardy_jobs),
  numberColumn("Missed limits", (run) => run.violation_count),
  numberColumn("Changeovers", (run) => run.metrics?.changeovers),
];
