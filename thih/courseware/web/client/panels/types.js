// The messages, and the type of each top-level binding.

import { coloured } from "../editor/haskell.js";
import { h } from "../elements/dom.js";
import { messages } from "../elements/messages.js";
import { note } from "./panel.js";

const MOST_BINDINGS = 1000;

export class TypesPanel {
  name = "types";
  title = "Types";
  element = h("div", { class: "content" }, note("Loading the type checker…"));
  #reveal;

  constructor(host) {
    this.#reveal = host.reveal;
  }

  /** Each edit is checked anyway, so there is nothing more to ask for. */
  refresh() {}

  render(reply) {
    const bindings = reply.bindings ?? [];
    const rows = bindings.slice(0, MOST_BINDINGS).map((binding) => this.#row(binding));
    this.element.replaceChildren(...messages(reply, this.#reveal), h("ul", { class: "bindings" }, rows));
    if (bindings.length > rows.length)
      this.element.append(note(`… and ${bindings.length - rows.length} more.`));
    if (!rows.length && !reply.diagnostics.length)
      this.element.append(note("Define something to see its type."));
  }

  #row(binding) {
    const onclick = () => this.#reveal({ from: binding.from, to: binding.from });
    const name = h("button", { class: "link", title: "Show in the editor", onclick }, binding.name);
    return h("li", name, " ", coloured(`:: ${binding.type}`));
  }
}
