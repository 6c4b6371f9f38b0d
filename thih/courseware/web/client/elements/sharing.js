// The Share button, and the strip under the toolbar that shows the link or what went wrong with one.

import { h } from "./dom.js";
import { toFragment } from "./links.js";

export class Sharing {
  button = h("button", { onclick: () => this.#share() }, "Share");
  strip = h("div", { class: "strip", role: "status" });
  #site;
  #state;

  constructor(site, state) {
    this.#site = site;
    this.#state = state;
  }

  tell(...content) {
    this.strip.replaceChildren(...content);
  }

  async #share() {
    try {
      const link = new URL(`index.html${await toFragment(this.#state())}`, this.#site).href;
      const field = h("input", { readonly: "", value: link, "aria-label": "Link to this program" });
      this.tell(h("span", (await copy(link)) ? "Link copied" : "Copy this link"), field);
      field.focus();
      field.select();
    } catch (error) {
      this.tell(error.message);
    }
  }
}

/** Only a secure page has a clipboard, and it may be refused. */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
