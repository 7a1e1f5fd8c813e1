// The buttons that save a schedule.

import { download } from "../service/api.js";
import { h } from "./dom.js";
import { actionButton } from "./states.js";

const FORMS = {
  Excel: ["schedule.xlsx", "xlsx"],
  CSV: ["schedule.csv", "csv"],
  SVG: ["gantt.svg", "svg"],
  JSON: ["schedule", "json"],
};

/** `owner` is the path of a run or a floor. */
export function downloads(owner, name, slot, forms = Object.keys(FORMS)) {
  const stem = name.replace(/[^\p{L}\p{N}._-]+/gu, "-");
  const button = (label) => {
    const [route, extension] = FORMS[label];
    return actionButton("button", label, slot, () => download(`${owner}/${route}`, `${stem}.${extension}`));
  };
  return h(
    "div.downloads",
    { role: "group", ariaLabel: "Download" },
    "Download",
    h("div.segments", forms.map(button)),
  );
}
