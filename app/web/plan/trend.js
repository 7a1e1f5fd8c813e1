// A small line of the first goal's value and bound, as far as this page has watched them.

import { ACCENT, MUTED } from "../chart/palette.js";
import { Pen } from "../chart/pen.js";
import { h } from "../ui/dom.js";
import { number } from "../ui/words.js";

const [WIDTH, HEIGHT, INSET] = [96, 44, 3];

export class Trend {
  element = h("canvas.trend", { role: "img", hidden: true });
  #pen = new Pen(this.element);
  #points = [];

  add({ value, bound }) {
    const points = this.#points;
    points.push({ at: performance.now(), value, bound });
    if (points.length < 2) return;
    const all = points.flatMap((point) => [point.value, point.bound ?? point.value]);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    const x = (at) =>
      INSET + ((WIDTH - 4 * INSET) * (at - points[0].at)) / (points.at(-1).at - points[0].at || 1);
    const y = (level) => HEIGHT - INSET - ((HEIGHT - 2 * INSET) * (level - low)) / (high - low || 1);
    const steps = (field) =>
      points.flatMap((point, index) => {
        const until = points[index + 1] ? x(points[index + 1].at) : WIDTH;
        return point[field] === null
          ? []
          : [
              [x(point.at), y(point[field])],
              [until, y(point[field])],
            ];
      });
    this.#pen.begin(WIDTH, HEIGHT);
    this.#pen.context.setLineDash([2, 2]);
    this.#pen.line(steps("bound"), MUTED);
    this.#pen.context.setLineDash([]);
    this.#pen.line(steps("value"), ACCENT);
    this.element.title = `From ${number(points[0].value)} to ${number(value)}. The dotted line is the bound.`;
    this.element.hidden = false;
  }
}
