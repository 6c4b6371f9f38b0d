// A CodeMirror editor for Haskell.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { message, place } from "../elements/messages.js";
import { colouring } from "./haskell.js";
import { indentation } from "./indentation.js";

export class Editor {
  #view;

  /** `root` is the shadow root that it will stand in. Ctrl-Enter calls `onSubmit`. */
  constructor({ root, label, onSubmit, onChange, extensions = [] }) {
    const submit = () => {
      onSubmit();
      return true;
    };
    this.#view = new EditorView({
      root,
      extensions: [
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        bracketMatching(),
        colouring,
        indentation,
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
        EditorState.tabSize.of(8),
        EditorView.contentAttributes.of({ "aria-label": label }),
        keymap.of([
          { key: "Mod-Enter", run: submit },
          { key: "F8", run: nextDiagnostic },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        extensions,
      ],
    });
    this.element = this.#view.dom;
  }

  get value() {
    return this.#view.state.doc.toString();
  }

  /** This can be undone, unless there was nothing before. */
  set value(insert) {
    const { length } = this.#view.state.doc;
    const annotations = length ? isolateHistory.of("full") : Transaction.addToHistory.of(false);
    this.#view.dispatch({ changes: { from: 0, to: length, insert }, selection: { anchor: 0 }, annotations });
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  get hasFocus() {
    return this.#view.hasFocus;
  }

  get selection() {
    return this.#view.state.selection.main;
  }

  reveal({ from, to }) {
    const [anchor, head] = [from, to].map((position) => Math.min(position, this.#view.state.doc.length));
    this.#view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Gives each fix its `apply()`, which does nothing once the text that it was found for has changed. */
  enableFixes(diagnostics) {
    const { doc } = this.#view.state;
    for (const fix of diagnostics.flatMap(({ fixes }) => fixes ?? [])) {
      fix.apply = () => {
        if (!this.#view.state.doc.eq(doc)) return;
        const changes = this.#view.state.changes(fix.changes);
        const selection = { anchor: changes.mapPos(fix.changes.at(-1).to, 1) };
        this.#view.dispatch({
          changes,
          selection,
          scrollIntoView: true,
          annotations: isolateHistory.of("full"),
        });
        this.#view.focus();
      };
    }
  }

  /** Underline each message's place, and more faintly the others that take part. */
  underline(diagnostics) {
    const marks = diagnostics
      .filter(({ place }) => place)
      .flatMap((diagnostic) => {
        const mark = ({ from, to }, severity, renderMessage) => {
          return { from, to, severity, renderMessage, message: diagnostic.message };
        };
        const others = diagnostic.related.filter(({ label }) => label);
        return [
          mark(diagnostic.place, diagnostic.severity, () => message(diagnostic)),
          ...others.map((other) => mark(other, "hint", () => place(other))),
        ];
      });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }
}
