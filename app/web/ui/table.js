// A sortable table that shows its rows a page at a time.

import { h, refill } from "./dom.js";
import { byName, number, percent } from "./words.js";

const PAGE = 100;
const orders = new Map(); // by table, so that a live redraw keeps the planner's order

/** A column is `{title, value, cell, numeric}`. `value` sorts; `cell` shows, and defaults to the value. */
export function table(name, allColumns, rows, { page = PAGE } = {}) {
  const columns = allColumns.filter(Boolean);
  const frame = h("div.table");
  let shown = page;

  function header(column) {
    const order = orders.get(name);
    const sign = order?.title === column.title ? order.sign : 0;
    const onclick = () => {
      orders.set(name, { title: column.title, sign: -sign || (column.numeric ? -1 : 1) });
      draw();
    };
    const ariaSort = { 1: "ascending", "-1": "descending" }[sign] ?? null;
    const label = column.value ? h("button", { onclick }, column.title) : column.title;
    return h(column.numeric ? "th.numeric" : "th", { scope: "col", ariaSort }, label);
  }

  function draw() {
    const order = orders.get(name);
    const { value } = columns.find((column) => column.title === order?.title) ?? {};
    const sorted = value ? [...rows].sort((a, b) => order.sign * compare(value(a), value(b))) : rows;
    const body = sorted.slice(0, shown).map((row) =>
      h(
        "tr",
        columns.map((column) => cell(column, row)),
      ),
    );
    const more = () => {
      shown *= 4;
      draw();
    };
    refill(
      frame,
      h("table", { ariaLabel: name }, h("thead", h("tr", columns.map(header))), h("tbody", body)),
      shown < rows.length &&
        h(
          "p.more",
          `${number(shown)} of ${number(rows.length)}`,
          h("button", { onclick: more }, "Show more"),
        ),
    );
  }

  draw();
  return frame;
}

export const textColumn = (title, value) => ({ title, value });

export function numberColumn(title, value, write = number) {
  return { title, value, numeric: true, cell: (row) => (value(row) == null ? null : write(value(row))) };
}

export function shareColumn(title, value) {
  const meter = (share) => h("span.meter", h("span", { style: { width: percent(Math.min(share, 1), 1) } }));
  return numberColumn(title, value, (share) => h("span.share", meter(share), percent(share)));
}

function cell(column, row) {
  return h(column.numeric ? "td.numeric" : "td", (column.cell ?? column.value)(row) ?? h("span.muted", "–"));
}

function compare(a, b) {
  if (a == null || b == null) return (a != null) - (b != null);
  return typeof a === "number" ? a - b : byName(a, b);
}
