// Builds elements. A string always becomes a text node, so users' text can never become markup.

/** `h("p.note", {title}, ...children)`. The properties may be left out; null and false children are skipped. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  if (tag === "button") element.type = "button";
  const {
    style,
    attributes = {},
    ...properties
  } = children[0]?.constructor === Object ? children.shift() : {};
  Object.assign(element, properties);
  Object.assign(element.style, style);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

/** Like `fill`, for content that is redrawn while someone may be using it by keyboard. */
export function refill(element, ...children) {
  const controls = () => [...element.querySelectorAll("a, button, input, select")];
  const focused = controls().indexOf(document.activeElement);
  fill(element, children);
  controls()[focused]?.focus({ preventScroll: true });
}

export function heading(title, details, ...actions) {
  document.title = `${title} · Testfloor`;
  return h(
    "div.heading",
    h("div.titles", h("h1", title), h("div.details", details)),
    h("div.actions", actions),
  );
}

/** A list of names and values, without those that have no value. */
export function facts(pairs) {
  const known = pairs.filter((pair) => pair && pair[1] != null && pair[1] !== false);
  return h(
    "dl.facts",
    known.map(([name, value]) => [h("dt", name), h("dd", value)]),
  );
}
