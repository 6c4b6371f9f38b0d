// Marks an answer in the quiz. Each marker gives what is wrong, or nothing if the answer is right.
// New and quantified variables may have any names, and an equation or a unifier either direction.

import { extended, isVariable, parseScheme, parseType, showType, substitute, tuple, variablesOf } from "./types.js";

/** Whether `given` is `expected`, once the variables that each side may rename are paired one to one. */
function alike(expected, given, isOurs, isTheirs, pairs = new Map()) {
  if (Array.isArray(expected) || Array.isArray(given)) {
    const same = (n) => alike(expected[n], given[n], isOurs, isTheirs, pairs);
    return Array.isArray(expected) && Array.isArray(given) && same(0) && same(1);
  }
  if (!isOurs(expected)) return expected === given && !isTheirs(given);
  if (!pairs.has(expected) && isTheirs(given) && ![...pairs.values()].includes(given)) pairs.set(expected, given);
  return pairs.get(expected) === given;
}

/** The parts between the commas or semicolons that no bracket encloses. */
function separated(text) {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += "([".includes(character) - ")]".includes(character);
    if (depth === 0 && ",;".includes(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.filter((part) => part.trim());
}

function sides(text, example) {
  const parts = text.split(/:=|\|->|↦|[=~≐]/);
  if (parts.length !== 2) throw new SyntaxError(`Write it as in \`${example}\`.`);
  return parts.map(parseType);
}

function upToNewNames(expected, given, { step, known }) {
  const isNew = (t) => isVariable(t) && !known.has(t);
  return alike(expected, given, (t) => step.fresh.includes(t), isNew);
}

const MARKERS = {
  choice: (text, answer) => (text === answer ? "" : `\`${text}\` does not apply here.`),

  type(text, answer, setting) {
    const [expected, given] = [parseType(answer), parseType(text)];
    if (upToNewNames(expected, given, setting)) return "";
    const solved = variablesOf(given).find((name) => setting.substitution.has(name));
    if (solved) return `\`${solved}\` has been solved: apply the substitution.`;
    const isShaped = alike(expected, given, isVariable, isVariable);
    if (isShaped && setting.step.fresh.length) return "The shape is right, but each use takes variables that are new.";
    return isShaped ? "The shape is right, but not the variables." : "That is not its type at this point.";
  },

  equation(text, answer, setting) {
    const [expected, given] = [tuple(sides(answer)), sides(text, "t1 = t2 -> t3")];
    const fits = [given, [given[1], given[0]]].some((pair) => upToNewNames(expected, tuple(pair), setting));
    return fits ? "" : "Take the types from the premises, and a new variable for what is not known yet.";
  },

  scheme(text, answer, { known }) {
    const [expected, given] = [parseScheme(answer), parseScheme(text.replace(/^.*::/, ""))];
    const isBound = (t) => (given.bound.length ? given.bound.includes(t) : isVariable(t) && !known.has(t));
    const pairs = new Map();
    if (!alike(expected.type, given.type, (t) => expected.bound.includes(t), isBound, pairs)) {
      const isShaped = alike(expected.type, given.type, isVariable, isVariable);
      return isShaped ? "Quantify just those variables that may be generalized." : "The type itself does not change.";
    }
    const listed = (preds) => [...new Set(preds.map((p) => showType(p)))].sort().join();
    const isSame = listed(expected.preds.map((p) => substitute(pairs, p))) === listed(given.preds);
    return isSame ? "" : "A scheme keeps the open predicates on its quantified variables, and no others.";
  },

  unifier(text, answer, { step }) {
    const body = text.trim().replace(/^\[(.*)\]$|^\{(.*)\}$/s, "$1$2");
    if (/^(fails?|error|clash|no unifier)$/i.test(body)) return answer === "fail" ? "" : "These types do have a unifier.";
    const bindings = /^(none|id|empty)$/i.test(body) ? [] : separated(body);
    const given = new Map(bindings.map((binding) => sides(binding, "t1 := Bool, t2 := [t3]")));
    if (![...given.keys()].every(isVariable)) return "Only a variable can be replaced.";
    if (given.size < bindings.length) return "A variable can be replaced only once.";
    // One binding may use another, so they are applied as often as there are bindings.
    const theirs = (t) => bindings.reduce((u) => substitute(given, u), t);
    const [left, right] = step.equation.map(parseType);
    const [one, other] = [left, right].map((t) => showType(theirs(t)));
    if (one !== other) return `That gives \`${one}\` and \`${other}\`, which still differ.`;
    const all = tuple(["()", ...variablesOf([left, right]), ...given.keys()]);
    const ours = substitute(extended(new Map(), step.solves), all);
    return alike(ours, theirs(all), isVariable, isVariable) ? "" : "That unifies them, but decides more than it must.";
  },
};

/** The `setting` has the `step`, the `substitution` before it, and the variables that are `known` by then. */
export function mistakeIn(text, setting) {
  const { form, answer } = setting.step.question;
  return MARKERS[form](text, answer, setting);
}
