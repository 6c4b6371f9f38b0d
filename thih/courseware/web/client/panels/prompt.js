// A prompt in the scope of the editor's program. Its history is kept here: see conversation.py.

import { completing } from "../editor/completion.js";
import { coloured } from "../editor/haskell.js";
import { Line } from "../editor/line.js";
import { h } from "../elements/dom.js";
import { message, messages } from "../elements/messages.js";
import { note } from "./panel.js";
import { Terminal } from "./terminal.js";

const MOST_TURNS_SHOWN = 200;

export class PromptPanel {
  name = "prompt";
  title = "Prompt";
  #log = h("div", { role: "log", "aria-label": "Answers of the prompt" });
  #stop = h("button", { hidden: "", onclick: () => this.stop() }, "Interrupt");
  #sign = h("span", { class: "sign", "aria-hidden": "true" }, "thih>");
  #row;
  #line;
  #host;
  #terminal = null;
  #waiting = Promise.resolve();
  #loaded = "";
  #history = [];

  constructor(host) {
    this.#host = host;
    const request = (text, cursor) => ["complete_input", { ...this.#scope(), text, cursor }];
    this.#line = new Line({
      root: host.root,
      label: "Prompt",
      invitation: "an expression, a definition, :t, or :help",
      onSubmit: (text) => (this.#waiting = this.#waiting.then(() => this.#enter(text))),
      extensions: completing(host.engine, request),
    });
    this.#row = h("div", { class: "entry" }, this.#sign, this.#line.element, this.#stop);
    this.element = h("div", { class: "content conversation" }, this.#log, this.#row);
  }

  refresh() {}

  stop() {
    this.#terminal?.stop();
  }

  /** As `:reload` does, an edit of the program forgets what was defined here. */
  #scope() {
    const program = this.#host.program();
    return { program, history: JSON.stringify(program) === this.#loaded ? this.#history : [] };
  }

  async #enter(text) {
    const scope = this.#scope();
    if (this.#history.some((turn) => !turn.is_value) && !scope.history.length)
      this.#log.append(note("The program has changed, so the prompt starts afresh."));
    [this.#loaded, this.#history] = [JSON.stringify(scope.program), scope.history];
    const terminal = (this.#terminal = new Terminal(this.#host));
    const echo = h("div", { class: "entry" }, this.#sign.cloneNode(true), h("pre", coloured(text)));
    const turn = h("div", { class: "turn" }, echo, terminal.element);
    this.#log.append(turn);
    while (this.#log.children.length > MOST_TURNS_SHOWN) this.#log.firstChild.remove();
    this.#stop.hidden = false;
    this.#scroll();
    const reply = await terminal.run("enter", { ...scope, text });
    // The field for the program's input, or the button, may have had the focus.
    const { activeElement } = this.#host.root;
    if (activeElement === this.#stop || document.activeElement === document.body) this.#line.focus();
    this.#stop.hidden = true;
    this.#history = reply?.history ?? this.#history;
    this.#sign.textContent = reply?.prompt?.trimEnd() ?? this.#sign.textContent;
    turn.append(...this.#describe(reply));
    this.#scroll();
  }

  #describe(reply) {
    if (!reply) return [note("Interrupted.")];
    if (!reply.answers) return messages(reply);
    const parts = reply.answers.flatMap(({ text, diagnostics }) => [
      text ? h("pre", { class: "answer" }, text) : "",
      ...diagnostics.map((each) => message(each, each.isInProgram ? this.#host.reveal : null)),
    ]);
    return reply.isLoaded
      ? parts
      : [note("The program has errors, so its names are not in scope."), ...parts];
  }

  /** Only the panel scrolls, never the page around it. */
  #scroll() {
    this.element.parentElement.scrollTop = this.element.parentElement.scrollHeight;
  }
}
