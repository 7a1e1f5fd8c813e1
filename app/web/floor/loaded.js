// A part of the page that is fetched when it is first opened.

import { get } from "../service/api.js";
import { fill, h } from "../ui/dom.js";
import { failure, loading } from "../ui/states.js";

/** `draw(answer, redraw)` builds it. `redraw(answer)` shows a newer answer in its place. */
export function loaded(route, signal, draw) {
  const frame = h("div", loading());
  const redraw = (answer) => fill(frame, draw(answer, redraw));
  const load = () => get(route, signal).then(redraw, (error) => signal.aborted || fill(frame, failure(error, load)));
  load();
  return frame;
}
