// The stretch of time on show. Charts that share one zoom and pan together.

const CLOSEST_SECONDS = 60;

export class Viewport extends EventTarget {
  min = 0;
  max = 1;
  from = 0;
  to = 1;
  #shortest = 1;

  get span() {
    return this.to - this.from;
  }

  get zoomed() {
    return this.span < (this.max - this.min) * 0.9999;
  }

  /** A view of the whole stays whole, and a zoomed one stays where it is. */
  cover(...plans) {
    const { zoomed } = this;
    this.#shortest = CLOSEST_SECONDS / plans[0].clock.unitSeconds;
    const [start, end] = [
      Math.min(...plans.map((plan) => plan.start)),
      Math.max(...plans.map((plan) => plan.end)),
    ];
    const length = Math.max(end - start, this.#shortest);
    this.min = start > length * 0.05 ? start - length * 0.01 : 0;
    this.max = start + length * 1.015;
    if (zoomed) this.show(this.from, this.span);
    else this.fit();
  }

  show(from, span) {
    const length = this.#allowed(span);
    this.from = Math.max(this.min, Math.min(from, this.max - length));
    this.to = this.from + length;
    this.dispatchEvent(new Event("change"));
  }

  fit() {
    this.show(this.min, Infinity);
  }

  zoom(factor, around = this.from + this.span / 2) {
    const span = this.#allowed(this.span / factor);
    this.show(around - ((around - this.from) * span) / this.span, span);
  }

  pan(time) {
    this.show(this.from + time, this.span);
  }

  /** Moves, and zooms out if it must, until the interval is in view. */
  reveal(start, end) {
    if (start >= this.from && end <= this.to) return;
    const span = Math.max(this.span, (end - start) * 1.1);
    this.show((start + end - span) / 2, span);
  }

  #allowed(span) {
    return Math.min(Math.max(span, this.#shortest), this.max - this.min);
  }
}
