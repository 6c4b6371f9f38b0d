// What both custom elements share: a shadow tree that the page's styles and shortcuts do not reach.

import base from "../styles/base.css";
import editor from "../styles/editor.css";
import messages from "../styles/messages.css";
import { addStyles, h } from "./dom.js";
import { followPage, leavePage } from "./theme.js";

/** A subclass has `build(root)`, which is called once, when the element first enters a page. */
export class Widget extends HTMLElement {
  #css;

  constructor(css) {
    super();
    this.#css = css;
  }

  connectedCallback() {
    if (!this.shadowRoot) this.#create();
    followPage(this, this.shadowRoot.firstChild);
  }

  disconnectedCallback() {
    leavePage(this);
  }

  #create() {
    const root = h("div", { class: "root" });
    this.attachShadow({ mode: "open" }).append(root);
    addStyles(this.shadowRoot, [base, editor, messages, this.#css].join("\n"));
    // Slides and documentation themes take plain keys for themselves, unless they see a text field.
    for (const type of ["keydown", "keypress", "keyup"]) {
      root.addEventListener(type, (event) => {
        if (!(event.ctrlKey || event.metaKey)) event.stopPropagation();
      });
    }
    this.build(root);
  }
}
