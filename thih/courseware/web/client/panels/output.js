// Running the program. Nothing runs until the visitor asks for it.

import { codeField, h, labelled } from "../elements/dom.js";
import { messages } from "../elements/messages.js";
import { Latest } from "../python/engine.js";
import { note } from "./panel.js";

const PAINT_MILLISECONDS = 50;

export class OutputPanel {
  name = "output";
  title = "Output";
  expression = codeField("input", { placeholder: "main, or any expression", enterkeyhint: "go" });
  stdin = codeField("textarea", { rows: "2" });
  button = h("button", { class: "primary run", title: "Ctrl-Enter", onclick: () => this.#toggle() }, "Run");
  #printed = h("pre", { class: "printed", role: "log", "aria-label": "What the program printed" });
  #ending = h("div", { role: "status" });
  #unpainted = [];
  #isRunning = false;
  #host;
  #latest;

  /** Beside what a `Panel` needs, the `host` has `seconds()` and `select(name)`. */
  constructor(host) {
    this.#host = host;
    this.#latest = new Latest(host.engine);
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
      h("div", { class: "content" }, this.#printed, this.#ending),
    );
    this.clear();
  }

  refresh() {}

  clear() {
    this.stop();
    this.#printed.replaceChildren();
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
    const onOutput = (stream, text) => this.#print(stream, text);
    const reply = await this.#latest.request("run", parameters, {
      seconds: this.#host.seconds(),
      mayRunAway: true,
      onOutput,
    });
    if (!reply) return;
    if (reply.status !== "ok") this.#show(false, ...messages(reply, this.#host.reveal));
    else this.#show(false, note(reply.exited ? `Ended with exit code ${reply.exited}.` : "Finished."));
  }

  stop() {
    if (!this.#isRunning) return;
    this.#latest.cancel();
    this.#show(false, note("Stopped."));
  }

  #toggle() {
    if (this.#isRunning) this.stop();
    else this.run();
  }

  #show(isRunning, ...ending) {
    this.#paint();
    this.#isRunning = isRunning;
    this.button.textContent = isRunning ? "Stop" : "Run";
    this.button.classList.toggle("stop", isRunning);
    this.#ending.replaceChildren(...ending);
  }

  /** A program may write far more often than a page can be laid out. */
  #print(stream, text) {
    const last = this.#unpainted.at(-1);
    if (!last) setTimeout(() => this.#paint(), PAINT_MILLISECONDS);
    if (last?.stream === stream) last.text += text;
    else this.#unpainted.push({ stream, text });
  }

  #paint() {
    for (const { stream, text } of this.#unpainted.splice(0))
      this.#printed.append(h("span", { class: stream }, text));
  }
}
