// The parts of the stepper, as elements. A child that is a string always becomes text, never markup.

import { rewritten, showType } from "./types.js";

const TERM_WIDTH = 40;

export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const code = (...text) => make("code", {}, text);

/** What stands between backquotes becomes code. */
export const sentence = (text) => text.split("`").map((part, n) => (n % 2 ? code(part) : part));

/** Places count characters, and not the halves into which JavaScript splits some. */
export function markedSource(source, [from, to]) {
  const characters = Array.from(source);
  const part = (start, end) => characters.slice(Math.max(start, 0), end).join("");
  return [part(0, Math.max(from, 0)), make("mark", {}, part(from, to)), part(to)];
}

/** A titled list. Each row is its text, and whether to draw the eye to it. */
export function listing(title, rows) {
  const items = rows.map(([text, isNew]) => make("li", { className: isNew ? "thih-new" : "" }, code(text)));
  const list = items.length ? make("ul", { ariaLabel: title }, items) : make("p", {}, "none");
  return make("div", {}, make("strong", {}, title), list);
}

export function substitutionRows(now, before) {
  const text = (s, name) => s.has(name) && `${name} := ${showType(s.get(name))}`;
  const names = [...now.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return names.map((name) => [text(now, name), text(now, name) !== text(before, name)]);
}

export function contextRows({ assumptions }, judgement, s) {
  return (judgement.context ?? []).map((n) => `${assumptions[n][0]} :: ${rewritten(s, assumptions[n][1])}`);
}

/**
 * The judgements that have begun by step `position`, with their types under the substitution `now`.
 * The `current` one is shown in any case, as a quiz asks about it; its rule is then left open.
 */
export function grownTree(replay, { position, current, now, before, hasFailed, isInline, visit }) {
  const { judgements } = replay;
  const contexts = [...new Set(["", ...judgements.map(({ context }) => String(context ?? ""))])];
  const isShown = (judgement) => judgement.begins <= position || judgement === current;
  const written = (judgement) => contextRows(replay, judgement, now).join(", ");

  function context(judgement) {
    if (!judgement.context) return "";
    const name = ["Γ", make("sub", {}, contexts.indexOf(String(judgement.context)) || "")];
    return [make("span", { className: "thih-context" }, isInline ? code(written(judgement)) : name), " ⊢ "];
  }

  function draw(judgement) {
    const { term, begins, ends } = judgement;
    const isDone = ends !== null && ends <= position;
    const type = isDone ? rewritten(now, judgement.type) : "?";
    const isNew = isDone && (ends === position || type !== rewritten(before, judgement.type));
    const state = judgement !== current ? "" : hasFailed ? "thih-current thih-failed" : "thih-current";
    const text = make(
      "span",
      { title: term, onclick: () => visit(Math.min(begins, position)) },
      context(judgement),
      code(term.length > TERM_WIDTH ? `${term.slice(0, TERM_WIDTH - 1)}…` : term, " :: "),
      make("code", { className: isNew ? "thih-new" : isDone ? "" : "thih-open" }, type),
    );
    const premises = judgement.premises.map((n) => judgements[n]).filter(isShown);
    return make(
      "div",
      { className: "thih-tree" },
      make("div", { className: "thih-premises" }, premises.map(draw)),
      make("div", { className: `thih-conclusion ${state}` }, text),
      make("div", { className: "thih-rule" }, begins <= position ? judgement.rule : "?"),
    );
  }

  return draw(judgements[0]);
}
