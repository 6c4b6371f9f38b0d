// The type of a part of the program: in a tooltip for the mouse, and in a bar for the keyboard and for touch.

import { hoverTooltip } from "@codemirror/view";
import { h } from "../elements/dom.js";
import { Latest } from "../python/engine.js";
import { coloured } from "./haskell.js";

const INVITATION = "Put the cursor in an expression, or select one, to see its type.";

/** An operator as it is written in a signature. */
function standingAlone(quote) {
  if (/^`[^`]+`$/.test(quote)) return quote.slice(1, -1);
  return /^[^\p{L}\p{N}\s_'"()[\]]+$/u.test(quote) ? `(${quote})` : quote;
}

function describe({ quote, type, general }) {
  return [
    h("div", coloured(standingAlone(quote)), coloured(` :: ${type}`)),
    general ? h("div", { class: "general" }, "in general ", coloured(general)) : "",
  ];
}

/** `program()` gives what the editor holds. Over a selection, the type is that of the whole. */
export function typeOnHover(engine, program) {
  const latest = new Latest(engine);
  const source = async (view, position, side) => {
    const { from, to } = view.state.selection.main;
    const character = side < 0 ? position - 1 : position;
    const [start, end] = from <= character && character < to ? [from, to] : [character, character];
    const typing = (await latest.request("type_at", { program: program(), start, end }))?.typing;
    if (!typing) return null;
    const create = () => ({ dom: h("div", { class: "typing" }, describe(typing)) });
    return {
      pos: Math.max(typing.from, view.state.doc.lineAt(position).from),
      end: typing.to,
      above: true,
      create,
    };
  };
  return hoverTooltip(source, { hoverTime: 200, hideOnChange: true });
}

export class TypeBar {
  #latest;
  element = h("div", { class: "typing bar", role: "status", "aria-label": "Type at the cursor" }, INVITATION);

  constructor(engine) {
    this.#latest = new Latest(engine);
  }

  clear() {
    this.#latest.cancel();
    this.element.replaceChildren(INVITATION);
  }

  async show(program, { from, to }) {
    const reply = await this.#latest.request("type_at", { program, ...meant(program.source, from, to) });
    if (reply) this.element.replaceChildren(...(reply.typing ? describe(reply.typing) : [INVITATION]));
  }
}

/** A cursor just after a word means that word, and a selection does not mean the spaces at its ends. */
function meant(source, from, to) {
  if (from === to) {
    const isAfterWord = /^[\s),\]]?$/.test(source.charAt(from)) && /\S/.test(source.charAt(from - 1));
    const character = isAfterWord ? from - 1 : from;
    return { start: character, end: character };
  }
  const text = source.slice(from, to);
  return { start: to - text.trimStart().length, end: from + text.trimEnd().length };
}
