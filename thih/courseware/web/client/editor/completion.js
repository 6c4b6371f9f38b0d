// Offering the ways to finish a word, with their types.

import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { Latest } from "../python/engine.js";

/** A shorter word is mostly a variable that is complete already. */
const WORTH_OFFERING = /[\p{L}\p{N}_']{2}$|\p{Lu}[\p{L}\p{N}_']*\.[\p{L}]?$/u;

/** `request(text, cursor)` gives a method with its parameters. */
export function completing(engine, request) {
  const latest = new Latest(engine);
  const source = async (context) => {
    if (!context.explicit && !context.matchBefore(WORTH_OFFERING)) return null;
    const reply = await latest.request(...request(context.state.doc.toString(), context.pos));
    const typed = reply?.completions && context.state.sliceDoc(reply.from, context.pos);
    if (!reply?.completions?.some(({ name }) => name !== typed)) return null;
    const options = reply.completions.map(({ name, sort, type }) => ({
      label: name,
      detail: type ? `:: ${type}` : sort,
      boost: sort === "local" ? 1 : 0,
    }));
    const validFor = (word) => word.startsWith(typed) && /^[\p{L}\p{N}_']*$/u.test(word.slice(typed.length));
    return { from: reply.from, options, validFor };
  };
  return [
    // As nothing is chosen at first, Enter still ends the line.
    autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    Prec.highest(keymap.of([{ key: "Tab", run: acceptFirst }])),
  ];
}

function acceptFirst(view) {
  if (!completionStatus(view.state)) return false;
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}
