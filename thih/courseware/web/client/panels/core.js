// The program in Core: with its dictionaries, and with them specialized away.

import { coloured } from "../editor/haskell.js";
import { codeField, h, labelled } from "../elements/dom.js";
import { messages } from "../elements/messages.js";
import { note, Panel } from "./panel.js";

class CorePanel extends Panel {
  types = h("input", { type: "checkbox" });

  constructor(name, title, host) {
    super(name, title, host);
    this.controls.append(h("label", this.types, h("span", "Type arguments")));
  }

  render(reply) {
    if (reply.status !== "ok") this.content.replaceChildren(...messages(reply, this.host.reveal));
    else
      this.content.replaceChildren(
        reply.core ? h("pre", coloured(reply.core)) : note("Nothing is defined yet."),
      );
  }
}

export class DictionariesPanel extends CorePanel {
  constructor(host) {
    super("dictionaries", "Dictionaries", host);
  }

  request() {
    return ["elaborate", { types: this.types.checked }];
  }
}

export class SpecializedPanel extends CorePanel {
  #entry = codeField("input", { placeholder: "main, or f :: Int -> Int" });

  constructor(host) {
    super("specialized", "Specialized", host);
    this.controls.prepend(labelled("Start from", this.#entry));
  }

  request() {
    return ["specialize", { entry: this.#entry.value, types: this.types.checked }];
  }
}
