// What one run prints, and the field in which it is given the lines that it asks for.

import { codeField, h } from "../elements/dom.js";
import { Latest } from "../python/engine.js";

const PAINT_MILLISECONDS = 50;

export class Terminal {
  printed = h("pre", { class: "printed" });
  element = h("div", this.printed);
  #unpainted = [];
  #host;
  #latest;
  #abandon = null;

  /** The `host` has the `engine`, and `seconds()`. */
  constructor(host) {
    this.#host = host;
    this.#latest = new Latest(host.engine);
  }

  /** The last reply, or null if the run is stopped. See Note [Input by replay] in streams.py. */
  async run(method, parameters) {
    const typed = [];
    const seed = Math.floor(Math.random() * 2 ** 31);
    const onOutput = (stream, text) => this.#print(stream, text);
    const options = { seconds: this.#host.seconds(), mayRunAway: true, onOutput };
    const field = codeField("input", {
      "aria-label": "Input for the program",
      placeholder: "a line of input",
      enterkeyhint: "send",
    });
    const end = h("button", { title: "Ctrl-D" }, "End input");
    const row = h("div", { class: "asking" }, field, end);
    // The field stays while the program thinks, so that the visitor can type ahead.
    const entries = [];
    let wake = () => {};
    const give = (entry) => {
      entries.push(entry);
      wake(true);
    };
    end.onclick = () => give("");
    field.onkeydown = (event) => {
      const isEnd = event.ctrlKey && event.key === "d";
      if (event.isComposing || !(isEnd || event.key === "Enter")) return;
      event.preventDefault();
      if (field.value || !isEnd) give(`${field.value}\n`);
      if (isEnd) give("");
      field.value = "";
    };
    try {
      for (;;) {
        const reply = await this.#latest.request(method, { ...parameters, typed, seed }, options);
        this.#paint();
        if (!reply?.isWaiting) return reply;
        if (!row.isConnected) {
          this.element.append(row);
          field.focus();
        }
        row.scrollIntoView({ block: "nearest" });
        if (!entries.length && !(await new Promise((resolve) => (wake = this.#abandon = resolve))))
          return null;
        typed.push(entries.shift());
        this.#print("typed", typed.at(-1));
      }
    } finally {
      row.remove();
    }
  }

  stop() {
    this.#latest.cancel();
    this.#abandon?.(false);
  }

  clear() {
    this.#unpainted = [];
    this.printed.replaceChildren();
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
      this.printed.append(h("span", { class: stream }, text));
  }
}
