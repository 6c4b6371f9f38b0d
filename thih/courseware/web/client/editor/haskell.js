// Colouring Haskell, in the editor and outside it. The colours themselves are in styles/editor.css.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { h } from "../elements/dom.js";

const MOST_COLOURED = 100_000;

/** CodeMirror's mode sets the Prelude's names apart. Here they look like the user's own. */
function token(stream, state) {
  const style = haskell.token(stream, state);
  if (style === "builtin" || style === "qualifier") return /^[A-Z]/.test(stream.current()) ? "type" : null;
  return style === "integer" ? "number" : style;
}

const language = StreamLanguage.define({ ...haskell, token });

export const colouring = [language, syntaxHighlighting(classHighlighter)];

export function coloured(text) {
  if (text.length > MOST_COLOURED) return h("code", text);
  const code = h("code");
  const put = (piece, classes) => code.append(classes ? h("span", { class: classes }, piece) : piece);
  highlightCode(text, language.parser.parse(text), classHighlighter, put, () => put("\n"));
  return code;
}
