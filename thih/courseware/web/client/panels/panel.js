// A view of the program that Python computes when it is looked at.

import { h } from "../elements/dom.js";
import { Latest } from "../python/engine.js";

export function note(...text) {
  return h("p", { class: "note" }, text);
}

/** A subclass has `request()`, which gives a method with its parameters, and `render(reply)`. */
export class Panel {
  #latest;
  #asked;
  controls = h("div", { class: "controls" });
  content = h("div", { class: "content" }, note("Loading…"));
  element = h("div", { class: "panel" }, this.controls, this.content);

  /** The `host` has the `engine`, the `editor`, `program()`, and `reveal(place)`. */
  constructor(name, title, host) {
    Object.assign(this, { name, title, host });
    this.#latest = new Latest(host.engine);
    this.controls.addEventListener("input", () => this.refresh());
  }

  async refresh() {
    const [method, own] = this.request();
    const parameters = { program: this.host.program(), ...own };
    const asked = JSON.stringify(parameters);
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.content.ariaBusy = "true";
    const reply = await this.#latest.request(method, parameters);
    if (!reply) return;
    this.content.ariaBusy = "false";
    this.render(reply);
  }
}
