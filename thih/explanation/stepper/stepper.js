// Steps through a derivation that thih.explanation.textbook has recorded, and can quiz on each step.

import { code, contextRows, grownTree, listing, make, markedSource, sentence, substitutionRows } from "./drawing.js";
import { mistakeIn } from "./marking.js";
import { extended } from "./types.js";

const EXAMPLES = {
  type: "t1 -> Bool",
  equation: "t1 = t2 -> t3",
  scheme: "forall a. Eq a => a -> t1",
  unifier: "t1 := Bool, t2 := [t3]   or: none, fail",
};
const SMALLEST_SCALE = 0.8;
const FAILURES = ["clash", "occurs"];

/** Starts each stepper below `root` that has not been started. */
export function mountSteppers(root) {
  for (const element of root.querySelectorAll(".thih-stepper[data-replay]:empty")) new Stepper(element);
}

class Stepper {
  #element;
  #replay;
  /** The number of steps that have been taken. */
  #position = 0;
  /** By position, as far as they have been needed. */
  #substitutions = [new Map()];
  /** For each step that has been asked: whether the first answer was right. */
  #marks = new Map();
  /** The steps whose questions are over, rightly answered or given up. */
  #passed = new Set();

  #buttons = [
    ["First", "«", () => this.#go(0)],
    ["Back", "‹ Back", () => this.#go(this.#position - 1)],
    ["Next", "Next ›", () => this.#go(this.#position + 1)],
    ["Last", "»", () => this.#go(Infinity)],
  ].map(([ariaLabel, text, onclick]) => make("button", { type: "button", ariaLabel, onclick }, text));
  #slider = make("input", { type: "range", ariaLabel: "Step", oninput: () => this.#go(this.#slider.valueAsNumber) });
  #quiz = make("input", { type: "checkbox", onchange: () => this.#go(this.#position) });
  #count = make("span", { className: "thih-count" });
  #source = make("pre", { className: "thih-source" });
  #told = make("div", { className: "thih-told", role: "status", ariaLabel: "This step" });
  #asked = make("div", { className: "thih-asked" });
  #figure = make("div", { className: "thih-figure", tabIndex: 0, role: "group", ariaLabel: "The tree so far" });
  #state = make("div", { className: "thih-state" });

  constructor(element) {
    this.#element = element;
    this.#replay = JSON.parse(element.dataset.replay);
    this.#slider.max = this.#replay.steps.length;
    Object.assign(element, { tabIndex: 0, role: "group", ariaLabel: "Stepper", onkeydown: (e) => this.#key(e) });
    const quiz = make("label", {}, this.#quiz, " Quiz me");
    const controls = make("div", { className: "thih-controls" }, this.#buttons, this.#slider, this.#count, quiz);
    element.append(controls, this.#source, this.#told, this.#asked, this.#figure, this.#state);
    for (const part of element.parentElement.querySelectorAll("details")) part.open = false;
    this.#go(0);
  }

  #key(event) {
    const target = { ArrowLeft: this.#position - 1, ArrowRight: this.#position + 1, Home: 0, End: Infinity }[event.key];
    const isTaken = event.target.matches("input:not([type=checkbox]), .thih-figure");
    if (target === undefined || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#go(target);
  }

  /** In a quiz, the step after `position` if its question is still open. */
  #question(position) {
    const step = this.#replay.steps[position];
    return this.#quiz.checked && step?.question && !this.#passed.has(step) ? step : null;
  }

  #substitution(position) {
    const known = this.#substitutions;
    while (known.length <= position) known.push(extended(known.at(-1), this.#replay.steps[known.length - 1].solves));
    return known[Math.max(position, 0)];
  }

  /** A quiz cannot be walked past an open question. */
  #go(target, verdict = "") {
    const { steps } = this.#replay;
    const hadFocus = this.#asked.matches(":focus-within");
    let position = Math.max(0, Math.min(target, this.#position));
    while (position < Math.min(target, steps.length) && !this.#question(position)) position++;
    this.#position = position;
    this.#draw(verdict);
    if (hadFocus) (this.#asked.querySelector("input, button") ?? this.#buttons[2]).focus();
  }

  #draw(verdict) {
    const { steps, judgements, source, hasEquations } = this.#replay;
    const position = this.#position;
    const [step, asking] = [steps[position - 1], this.#question(position)];
    const current = judgements[(asking ?? step)?.judgement ?? 0];
    const [now, before] = [this.#substitution(position), this.#substitution(position - 1)];
    const hasFailed = FAILURES.includes(step?.action);

    // A disabled button would drop the focus, and the keys with it.
    const isStuck = [position === 0, position === steps.length || Boolean(asking)];
    this.#buttons.forEach((button, n) => (button.ariaDisabled = isStuck[n >> 1]));
    this.#slider.value = position;
    const right = [...this.#marks.values()].filter(Boolean).length;
    const score = this.#quiz.checked && this.#marks.size ? ` · ${right} of ${this.#marks.size} right` : "";
    this.#count.textContent = `Step ${position} of ${steps.length}${score}`;
    this.#element.classList.toggle("thih-quizzing", this.#quiz.checked && position < steps.length);
    this.#source.replaceChildren(...markedSource(source, (asking ?? step)?.place ?? [0, 0]));
    this.#told.classList.toggle("thih-failed", hasFailed);
    this.#told.replaceChildren(make("strong", { className: "thih-good" }, verdict), this.#telling(step));
    this.#asked.replaceChildren(...(asking ? this.#asking(asking) : []));

    this.#drawTree({ position, current, now, before, hasFailed, visit: (number) => this.#go(number) });
    const rows = (name) => (step?.[name] ?? []).map((text) => [text, !steps[position - 2]?.[name].includes(text)]);
    this.#state.replaceChildren(
      listing("Context", contextRows(this.#replay, current, now).map((text) => [text, false])),
      ...(hasEquations ? [listing("Equations to solve", rows("pending"))] : []),
      listing("Substitution", substitutionRows(now, before)),
      listing("Open predicates", rows("predicates")),
    );
    centre(this.#source, "mark");
  }

  /** Contexts are written out while there is room. After that they get names, and then the tree shrinks. */
  #drawTree(view) {
    const figure = this.#figure;
    for (const isInline of [true, false]) {
      figure.replaceChildren(grownTree(this.#replay, { ...view, isInline }));
      if (figure.scrollWidth <= figure.clientWidth) break;
    }
    const scale = figure.scrollWidth > figure.clientWidth ? (0.98 * figure.clientWidth) / figure.scrollWidth : 1;
    figure.firstChild.style.fontSize = `${Math.max(scale, SMALLEST_SCALE)}em`;
    centre(figure, ".thih-current > span");
  }

  #telling(step) {
    if (!step) return "Press Next, or the arrow keys, to find the type one step at a time.";
    const solved = step.solves.map(([name, t]) => [" ", make("code", { className: "thih-new" }, `${name} := ${t}`)]);
    return make("span", {}, code(step.subject), " \u2014 ", sentence(step.text), solved);
  }

  #asking(step) {
    const { form, prompt, choices } = step.question;
    const feedback = make("p", { className: "thih-bad", role: "alert" });
    const button = (text, onclick) => make("button", { type: "button", onclick }, text);
    const pass = (isRight, verdict) => {
      if (!this.#marks.has(step)) this.#marks.set(step, isRight);
      this.#passed.add(step);
      this.#go(this.#position + 1, verdict);
    };
    const check = (text) => {
      if (!text.trim()) return;
      const known = new Set(this.#replay.steps.slice(0, this.#position).flatMap(({ fresh }) => fresh));
      try {
        const mistake = mistakeIn(text, { step, known, substitution: this.#substitution(this.#position) });
        if (!mistake) return pass(true, "Right. ");
        this.#marks.set(step, false);
        feedback.replaceChildren("Not yet. ", ...sentence(mistake));
      } catch (error) {
        // What cannot be read is no wrong answer.
        if (!(error instanceof SyntaxError)) throw error;
        feedback.replaceChildren("This cannot be read. ", ...sentence(error.message));
      }
    };
    const field = make("input", {
      type: "text",
      ariaLabel: "Your answer",
      placeholder: `such as  ${EXAMPLES[form]}`,
      spellcheck: false,
      autocapitalize: "off",
      autocomplete: "off",
      onkeydown: (event) => {
        if (event.key !== "Enter") return;
        event.preventDefault(); // The key must not also press the button that gets the focus next.
        check(field.value);
      },
    });
    const offered = choices.map((choice) => button(choice, () => check(choice)));
    const inputs = offered.length ? offered : [field, button("Check", () => check(field.value))];
    const row = make("div", { className: "thih-controls" }, inputs, button("Show me", () => pass(false, "")));
    return [make("p", {}, sentence(prompt)), row, feedback];
  }
}

/** Scrolls only the `box`, and never the page. */
function centre(box, selector) {
  const [outer, inner] = [box, box.querySelector(selector)].map((element) => element.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
}
