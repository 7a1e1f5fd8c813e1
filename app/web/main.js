// Shows the page that the address names. A page is `async (root, signal, ...ids)`; leaving it aborts the signal.

import { comparePage } from "./pages/compare.js";
import { floorDispatchPage, runDispatchPage } from "./pages/dispatch.js";
import { floorPage } from "./pages/floor.js";
import { floorsPage } from "./pages/floors.js";
import { runPage } from "./pages/run.js";
import { runsPage } from "./pages/runs.js";
import { startPage } from "./pages/start.js";
import { learnAccess, mayWrite } from "./service/access.js";
import { offerToForgetKey } from "./service/key.js";
import { fill, h } from "./ui/dom.js";
import { empty, failure, loading } from "./ui/states.js";

const ROUTES = [
  [/^$/, "start", startPage],
  [/^again\/([^/]+)$/, "start", startPage],
  [/^runs$/, "runs", runsPage],
  [/^runs\/([^/]+)$/, "runs", runPage],
  [/^runs\/([^/]+)\/dispatch(?:\/([^/]+))?$/, "runs", runDispatchPage],
  [/^compare\/([^/]+)\/([^/]+)$/, "runs", comparePage],
  [/^floors$/, "floors", floorsPage],
  [/^floors\/([^/]+)$/, "floors", floorPage],
  [/^floors\/([^/]+)\/dispatch(?:\/([^/]+))?$/, "floors", floorDispatchPage],
  [/^/, null, unknownPage],
];

const main = document.querySelector("main");
let visit = null;

async function show() {
  visit?.abort();
  const { signal } = (visit = new AbortController());
  const address = location.hash.replace(/^#\/?/, "");
  const [pattern, section, page] = ROUTES.find(([each]) => each.test(address));
  for (const link of document.querySelectorAll("[data-section]")) {
    link.ariaCurrent = link.dataset.section === section ? "page" : null;
  }
  const root = h("div.page", loading());
  document.title = "Testfloor";
  fill(main, root);
  try {
    await learnAccess(signal);
    if (page === startPage && !mayWrite()) return location.replace("#/floors");
    const ids = address.match(pattern).slice(1);
    await page(root, signal, ...ids.map((id) => id && decodeURIComponent(id)));
  } catch (error) {
    if (!signal.aborted) fill(root, failure(error, show));
  }
}

function unknownPage(root) {
  fill(root, empty("There is no such page", h("a.writes", { href: "#/" }, "Start a new run")));
}

addEventListener("hashchange", () => {
  show();
  main.focus();
  scrollTo(0, 0);
});
offerToForgetKey(document.getElementById("forget-key"));
show();
