// Errors and warnings, with their places and hints.

import { h } from "./dom.js";

// Code stands between backquotes, and may itself hold an infix `name`.
const QUOTED = /`((?:[^`]|(?<=[ (])`[\w'.]+`)+)`/;

/** Pieces that are words and code by turns. */
export function alternating(pieces) {
  return pieces.map((piece, index) => (index % 2 ? h("code", piece) : piece));
}

export function sentence(text) {
  return alternating(text.split(QUOTED));
}

/** With `reveal`, each place is a button that shows it in the editor. */
export function message(diagnostic, reveal) {
  const places = diagnostic.place ? [diagnostic.place, ...diagnostic.related] : [];
  const shown = reveal ? places : places.filter(({ label }) => label);
  const fixes = diagnostic.fixes?.filter(({ apply }) => apply) ?? [];
  return h(
    "div",
    { class: `message ${diagnostic.severity}` },
    h(
      "p",
      h("span", { class: "badge" }, diagnostic.code.replaceAll("-", " ")),
      " ",
      sentence(diagnostic.message),
    ),
    shown.map((each) => place(each, reveal)),
    diagnostic.hints.map((hint) => h("p", { class: "hint" }, h("b", "Hint"), " ", sentence(hint))),
    fixes.length ? h("p", { class: "fixes" }, fixes.map(fixButton)) : null,
  );
}

function fixButton({ title, apply }) {
  return h("button", { title: "Make this change", onclick: apply }, h("b", "Fix"), " ", sentence(title));
}

export function messages(reply, reveal) {
  return (reply.diagnostics ?? []).map((diagnostic) => message(diagnostic, reveal));
}

export function place(where, reveal) {
  const position = `${where.line}:${where.column}`;
  const link =
    reveal &&
    h("button", { class: "link", title: "Show in the editor", onclick: () => reveal(where) }, position);
  return h(
    "p",
    { class: "place" },
    link ? [link, " "] : null,
    where.quote ? h("code", where.quote) : null,
    " ",
    sentence(where.label),
  );
}

/** A few words on a whole reply. */
export function summary({ status, diagnostics }) {
  const count = (severity) => diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  const some = (severity) => `${count(severity)} ${severity}${count(severity) === 1 ? "" : "s"}`;
  if (status === "ok") return count("warning") ? `Well typed, ${some("warning")}` : "Well typed";
  if (status === "error") return some("error");
  return { unsupported: "Not supported", limit: "Past a limit" }[status] ?? "Not checked";
}
