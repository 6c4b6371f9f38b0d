// The field of a prompt. Enter submits it, and the arrow keys recall earlier inputs.

import { startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { colouring } from "./haskell.js";

export class Line {
  #view;
  #inputs = [];
  #recalled = 0;
  #draft = "";

  /** `onSubmit(text)` says whether it has taken the text. */
  constructor({ root, label, invitation, onSubmit, extensions }) {
    const isAfterWord = ({ state }) => /\S/.test(state.sliceDoc(0, state.selection.main.head).slice(-1));
    this.#view = new EditorView({
      root,
      extensions: [
        history(),
        bracketMatching(),
        colouring,
        placeholder(invitation),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, enterkeyhint: "go" }),
        keymap.of([
          { key: "Enter", run: () => this.#submit(onSubmit), shift: insertNewlineKeepIndent },
          { key: "ArrowUp", run: () => this.#recall(-1) },
          { key: "ArrowDown", run: () => this.#recall(1) },
          { key: "Tab", run: (view) => isAfterWord(view) && startCompletion(view) },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        extensions,
      ],
    });
    this.element = this.#view.dom;
  }

  focus() {
    this.#view.focus();
  }

  #submit(onSubmit) {
    const text = this.#view.state.doc.toString();
    if (/^\s*:\{/.test(text) && !/^\s*:\}\s*$/m.test(text)) return insertNewlineKeepIndent(this.#view);
    if (!text.trim() || !onSubmit(text)) return true;
    if (text !== this.#inputs.at(-1)) this.#inputs.push(text);
    this.#recalled = this.#inputs.length;
    return this.#show("");
  }

  #recall(step) {
    const { doc, selection } = this.#view.state;
    const index = this.#recalled + step;
    const isAtTheEdge = doc.lineAt(selection.main.head).number === (step < 0 ? 1 : doc.lines);
    if (!isAtTheEdge || index < 0 || index > this.#inputs.length) return false;
    if (this.#recalled === this.#inputs.length) this.#draft = doc.toString();
    this.#recalled = index;
    return this.#show(this.#inputs[index] ?? this.#draft);
  }

  #show(insert) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, selection: { anchor: insert.length } });
    return true;
  }
}
