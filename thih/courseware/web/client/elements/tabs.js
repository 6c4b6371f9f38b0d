// Tabs as WAI-ARIA describes them: one stop for the Tab key, and arrows between them.

import { h } from "./dom.js";

export class Tabs {
  #tabs;
  #onSelect;

  /** Each of the `panels` has a `name`, a `title` and an `element`. */
  constructor(panels, onSelect) {
    this.#onSelect = onSelect;
    this.#tabs = panels.map((panel) => {
      const [id, panelId] = [`${panel.name}-tab`, `${panel.name}-panel`];
      const onclick = () => this.select(panel.name);
      return {
        panel,
        button: h("button", { role: "tab", id, "aria-controls": panelId, onclick }, panel.title),
        frame: h(
          "div",
          { role: "tabpanel", id: panelId, "aria-labelledby": id, tabindex: "0" },
          panel.element,
        ),
      };
    });
    const list = { role: "tablist", "aria-label": "Views", onkeydown: (event) => this.#move(event) };
    this.element = h(
      "div",
      { class: "tabs" },
      h(
        "div",
        list,
        this.#tabs.map(({ button }) => button),
      ),
      this.#tabs.map(({ frame }) => frame),
    );
  }

  /** An unknown name selects the first. */
  select(name) {
    const chosen = this.#tabs.find(({ panel }) => panel.name === name) ?? this.#tabs[0];
    for (const tab of this.#tabs) {
      tab.button.setAttribute("aria-selected", tab === chosen);
      tab.button.tabIndex = tab === chosen ? 0 : -1;
      tab.frame.hidden = tab !== chosen;
    }
    this.selected = chosen.panel;
    this.#onSelect();
  }

  #move(event) {
    const index = this.#tabs.findIndex(({ panel }) => panel === this.selected);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const { panel, button } = this.#tabs.at(target % this.#tabs.length);
    this.select(panel.name);
    button.focus();
  }
}
