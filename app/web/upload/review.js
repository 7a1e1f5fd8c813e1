// What was read of the chosen files, and whether it can be solved. Each answer reads them again.

import { Clock } from "../plan/clock.js";
import { sleep } from "../service/following.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { warningList } from "../ui/warnings.js";
import { count, span } from "../ui/words.js";
import { assemble, previewOf, tableOf } from "./assemble.js";
import { ColumnMenus } from "./columns.js";
import { keepReading, recallReading } from "./memory.js";
import { ReadingOptions, inFieldWords } from "./reading-options.js";

const TYPING_MS = 400;

export class Review {
  #columns = new ColumnMenus(() => this.#check());
  #options = new ReadingOptions((how) => this.#check(how));
  #recalled = h("p.slot.muted");
  #verdict = h("div.stack", { ariaLive: "polite" });
  element = h("div.stack", this.#columns.element, this.#recalled, this.#options.element, this.#verdict);
  #chosen = {};
  #isNew = false;
  #checking = null;

  /** `onReady` gets `{problem, held}`, or null while there is nothing to solve. */
  constructor(signal, onReady) {
    Object.assign(this, { signal, onReady });
  }

  take(chosen) {
    const table = tableOf(chosen);
    if (table !== tableOf(this.#chosen)) {
      this.#startAfresh();
      this.#columns.show(null);
      this.#isNew = true;
    }
    this.#chosen = chosen;
    fill(this.#verdict);
    this.#options.element.hidden = !table;
    this.element.hidden = !chosen.floor && !chosen.lots;
    if (!chosen.floor) this.#options.ask("testers", "changeover");
    else if (chosen.lots) for (const name of ["testers", "changeover"]) this.#options.drop(name);
    this.#check();
  }

  #startAfresh() {
    this.#options.reset();
    this.#columns.chosen.clear();
    fill(this.#recalled);
  }

  get #values() {
    return { ...this.#options.values, column: this.#columns.pairs };
  }

  async #check({ isTyping } = {}) {
    this.#checking?.abort();
    const signal = AbortSignal.any([this.signal, (this.#checking = new AbortController()).signal]);
    const chosen = this.#chosen;
    this.onReady(null);
    if (!chosen.floor && !chosen.lots) return fill(this.#verdict);
    if (!this.#verdict.firstChild) fill(this.#verdict, notice("quiet", "Reading…"));
    this.#verdict.ariaBusy = "true";
    let preview, remarks;
    try {
      if (isTyping) await sleep(TYPING_MS);
      preview = await this.#preview(signal);
      const onFrame = (frame) => signal.aborted || this.#options.showDefaults(frame);
      const { problem, held, warnings } = await assemble(chosen, this.#values, preview, signal, onFrame);
      signal.throwIfAborted();
      const size = `${count(problem.jobs.length, "lot")} on ${count(problem.machines.length, "machine")}`;
      const [grave, mild] = warningList((remarks = warnings), inFieldWords);
      fill(
        this.#verdict,
        grave,
        mild,
        notice(grave ? "quiet" : "good", `Ready: ${size}`, preview ? rangesOf(problem) : []),
      );
      if (preview) this.#remember(preview);
      this.onReady({ problem, held: held ?? (!chosen.lots && chosen.floor.held) });
    } catch (error) {
      if (signal.aborted) return;
      remarks = this.#refuse(error);
    }
    this.#verdict.ariaBusy = null;
    this.#columns.show(preview, remarks);
    this.#options.offer(remarks);
  }

  async #preview(signal) {
    const table = tableOf(this.#chosen);
    const preview = table && (await previewOf(table, this.#values, signal));
    signal.throwIfAborted();
    if (!preview || !this.#isNew) return preview;
    this.#isNew = false;
    const earlier = recallReading(preview);
    if (!earlier) return preview;
    const { testers, changeover, ...others } = earlier.options;
    this.#options.restore(this.#chosen.floor && this.#chosen.lots ? others : earlier.options);
    this.#columns.chosen = new Map(earlier.columns);
    const forget = () => {
      keepReading(preview, null);
      this.#startAfresh();
      this.take(this.#chosen);
    };
    fill(
      this.#recalled,
      "Read as you set it last time for a list with these columns. ",
      h("button.link", { onclick: forget }, "Forget that"),
    );
    return previewOf(table, this.#values, signal);
  }

  #remember(preview) {
    const [columns, options] = [[...this.#columns.chosen], this.#options.lasting];
    keepReading(preview, columns.length + Object.keys(options).length ? { columns, options } : null);
  }

  /** Shows the faults, and gives them with the warnings. */
  #refuse(error) {
    const [faults, warnings] = [error.faults?.length ? error.faults : [error], error.warnings ?? []];
    const lines = faults.map(inFieldWords);
    if (!this.#chosen.floor && faults.some(({ pointer }) => pointer === "/query/testers")) {
      lines.push("Or add a floor: a workbook, a JSON problem or one of the examples.");
    }
    fill(
      this.#verdict,
      notice("bad", "This cannot be solved yet", lines),
      error.mayPass && h("button", { onclick: () => this.#check() }, "Try again"),
      warningList(warnings, inFieldWords),
    );
    return [...faults, ...warnings];
  }
}

/** The least and the most of the times as they were understood, in which a wrong unit or date order shows. */
function rangesOf(problem) {
  const clock = new Clock(problem);
  const range = (title, values, write) => {
    const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
    return (
      sorted.length > 0 && `${title} ${[...new Set([sorted[0], sorted.at(-1)].map(write))].join(" to ")}`
    );
  };
  const lengths = problem.jobs.flatMap(({ duration }) =>
    duration?.constructor === Object ? Object.values(duration) : duration,
  );
  const dues = problem.jobs.map(({ due }) => (typeof due === "string" ? clock.timeOf(Date.parse(due)) : due));
  return [
    range("A lot's test takes", lengths, (time) => span(time * clock.unitSeconds)),
    range("Lots are due", dues, (time) => clock.instant(time)),
  ].filter(Boolean);
}
