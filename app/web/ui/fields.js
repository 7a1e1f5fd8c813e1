// The parts of a form.

import { h } from "./dom.js";

export const field = (label, control) => h("label.field", h("span", label), control);

/** `choices` are pairs of a value and its words. */
export function options(choices, chosen) {
  return [...choices].map(([value, words]) => h("option", { value, selected: value === chosen }, words));
}

export const select = (choices, chosen, properties = {}) => h("select", properties, options(choices, chosen));
