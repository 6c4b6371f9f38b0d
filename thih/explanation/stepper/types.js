// Types as the stepper needs them: read, substituted into, and printed as `thih.paper` prints them.
// A type is a name, or `[function, argument]`. A scheme is `{ bound, preds, type }`.

const TOKEN = /[\p{L}_][\p{L}\p{N}_']*|\(,+\)|\(->\)|\(\)|\[\]|[()[\],.]|[^\s\p{L}\p{N}()[\],.]+|\S/gu;
const SPELLINGS = { "→": "->", "⇒": "=>", "∀": "forall", "(->)": "->" };

export const isVariable = (t) => typeof t === "string" && /^[\p{Ll}_]/u.test(t);
export const applied = (head, parts) => parts.reduce((f, x) => [f, x], head);
export const tuple = (parts) => applied(`(${",".repeat(parts.length - 1)})`, parts);

function spine(t) {
  const parts = [];
  for (; Array.isArray(t); t = t[0]) parts.unshift(t[1]);
  return [t, parts];
}

/** Throws a SyntaxError, whose message a student can read. */
export function parseScheme(text) {
  const tokens = text.replace(/τ(?=\d)/g, "t").match(TOKEN) ?? [];
  const next = () => SPELLINGS[tokens[0]] ?? tokens[0];
  const take = (token) => tokens[0] !== "(->)" && next() === token && tokens.shift();
  const fail = () => {
    throw new SyntaxError(tokens.length ? `\`${tokens[0]}\` is not expected there.` : "The type ends too early.");
  };
  const startsAtom = () => tokens[0] === "(->)" || /^([\p{L}_([]|:[^:=])/u.test(next() ?? "");

  function atom() {
    if (take("[")) {
      const element = arrow();
      return take("]") ? ["[]", element] : fail();
    }
    if (take("(")) {
      const parts = [arrow()];
      while (take(",")) parts.push(arrow());
      return take(")") ? (parts.length > 1 ? tuple(parts) : parts[0]) : fail();
    }
    if (!startsAtom()) fail();
    const name = next();
    tokens.shift();
    return name === "String" ? ["[]", "Char"] : name;
  }

  function arrow() {
    let t = atom();
    while (startsAtom()) t = [t, atom()];
    return take("->") ? applied("->", [t, arrow()]) : t;
  }

  const bound = [];
  while (take("forall")) {
    while (isVariable(next())) bound.push(tokens.shift());
    take(".") || fail();
  }
  let [preds, type] = [[], arrow()];
  if (take("=>")) {
    const [head, parts] = spine(type);
    [preds, type] = [head.startsWith("(,") ? parts : [type], arrow()];
  }
  return tokens.length ? fail() : { bound, preds, type };
}

export const parseType = (text) => parseScheme(text).type;

/** Precedence 1 brackets an arrow, and 2 an application too. */
export function showType(t, precedence = 0) {
  const [head, parts] = spine(t);
  const bracket = (own, text) => (own < precedence ? `(${text})` : text);
  if (head === "->" && parts.length === 2) return bracket(0, `${showType(parts[0], 1)} -> ${showType(parts[1])}`);
  if (head === "[]" && parts.length === 1) return `[${showType(parts[0])}]`;
  if (head.startsWith("(,") && parts.length === head.length - 1) return `(${parts.map((p) => showType(p)).join(", ")})`;
  const name = head === "->" ? "(->)" : head;
  return parts.length ? bracket(1, [name, ...parts.map((p) => showType(p, 2))].join(" ")) : name;
}

export function showScheme({ bound, preds, type }) {
  const context = preds.length ? `${showType(preds.length > 1 ? tuple(preds) : preds[0])} => ` : "";
  return (bound.length ? `forall ${bound.join(" ")}. ` : "") + context + showType(type);
}

/** A substitution is a Map from names to types. */
export function substitute(s, t) {
  return Array.isArray(t) ? [substitute(s, t[0]), substitute(s, t[1])] : (s.get(t) ?? t);
}

export function variablesOf(t) {
  return Array.isArray(t) ? [...new Set(t.flatMap(variablesOf))] : isVariable(t) ? [t] : [];
}

/** The substitution that acts as `earlier`, and then as the `[name, text]` pairs that a step `solves`. */
export function extended(earlier, solves) {
  const later = new Map(solves.map(([name, text]) => [name, parseType(text)]));
  return new Map([...[...earlier].map(([name, t]) => [name, substitute(later, t)]), ...later]);
}

/** Schemes with semicolons between them, under a substitution. It never mentions their bound variables. */
export function rewritten(s, text) {
  const one = (part) => {
    const { bound, preds, type } = parseScheme(part);
    return showScheme({ bound, preds: preds.map((p) => substitute(s, p)), type: substitute(s, type) });
  };
  return text.split("; ").map(one).join("; ");
}
