// What stands in for content that is on its way, absent or broken.

import { fill, h } from "./dom.js";

const FAULTS_SHOWN = 50;

export function loading(words = "Loading…") {
  return h("div.state", { role: "status" }, h("span.spinner"), h("p", words));
}

export function empty(title, ...advice) {
  return h(
    "div.state",
    h("h2", title),
    advice.map((line) => h("p", line)),
  );
}

export function failure(error, retry) {
  const ours = error.status === undefined; // a fault of the page, not an answer of the service
  if (ours) console.error(error);
  const missing = error.status === 404;
  return h(
    "div.state",
    { role: "alert" },
    h("h2", missing ? "Not found" : "This could not be loaded"),
    h("p", error.message),
    ours && h("p", "The page needs a browser from 2024 or later."),
    missing ? h("a.writes", { href: "#/" }, "Start a new run") : h("button", { onclick: retry }, "Try again"),
  );
}

export function notice(tone, title, lines = []) {
  const more = lines.length - FAULTS_SHOWN;
  return h(
    `div.notice.${tone}`,
    { role: tone === "bad" ? "alert" : "status" },
    h("strong", title),
    lines.length > 0 &&
      h(
        "ul",
        lines.slice(0, FAULTS_SHOWN).map((line) => h("li", line)),
      ),
    more > 0 && h("p", `And ${more} more.`),
  );
}

export function errorNotice(error, title) {
  if (!error.faults?.length) return notice("bad", title ?? error.message, title ? [error.message] : []);
  const lines = error.faults.map(({ message, pointer }) => [message, " ", pointer && h("code", pointer)]);
  return notice("bad", title ?? "The service refused this", lines);
}

/** A place for the error of a lost connection, and the function that sets or clears it. It hides `claim` meanwhile. */
export function troubleBanner(claim) {
  const banner = h("div.slot");
  const report = (error) => {
    if (claim) claim.hidden = Boolean(error);
    if (error && banner.firstChild) return; // announced once
    fill(banner, error && notice("warn", "Not up to date. Trying again…", [error.message]));
  };
  return [banner, report];
}

/** A button that takes one click at a time, and puts an error of its action in `slot`. */
export function actionButton(selector, label, slot, action) {
  const onclick = async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = "true"; // not `disabled`, which would drop the keyboard's focus
    fill(slot);
    try {
      await action();
    } catch (error) {
      if (error.name !== "AbortError") fill(slot, errorNotice(error));
    }
    button.ariaDisabled = null;
  };
  const button = h(selector, { onclick }, label);
  return button;
}
