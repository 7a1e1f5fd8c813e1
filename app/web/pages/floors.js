// Every floor, with the state of its plan.

import { POLL_MS, ageWords, cadence, floorBadge } from "../floor/age.js";
import { allFloors } from "../floor/watch.js";
import { path } from "../service/api.js";
import { repeat } from "../service/following.js";
import { fill, h, heading, refill } from "../ui/dom.js";
import { empty, troubleBanner } from "../ui/states.js";
import { numberColumn, table, textColumn } from "../ui/table.js";

const COLUMNS = [
  { title: "Floor", value: ({ id }) => id, cell: ({ id }) => h("a", { href: path`#/floors/${id}` }, id) },
  { title: "State", cell: floorBadge },
  {
    title: "Plan",
    value: ({ plan }) => plan?.age_seconds,
    cell: ({ plan }) => plan && `No. ${plan.number}, ${ageWords(plan)}`,
  },
  textColumn("Timer", cadence),
  numberColumn("Late lots", ({ plan }) => plan?.metrics.tardy_jobs),
  numberColumn("At risk", ({ plan }) => plan?.at_risk_count),
  numberColumn("Blocked", ({ plan }) => plan?.blocked_count),
  numberColumn("Missed limits", ({ plan }) => plan?.violation_count),
  {
    title: "Print",
    cell: ({ id, plan }) => plan && h("a", { href: path`#/floors/${id}/dispatch` }, "Dispatch lists"),
  },
];

export async function floorsPage(root, signal) {
  const [banner, onTrouble] = troubleBanner();
  const list = h("div.card");
  let first = await allFloors(signal);
  fill(root, heading("Floors", "Kept current by the MES, and replanned by the service."), banner, list);
  await repeat(POLL_MS, signal, onTrouble, async () => {
    const floors = first ?? (await allFloors(signal));
    first = null;
    refill(list, floors.length ? table("Floors", COLUMNS, floors, { page: Infinity }) : noFloors());
  });
}

function noFloors() {
  return empty(
    "No floors yet",
    "A floor is a problem that your MES keeps current and Testfloor keeps scheduled. Its live plan and dispatch lists appear here.",
    h(
      "span.writes",
      "Solve a run and press “Make it a live floor”, or have the MES call ",
      h("a", { href: "docs#/Floors/put_floor" }, "PUT /v1/floors/{id}"),
      ".",
    ),
  );
}
