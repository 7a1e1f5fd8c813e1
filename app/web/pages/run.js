// One run: followed while it is solved, then there to study and download.

import { goLive } from "../floor/going-live.js";
import { Plan } from "../plan/plan.js";
import { Report } from "../plan/report.js";
import { Trend } from "../plan/trend.js";
import { get, path, post, request } from "../service/api.js";
import { followRun } from "../service/following.js";
import { fill, h, heading, refill } from "../ui/dom.js";
import { downloads } from "../ui/downloads.js";
import { actionButton, empty, loading, notice, troubleBanner } from "../ui/states.js";
import { hasEnded, runBadge, runName } from "../ui/status.js";
import { warningList } from "../ui/warnings.js";
import { moment, number } from "../ui/words.js";

const ENDINGS = {
  stopped: "stopped after",
  time_limit: "solved for",
  proven: "proven in",
  finished: "finished in",
};

export async function runPage(root, signal, id) {
  let run = await get(path`runs/${id}`, signal);
  let revision = null;
  const [details, slot, remark, body] = [h("div.details"), h("div.slot"), h("div.slot"), h("div.stack")];
  const [banner, onTrouble] = troubleBanner();
  const [report, trend] = [new Report(signal), new Trend()];
  const progress = h("progress", { ariaLabel: "Time used" });
  const files = downloads(path`runs/${id}`, runName(run), slot);
  const stop = actionButton("button.primary.writes", "Stop", slot, () =>
    post(path`runs/${id}/stop`, undefined, signal),
  );
  const floorLink = run.floor && h("a", { href: path`#/floors/${run.floor}` }, `Floor ${run.floor}`);
  const again = h("a.button.writes", { href: path`#/again/${id}` }, "Solve again");
  const lists = h("a.button", { href: path`#/runs/${id}/dispatch` }, "Print lists");
  const live = h("button.primary.writes", { onclick: () => goLive(run, signal) }, "Make it a live floor");
  const remove = actionButton("button.writes", "Delete", slot, async () => {
    if (!confirm(`Delete ${runName(run)} with its schedule? This cannot be undone.`)) return;
    await request(path`runs/${id}`, { method: "DELETE", signal });
    location.hash = "#/runs";
  });

  async function show(latest) {
    if (latest.outcome && latest.revision !== revision) {
      const plan = new Plan(await get(path`runs/${id}/schedule`, signal));
      if (revision === null) fill(body, report.element);
      revision = latest.revision;
      trend.add(plan.schedule.objective[0]);
      report.show(plan, { trend: trend.element });
    } else if (!latest.outcome) {
      fill(body, h("div.card", withoutSchedule(latest)));
    }
    run = latest;
    const ended = hasEnded(run);
    if (ended && run.outcome) report.explain(id);
    stop.hidden = ended;
    again.hidden = remove.hidden = !ended;
    files.hidden = lists.hidden = !run.outcome;
    live.hidden = !ended || !run.outcome || Boolean(run.floor);
    progress.hidden = run.status !== "running";
    refill(details, h("span", { role: "status" }, runBadge(run)), story(run), floorLink, progress);
    fill(
      remark,
      run.outcome &&
        run.error &&
        notice("warn", "The run ended early, with its best schedule so far.", [run.error]),
      warningList(run.warnings),
    );
  }

  const ticking = setInterval(() => {
    if (run.status === "running")
      progress.value = (Date.now() - Date.parse(run.started_at)) / 1000 / run.options.time_limit;
  }, 200);
  stop.hidden = again.hidden = remove.hidden = files.hidden = lists.hidden = live.hidden = true;
  fill(body, loading());
  fill(
    root,
    heading(runName(run), details, files, lists, again, remove, live, stop),
    banner,
    slot,
    remark,
    body,
  );
  try {
    if (hasEnded(run)) await show(run);
    else await followRun(id, signal, show, onTrouble);
  } finally {
    clearInterval(ticking);
  }
}

function story({ options, stop_reason: reason, created_at: created, started_at: started, ended_at: ended }) {
  const seconds = Math.round((Date.parse(ended) - Date.parse(started)) / 100) / 10;
  const took =
    started && ended
      ? `${ENDINGS[reason] ?? "ended after"} ${number(seconds)} s`
      : `limit ${number(options.time_limit)} s`;
  return `${options.algorithm}, ${took} · ${moment(created)}`;
}

function withoutSchedule({ status, error }) {
  if (status === "queued") return loading("Waiting for a free worker…");
  if (status === "running") return loading("Looking for a first schedule…");
  if (status === "cancelled") return empty("Stopped before it had a schedule");
  return empty("This run has no schedule", error);
}
