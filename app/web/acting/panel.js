// The form beside the chart in which a change is set up, tried on a copy of the floor, and kept or dropped.

import { sleep } from "../service/following.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { effectsOf, endWords, othersWords } from "./effects.js";

const TYPING_MS = 200;

/** The frame of every such form. `context` is `{editor, board, signal, close}`; closing aborts the signal. */
export function panelFrame({ close }, title, ...content) {
  const onkeydown = ({ key }) => {
    if (key === "Escape") close();
  };
  const header = h(
    "header",
    h("h2.grow", title),
    h("button.close", { ariaLabel: "Close", onclick: close }, "×"),
  );
  return h("form.inside.stack", { onkeydown, onsubmit: (event) => event.preventDefault() }, header, content);
}

export function refusal(error, clock) {
  // The service gives a pin's times as numbers from the floor's origin.
  const words = ({ code, message }) =>
    code?.startsWith("pin_")
      ? message.replace(
          /\b(at|before|from|to) (-?\d+(?:\.\d+)?)/g,
          (_, word, time) => `${word} ${clock.instant(+time)}`,
        )
      : message;
  const lines = (error.faults?.length ? error.faults : [error]).map(words);
  return notice("bad", error.status === 422 ? "Not allowed" : "This did not work", lines);
}

/** A form whose change is tried whenever a field changes.
 *
 * `propose()` gives the change, or words that say why there is none: `{fault}` or `{hint}`.
 * `judge(trial, effects, change)` may give `{fault}`, or a `lead` to show first and another `change` to keep.
 * Unless `mustTry`, the change can be kept without waiting for its trial.
 */
export function trialPanel(context, { title, fields, lotId, keep, propose, judge, mustTry }) {
  const { editor, signal, close } = context;
  const result = h("div.result", { role: "status" });
  const button = h("button.primary", { type: "submit" }, keep);
  let [ready, trying] = [null, null];

  function offer(change) {
    ready = change;
    button.ariaDisabled = change ? null : "true";
  }

  async function tryIt() {
    trying?.abort();
    const mine = AbortSignal.any([signal, (trying = new AbortController()).signal]);
    const change = propose();
    offer(change.events && !mustTry ? change : null);
    if (!change.events)
      return fill(
        result,
        change.fault ? notice("bad", "Not allowed", [change.fault]) : h("p.muted", change.hint),
      );
    fill(result, h("p.working", h("span.spinner"), "Working out who would be late…"));
    try {
      await sleep(TYPING_MS);
      mine.throwIfAborted();
      const trial = await editor.tryOut(change.events, mine);
      mine.throwIfAborted();
      const { clock } = editor.plan;
      const effects = effectsOf(trial, clock, lotId?.());
      const verdict = judge?.(trial, effects, change) ?? {};
      offer(verdict.fault ? null : (verdict.change ?? change));
      if (verdict.fault) fill(result, notice("bad", "Not possible", [verdict.fault]));
      else fill(result, verdict.lead ?? endWords(effects, clock), othersWords(effects, clock));
    } catch (error) {
      if (mine.aborted) return;
      if (error.status === 422) offer(null);
      fill(result, refusal(error, editor.plan.clock));
    }
  }

  const form = panelFrame(
    context,
    title,
    fields,
    result,
    h("div.actions", button, h("button", { onclick: close }, "Drop it")),
  );
  form.oninput = tryIt;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const change = ready;
    if (!change) return;
    trying.abort();
    offer(null);
    try {
      await editor.apply(change);
      close();
    } catch (error) {
      offer(change);
      fill(result, refusal(error, editor.plan.clock));
    }
  };
  tryIt();
  return form;
}
