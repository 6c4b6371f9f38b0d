// How the type of one definition was found.

import { addStyles, labelled, menu, options } from "../elements/dom.js";
import { messages } from "../elements/messages.js";
import { mountSteppers } from "../packages/thih/explanation/stepper/stepper.js";
import { note, Panel } from "./panel.js";

const AT_THE_CURSOR = ["", "the one at the cursor"];
const METHODS = [
  ["w", "Algorithm W"],
  ["constraints", "constraints"],
  ["default", "thih's own"],
];
const REFUSED = "The textbook methods cannot type this definition, so these are thih's own steps.";

export class DerivationPanel extends Panel {
  #choice = menu({}, [AT_THE_CURSOR]);
  #method = menu({}, METHODS);
  #html;
  #isStyled = false;

  constructor(host) {
    super("derivation", "Derivation", host);
    this.controls.append(labelled("Definition", this.#choice), labelled("Method", this.#method));
  }

  offer(bindings) {
    const chosen = this.#choice.value;
    const names = bindings.filter(({ sort }) => sort === "value").map(({ name }) => name);
    // A chosen definition stays chosen while an error hides its type.
    const kept = new Set(chosen ? [...names, chosen] : names);
    this.#choice.replaceChildren(...options([AT_THE_CURSOR, ...[...kept].map((name) => [name, name])]));
    this.#choice.value = chosen;
  }

  request() {
    const cursor = this.host.editor.selection.head;
    return ["explain", { name: this.#choice.value, cursor, method: this.#method.value }];
  }

  render(reply) {
    if (!reply.html) {
      this.content.replaceChildren(
        ...messages(reply, this.host.reveal),
        note("There is no definition to explain."),
      );
    } else if (reply.html !== this.#html) {
      if (!this.#isStyled) addStyles(this.element.getRootNode(), reply.css);
      this.#isStyled = true;
      // The only markup that comes from Python, where thih.explanation.html escapes the user's text.
      this.content.innerHTML = reply.html;
      if (reply.refused) this.content.prepend(note(REFUSED));
      mountSteppers(this.content);
    }
    this.#html = reply.html;
  }
}
