// Trying a new order: when it could be promised, and who would be late for it.

import { h } from "../ui/dom.js";
import { field, select } from "../ui/fields.js";
import { notice } from "../ui/states.js";
import { byName } from "../ui/words.js";
import { addOrder, rushWeight, weighsFlow } from "./changes.js";
import { panelFrame, trialPanel } from "./panel.js";
import { TimeField } from "./time-field.js";

const PROMISE_MINUTES = 15;

export function orderPanel(context) {
  const { plan, routes } = context.editor;
  const { clock } = plan;
  const models = modelsOf(routes);
  if (!models.size)
    return panelFrame(context, "Try an order", h("p", "This floor has no products or lots to go by."));
  const amount = () => h("input", { type: "number", min: 0, step: "any" });
  const name = h("input", { type: "text", value: freeName(routes) });
  const product = select([...models.keys()].sort(byName).map((key) => [key, key]));
  const [quantity, time, wanted] = [amount(), amount(), new TimeField(clock, null)];
  const [quantityField, timeOfLot] = [field("Quantity", quantity), field(`Test time (${clock.unit})`, time)];
  const rush = h("input", { type: "checkbox" });
  let model = null;

  function propose() {
    if (model !== models.get(product.value)) {
      model = models.get(product.value);
      quantityField.hidden = !routes.stepsOf(model).some((step) => step.per_unit);
      timeOfLot.hidden = !shortest(model.duration);
      [quantity.value, time.value] = [model.quantity ?? "", Number(shortest(model.duration).toPrecision(6))];
    }
    const [id, due] = [name.value.trim(), wanted.time];
    if (!id) return { hint: "Give the order a name." };
    if (routes.jobs.has(id)) return { fault: `There is already a lot ${id}.` };
    if (!quantityField.hidden && !(quantity.valueAsNumber > 0)) return { hint: "Give its quantity." };
    if (!timeOfLot.hidden && !(time.valueAsNumber > 0)) return { hint: "Give its test time." };
    if (wanted.fault) return wanted.fault;
    // Where a weight counts only against a due date, a rush order without one is wanted now.
    const dueAt = due ?? (rush.checked && !weighsFlow(plan) ? context.editor.plan.now() : null);
    const { quantity: _, ...route } = model;
    return addOrder({
      ...route,
      id,
      ...(!quantityField.hidden && { quantity: quantity.valueAsNumber }),
      ...(!timeOfLot.hidden && { duration: scaled(model.duration, time.valueAsNumber) }),
      ...(dueAt !== null && { due: clock.timestamp(dueAt) }),
      ...(rush.checked && { weight: rushWeight(plan) }),
    });
  }

  function judge(_, { lot, blocked }, { events: [{ job }] }) {
    const stuck = blocked.find((each) => each.job === job.id);
    if (stuck || !lot) return { fault: stuck?.message ?? "It has nothing to run." };
    const inTime = wanted.time !== null && !lot.tardiness;
    const promise = inTime ? lot.due : clock.rounded(lot.end, PROMISE_MINUTES);
    const missed =
      wanted.time !== null && !inTime && `That is ${clock.length(promise - lot.due)} after it is wanted.`;
    const lines = [
      missed,
      `It would end ${clock.instant(lot.end)}. Accepting makes the promise its due date.`,
    ];
    return {
      lead: notice(
        missed ? "warn" : "good",
        `Can be promised for ${clock.instant(promise)}`,
        lines.filter(Boolean),
      ),
      change: addOrder({ ...job, due: clock.timestamp(promise) }),
    };
  }

  return trialPanel(context, {
    title: "Try an order",
    fields: [
      h("div.pair", field("Product", product), quantityField, timeOfLot, field("Order", name)),
      field("Wanted by (optional)", wanted.element),
      h("label.check", rush, "Before all other lots"),
    ],
    lotId: () => name.value.trim(),
    keep: "Accept the order",
    mustTry: true,
    propose,
    judge,
  });
}

/** By name, what an order can be like: each product, and each family of lots with their own routes. */
function modelsOf({ products, jobs }) {
  const models = new Map([...products.keys()].map((id) => [id, { product: id }]));
  for (const { id, product, family, quantity, size, duration, tools, operations } of jobs.values()) {
    const key = String(product ?? family ?? id);
    if (product != null) {
      models.set(key, { product, family, quantity, size });
    } else if (!models.has(key)) {
      const steps = operations?.map(({ pin, planned_machine: planned, ...step }) => step);
      models.set(key, { family: key, quantity, size, duration, tools, operations: steps });
    }
  }
  return models;
}

/** 0 unless the duration is made of plain numbers. */
function shortest(duration) {
  return Math.min(...(typeof duration === "object" && duration ? Object.values(duration) : [duration])) || 0;
}

/** The same testers, with the fastest taking that time and the others in proportion. */
function scaled(duration, time) {
  if (typeof duration !== "object") return time;
  const factor = time / shortest(duration);
  return Object.fromEntries(Object.entries(duration).map(([place, each]) => [place, each * factor]));
}

function freeName({ jobs }) {
  let number = 1;
  while (jobs.has(`Order ${number}`)) number++;
  return `Order ${number}`;
}
