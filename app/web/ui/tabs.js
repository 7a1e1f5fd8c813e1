// Tabs, of which only the open one is built.

import { fill, h, refill } from "./dom.js";
import { number } from "./words.js";

export class Tabs {
  #list = h("div.tabs", { role: "tablist", onkeydown: (event) => this.#step(event) });
  #panel = h("div.tab-panel", { role: "tabpanel" });
  #tabs = [];
  #open = null;
  element = h("section.card", this.#list, this.#panel);

  /** A tab is `{title, count, content}`, where `content()` builds it. The first that is not empty opens. */
  set(tabs) {
    this.#tabs = tabs.filter(Boolean);
    this.open(this.#open);
  }

  open(title) {
    const chosen = this.#tabs.find((tab) => tab.title === title) ?? this.#tabs.find((tab) => tab.count !== 0);
    this.#open = title;
    refill(
      this.#list,
      this.#tabs.map((tab) => this.#button(tab, tab === chosen)),
    );
    (this.#panel.ariaLabel === chosen.title ? refill : fill)(this.#panel, chosen.content());
    this.#panel.ariaLabel = chosen.title;
  }

  #button({ title, count }, chosen) {
    const onclick = () => this.open(title);
    const properties = { role: "tab", ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1, onclick };
    return h("button", properties, title, count !== undefined && h("span.count", number(count)));
  }

  #step(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next =
      ([...this.#list.children].indexOf(event.target) + step + this.#tabs.length) % this.#tabs.length;
    this.open(this.#tabs[next].title);
    this.#list.children[next].focus();
  }
}
