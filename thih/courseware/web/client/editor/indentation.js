// Indenting by Haskell's layout rule, as far as the lines above the cursor tell.

import { indentLess, indentMore } from "@codemirror/commands";
import { countColumn, StateEffect, StateField } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const STEP = 2;
const TOKEN =
  /--+(?![!#$%&*+./<=>?@\\^|~:]).*|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\[^']+)'|[\p{L}\p{N}_']+|[-!#$%&*+./<=>?@\\^|~:]+|\S/gu;
const OPENS_A_BLOCK = ["do", "let", "of", "where"];
const NEEDS_MORE = ["=", "->", "<-", "$", "then", "else", "in", "if"];
const CLOSERS = { ")": "(", "]": "[", "}": "{", in: "let" };

function tokensOf(text) {
  const found = [...text.matchAll(TOKEN)].filter(([word]) => !/^--+(\s|\w|$)/.test(word));
  return found.map((match) => ({ word: match[0], column: countColumn(text, 8, match.index) }));
}

/** The blocks and brackets that a line leaves open, outermost first, each with the column of its items. */
function opened(tokens) {
  const open = [];
  tokens.forEach(({ word, column }, index) => {
    const closed = open.findLastIndex((each) => each.word === CLOSERS[word]);
    if (closed >= 0) open.length = closed;
    else if ("([{".includes(word)) open.push({ word, column });
    else if (OPENS_A_BLOCK.includes(word)) open.push({ word, column: tokens[index + 1]?.column });
  });
  return open.filter(({ column }) => column !== undefined);
}

/** The column in which the line after `text` most likely starts. */
function following(text) {
  const tokens = tokensOf(text);
  const own = opened(tokens).at(-1)?.column ?? countColumn(text.match(/^\s*/)[0], 8);
  const last = tokens.at(-1)?.word;
  if (tokens[0]?.word === "module" && last === "where") return own;
  return OPENS_A_BLOCK.includes(last) || NEEDS_MORE.includes(last) ? own + STEP : own;
}

/** The columns in which this line could go on with a block that is open above it, in rising order. */
function stops(doc, number) {
  const found = new Set([0]);
  let limit = Infinity;
  for (let above = number - 1; above > 0 && limit > 0; above--) {
    const { text } = doc.line(above);
    const tokens = tokensOf(text);
    if (!tokens.length || tokens[0].column >= limit) continue;
    if (limit === Infinity) found.add(following(text)).add(tokens[0].column + STEP);
    for (const { column } of [tokens[0], ...opened(tokens)]) if (column < limit) found.add(column);
    limit = tokens[0].column;
  }
  return [...found].sort((a, b) => a - b);
}

function newLine(view) {
  const { from, to } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const before = line.text.slice(0, from - line.from);
  const spaces = view.state.sliceDoc(to, view.state.doc.lineAt(to).to).match(/^\s*/)[0];
  const isBlank = !before.trim();
  const insert = `\n${isBlank ? before + spaces : " ".repeat(following(before))}`;
  const start = isBlank ? line.from : from;
  return change(view, { from: start, to: to + spaces.length, insert });
}

function change(view, changes) {
  const selection = { anchor: changes.from + changes.insert.length };
  view.dispatch({ changes, selection, scrollIntoView: true, userEvent: "input.indent" });
  return true;
}

/** Moves the line to the next stop, if only blanks stand before the cursor. */
function shift(view, direction) {
  const { head, empty } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const [blanks] = line.text.match(/^\s*/);
  if (!empty || head > line.from + blanks.length || (direction < 0 && head === line.from)) return false;
  const [now, columns] = [countColumn(blanks, 8), stops(view.state.doc, line.number)];
  const next =
    direction > 0 ? (columns.find((c) => c > now) ?? now + STEP) : columns.findLast((c) => c < now);
  return change(view, { from: line.from, to: line.from + blanks.length, insert: " ".repeat(next) });
}

// Note [The Tab key]
// Whoever only passes through the editor must not be trapped in it, so Tab indents only once the visitor has
// typed or moved the cursor there. After Escape it moves the focus in any case.
const left = StateEffect.define();
const isAtWork = StateField.define({
  create: () => false,
  update: (was, change) =>
    !change.effects.some((effect) => effect.is(left)) &&
    (was || ["input", "delete", "select"].some((kind) => change.isUserEvent(kind))),
});

function tab(direction) {
  return (view) => {
    if (!view.state.field(isAtWork)) return false;
    const { from, to } = view.state.selection.main;
    if (to > view.state.doc.lineAt(from).to) return (direction > 0 ? indentMore : indentLess)(view);
    return shift(view, direction);
  };
}

export const indentation = [
  isAtWork,
  EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : left.of(null))),
  keymap.of([
    { key: "Enter", run: newLine },
    { key: "Tab", run: tab(1), shift: tab(-1) },
    { key: "Backspace", run: (view) => shift(view, -1) },
  ]),
];
