// Two runs on one time axis, with their figures and lots side by side.

import { Board } from "../chart/board.js";
import { Plan } from "../plan/plan.js";
import { lotRoute, lotSummary } from "../plan/route.js";
import { get, path } from "../service/api.js";
import { fill, h, heading } from "../ui/dom.js";
import { empty, notice } from "../ui/states.js";
import { runBadge, runName } from "../ui/status.js";
import { numberColumn, table, textColumn } from "../ui/table.js";
import { Tabs } from "../ui/tabs.js";
import { METRICS, isTime, moment, number, percent } from "../ui/words.js";

const LETTERS = ["A", "B"];

export async function comparePage(root, signal, ...ids) {
  const fetchAll = (route) => Promise.all(ids.map((id) => get(path`runs/${id}` + route, signal)));
  const [runs, schedules] = await Promise.all([fetchAll(""), fetchAll("/schedule")]);
  const plans = schedules.map((schedule) => new Plan(schedule));
  const [a, b] = plans;
  const title = heading("Two runs", [...new Set(runs.map(runName))].join(" and "));
  if (a.clock.unit !== b.clock.unit || a.clock.origin !== b.clock.origin) {
    const why = "They differ in their origin or time unit, so their times and figures do not mean the same.";
    return fill(root, title, h("div.card", empty("These runs cannot be compared", why)));
  }
  const board = new Board(signal, (id) => bothRoutes(plans, id), runs.map(caption));
  const shared = [...a.lots.keys()].filter((id) => b.lots.has(id));
  const differing = shared.filter((id) => a.lots.get(id).end !== b.lots.get(id).end);
  const tabs = new Tabs();
  tabs.set([
    { title: "Figures", content: () => figureTable(a, b) },
    {
      title: "Lots that end differently",
      count: differing.length,
      content: () => lotTable(a, b, differing, board),
    },
  ]);
  const sameLots = shared.length === Math.max(a.lots.size, b.lots.size);
  fill(
    root,
    title,
    !sameLots && notice("warn", "These runs do not have the same lots."),
    board.element,
    tabs.element,
  );
  board.show(a, b);
}

function caption(run, index) {
  const link = h("a", { href: path`#/runs/${run.id}` }, `${runName(run)} by ${run.options.algorithm}`);
  const { goal, value } = run.objective[0];
  const result = `${METRICS[goal] ?? "Goal"} ${number(value)} · ${moment(run.created_at)}`;
  return [h("span.letter", LETTERS[index]), link, runBadge(run), h("span.muted", result)];
}

function bothRoutes(plans, id) {
  return plans.map((plan, index) => {
    const lot = plan.lots.get(id);
    return [
      h("h3", `In ${LETTERS[index]}`),
      lot ? [lotSummary(plan, lot), lotRoute(plan, lot)] : h("p.muted", "Absent"),
    ];
  });
}

function figureTable(a, b) {
  const row = (name, values, write = number) => ({ name, values, write });
  const rows = [
    row(
      "Missed limits",
      [a, b].map((plan) => plan.schedule.violations.length),
    ),
    ...Object.entries(METRICS).flatMap(([metric, name]) => {
      const values = [a, b].map((plan) => plan.schedule.metrics[metric]);
      if (values.some((value) => value == null)) return []; // stored before there was such a metric
      return row(name, values, isTime(metric) ? (time) => a.clock.amount(time) : number);
    }),
  ];
  const columns = [
    { title: "Figure", cell: ({ name }) => name },
    ...LETTERS.map((title, index) => ({
      title,
      numeric: true,
      cell: ({ values, write }) => write(values[index]),
    })),
    {
      title: "B less A",
      numeric: true,
      cell: ({ values: [x, y], write }) => (x === y ? null : signed(y - x, write)),
    },
    { title: "Better", cell: ({ values }) => verdict(...values) },
  ];
  return table("Figures of both runs", columns, rows);
}

function verdict(inA, inB) {
  if (inA === inB) return h("span.muted", "Equal");
  const share = percent(Math.abs(inA - inB) / Math.max(inA, inB), 1);
  return [h("span.letter", LETTERS[Number(inB < inA)]), ` ${share} less`];
}

function lotTable(a, b, ids, board) {
  if (!ids.length) return empty("Every shared lot ends at the same time in both");
  const shift = (id) => b.lots.get(id).end - a.lots.get(id).end;
  const length = (time) => a.clock.length(time);
  const columns = [
    {
      ...textColumn("Lot", (id) => id),
      cell: (id) => h("button.link", { onclick: () => board.showLot(id) }, id),
    },
    ...[a, b].flatMap(({ lots, clock }, index) => [
      numberColumn(
        `Ends in ${LETTERS[index]}`,
        (id) => lots.get(id).end,
        (time) => clock.instant(time),
      ),
      numberColumn(`Late in ${LETTERS[index]}`, (id) => lots.get(id).tardiness || null, length),
    ]),
    numberColumn("B less A", shift, (time) => signed(time, length)),
  ];
  return table(
    "Lots of both runs",
    columns,
    ids.toSorted((x, y) => Math.abs(shift(y)) - Math.abs(shift(x))),
  );
}

function signed(value, write) {
  return (value < 0 ? "−" : "+") + write(Math.abs(value));
}
