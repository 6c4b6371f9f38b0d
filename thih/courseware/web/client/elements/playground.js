// <thih-playground>: an editor, and views of the program in it.

import { EditorView } from "@codemirror/view";
import { completing } from "../editor/completion.js";
import { Editor } from "../editor/editor.js";
import { TypeBar, typeOnHover } from "../editor/typings.js";
import { PANELS } from "../panels/index.js";
import { Latest } from "../python/engine.js";
import css from "../styles/playground.css";
import prompt from "../styles/prompt.css";
import { h, menu, ownText } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { Keeper } from "./keeping.js";
import { summary } from "./messages.js";
import { progressBar } from "./progress.js";
import { Sharing } from "./sharing.js";
import { Tabs } from "./tabs.js";
import { Widget } from "./widget.js";

const DIALECTS = [
  ["ghc", "GHC"],
  ["haskell98", "Haskell 98"],
];
const RUN_SECONDS = 10;

/** Long enough to take a burst of events as one, and too short to be felt. */
const PAUSE_MILLISECONDS = 25;

export class Playground extends Widget {
  #engine;
  #checks;
  #sharing;
  #editor;
  #typeBar;
  #panels;
  #tabs;
  #timer;
  #keeper;
  #start;
  #isChecked = false;
  #dialect = menu({ "aria-label": "Dialect", onchange: () => this.#edited() }, DIALECTS);
  #verdict = h("span", { class: "verdict", role: "status", "aria-label": "Verdict" }, "Loading…");

  constructor(engine, site) {
    super(css + prompt);
    this.#engine = engine;
    this.#checks = new Latest(engine);
    this.#typeBar = new TypeBar(engine);
    this.#sharing = new Sharing(site, () => this.state);
  }

  /** The program's text. */
  get value() {
    return this.#editor?.value ?? ownText(this);
  }

  set value(source) {
    if (this.#editor) this.#editor.value = source;
    else this.textContent = source;
  }

  /** All that a link holds. This and `notify` are for the site's own page. */
  get state() {
    const { expression, stdin } = this.#panels.output;
    return { ...this.#program(), expression: expression.value, stdin: stdin.value };
  }

  set state({ source, dialect, expression, stdin, tab }) {
    this.#dialect.value = DIALECTS.some(([name]) => name === dialect) ? dialect : "ghc";
    this.#panels.output.expression.value = expression ?? "";
    this.#panels.output.stdin.value = stdin ?? "";
    this.#panels.output.clear();
    this.#editor.value = source;
    this.#edited();
    this.#tabs.select(tab);
  }

  notify(text) {
    this.#sharing.tell(text);
  }

  build(root) {
    const program = () => this.#program();
    this.#editor = new Editor({
      root: this.shadowRoot,
      label: "Haskell program",
      onSubmit: () => this.#panels.output.run(),
      onChange: () => this.#edited(),
      extensions: [
        typeOnHover(this.#engine, program),
        completing(this.#engine, (_, cursor) => ["complete", { program: program(), cursor }]),
        EditorView.updateListener.of(({ selectionSet }) => selectionSet && this.#moved()),
      ],
    });
    const host = {
      engine: this.#engine,
      root: this.shadowRoot,
      editor: this.#editor,
      program,
      reveal: (place) => this.#editor.reveal(place),
      select: (name) => this.#tabs.select(name),
      seconds: () => Math.max(Number(this.getAttribute("time-limit")), 0) || RUN_SECONDS,
    };
    const panels = PANELS.map((Kind) => new Kind(host));
    this.#panels = Object.fromEntries(panels.map((panel) => [panel.name, panel]));
    this.#tabs = new Tabs(panels, () => this.#tabs.selected.refresh());
    const source = h("div", { class: "source" }, this.#editor.element, this.#typeBar.element);
    root.append(
      this.#toolbar(),
      progressBar(this.#engine),
      this.#sharing.strip,
      h("div", { class: "split" }, source, this.#tabs.element),
    );
    this.#restore();
    this.#panels.output.element.addEventListener("input", () => this.#keep());
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    for (const panel of Object.values(this.#panels)) panel.stop?.();
  }

  #restore() {
    const initial = this.#initialState();
    this.state = initial;
    this.#start = this.state;
    const keeper = new Keeper(this, (text) => queueMicrotask(() => this.notify(text)));
    const kept = keeper.read(this.#start);
    if (kept) this.state = { ...kept.work, tab: initial.tab };
    if (kept?.isOutdated) this.notify("This is your work on an earlier version. Reset gives the new one.");
    this.#keeper = keeper;
  }

  #keep() {
    this.#keeper?.write(JSON.stringify(this.state) === JSON.stringify(this.#start) ? null : this.state);
  }

  #reset() {
    const [work, tab] = [this.state, this.#tabs.selected.name];
    if (JSON.stringify(work) === JSON.stringify(this.#start)) return;
    this.state = { ...this.#start, tab };
    const onclick = () => (this.state = { ...work, tab });
    this.#sharing.tell("The program is as it was given.", h("button", { onclick }, "Undo"));
  }

  #toolbar() {
    const titles = EXAMPLES.map(({ title }, index) => [String(index), title]);
    const examples = menu({ "aria-label": "Examples" }, [["", "Examples"], ...titles]);
    examples.onchange = () => {
      if (examples.value) this.state = EXAMPLES[examples.value];
    };
    const menus = [this.hasAttribute("examples") ? examples : null, this.#dialect];
    return h(
      "div",
      { class: "toolbar" },
      menus,
      this.#verdict,
      this.#startsWithExample() ? null : h("button", { onclick: () => this.#reset() }, "Reset"),
      this.#sharing.button,
      this.#panels.output.button,
    );
  }

  #startsWithExample() {
    return this.hasAttribute("examples") && !ownText(this);
  }

  #initialState() {
    if (this.#startsWithExample()) return EXAMPLES[0];
    const attributes = ["dialect", "expression", "stdin", "tab"].map((name) => [
      name,
      this.getAttribute(name),
    ]);
    return { source: ownText(this), ...Object.fromEntries(attributes) };
  }

  #program() {
    return { source: this.#editor.value, dialect: this.#dialect.value };
  }

  #moved() {
    if (this.#isChecked) this.#soon(() => this.#followCursor());
  }

  #edited() {
    this.#isChecked = false;
    this.#verdict.ariaBusy = "true";
    this.#checks.cancel();
    this.#panels.output.stop();
    this.#sharing.tell();
    this.#keep();
    this.#soon(() => this.#check());
  }

  #soon(action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, PAUSE_MILLISECONDS);
  }

  async #check() {
    const reply = await this.#checks.request("check", { program: this.#program() });
    if (!reply) return;
    this.#editor.enableFixes(reply.diagnostics);
    this.#editor.underline(reply.diagnostics);
    this.#panels.types.render(reply);
    for (const panel of Object.values(this.#panels)) panel.offer?.(reply.bindings ?? []);
    this.#verdict.textContent = summary(reply);
    this.#verdict.dataset.status = reply.status;
    this.#verdict.ariaBusy = "false";
    // After a failure of the worker, further questions about this text would only repeat it.
    this.#isChecked = "bindings" in reply;
    if (this.#isChecked) this.#followCursor();
    else this.#tabs.select("types");
    const detail = { version: 1, ...this.#program(), status: reply.status };
    this.dispatchEvent(new CustomEvent("thih-checked", { detail, bubbles: true, composed: true }));
  }

  #followCursor() {
    this.#tabs.selected.refresh();
    if (this.#editor.hasFocus) this.#typeBar.show(this.#program(), this.#editor.selection);
    else this.#typeBar.clear();
  }
}
