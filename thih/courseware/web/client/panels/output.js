// Running the program. Nothing runs until the visitor asks for it.

import { codeField, h, labelled } from "../elements/dom.js";
import { messages } from "../elements/messages.js";
import { note } from "./panel.js";
import { Terminal } from "./terminal.js";

export class OutputPanel {
  name = "output";
  title = "Output";
  expression = codeField("input", { placeholder: "main, or any expression", enterkeyhint: "go" });
  stdin = codeField("textarea", {
    rows: "2",
    placeholder: "all of it, or nothing to type it as the program asks",
  });
  button = h("button", { class: "primary run", title: "Ctrl-Enter", onclick: () => this.#toggle() }, "Run");
  #ending = h("div", { role: "status" });
  #isRunning = false;
  #host;
  #terminal;

  /** Beside what a `Panel` needs, the `host` has `seconds()` and `select(name)`. */
  constructor(host) {
    this.#host = host;
    this.#terminal = new Terminal(host);
    Object.assign(this.#terminal.printed, { role: "log", ariaLabel: "What the program printed" });
    this.expression.onkeydown = (event) => {
      if (event.key === "Enter") this.run();
    };
    this.element = h(
      "div",
      { class: "panel" },
      h(
        "div",
        { class: "controls form" },
        labelled("Evaluate", this.expression),
        labelled("Input", this.stdin),
      ),
      h("div", { class: "content" }, this.#terminal.element, this.#ending),
    );
    this.clear();
  }

  refresh() {}

  clear() {
    this.stop();
    this.#terminal.clear();
    this.#ending.replaceChildren(note("Press Run, or Ctrl-Enter in the editor."));
  }

  async run() {
    this.clear();
    this.#host.select(this.name);
    this.#show(true, note("Running…"));
    const parameters = {
      program: this.#host.program(),
      expression: this.expression.value,
      stdin: this.stdin.value,
    };
    const reply = await this.#terminal.run("run", parameters);
    if (!reply) return;
    if (reply.status !== "ok") this.#show(false, ...messages(reply, this.#host.reveal));
    else this.#show(false, note(reply.exited ? `Ended with exit code ${reply.exited}.` : "Finished."));
  }

  stop() {
    if (!this.#isRunning) return;
    this.#terminal.stop();
    this.#show(false, note("Stopped."));
  }

  #toggle() {
    if (this.#isRunning) this.stop();
    else this.run();
  }

  #show(isRunning, ...ending) {
    this.#isRunning = isRunning;
    this.button.textContent = isRunning ? "Stop" : "Run";
    this.button.classList.toggle("stop", isRunning);
    this.#ending.replaceChildren(...ending);
  }
}
