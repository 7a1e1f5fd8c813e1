// A field for a date and time on the floor's clock, which may skip an hour or repeat one.

import { fill, h } from "../ui/dom.js";
import { select } from "../ui/fields.js";

export class TimeField {
  #clock;
  #choice = h("span.slot");

  /** `time` may be null. `label` is for a field that stands in no label of its own. */
  constructor(clock, time, label) {
    this.#clock = clock;
    const oninput = () => this.#offerChoice();
    this.input = h("input", {
      type: "datetime-local",
      value: clock.inField(time),
      ariaLabel: label,
      oninput,
    });
    this.element = [this.input, this.#choice];
    this.#offerChoice(time);
  }

  /** Null while it is empty, or has a `fault`. */
  get time() {
    return this.#readings[this.#choice.querySelector("select")?.selectedIndex ?? 0] ?? null;
  }

  /** Why what is typed is no time, as `trialPanel` takes it; else null. */
  get fault() {
    const { value, validity } = this.input;
    if (validity.badInput || (value && !this.#isDate))
      return { hint: "Complete the date and time, or clear them." };
    if (!value || this.#readings.length) return null;
    return { fault: `There is no ${value.slice(11, 16)} on that day: the clocks go forward.` };
  }

  get #isDate() {
    return /^\d{4}-/.test(this.input.value);
  }

  get #readings() {
    return this.#isDate ? this.#clock.readings(this.input.value) : [];
  }

  #offerChoice(near) {
    const [clock, readings] = [this.#clock, this.#readings];
    const words = ["Before the clocks go back", "After the clocks go back"];
    const choices = readings.map((time, index) => [index, `${words[index]}: ${clock.hour(time)}`]);
    const chosen = Number(near != null && near >= readings[1]);
    fill(this.#choice, readings.length > 1 && select(choices, chosen, { ariaLabel: "Which of the two" }));
  }
}
