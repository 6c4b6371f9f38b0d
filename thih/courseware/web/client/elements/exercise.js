// <thih-exercise>: a question, a field for the answer, and the mark, which is also sent as an event.

import { Editor } from "../editor/editor.js";
import { coloured } from "../editor/haskell.js";
import { failure, Latest } from "../python/engine.js";
import css from "../styles/exercise.css";
import { codeField, h, ownText } from "./dom.js";
import { Keeper } from "./keeping.js";
import { messages, sentence } from "./messages.js";
import { progressBar } from "./progress.js";
import { originOf, report } from "./reporting.js";
import { Widget } from "./widget.js";

/** The kinds whose answers may have several lines. */
const WRITTEN_IN_AN_EDITOR = ["term", "module"];

export class Exercise extends Widget {
  #engine;
  #latest;
  #exercise;
  #points;
  #keeper;
  #recipient;
  #field = { value: "" };
  #result = h("div", { role: "status", "aria-label": "Result" });
  #notice = h("p", { class: "note notice", "aria-live": "polite" });

  constructor(engine) {
    super(css);
    this.#engine = engine;
    this.#latest = new Latest(engine);
  }

  /** The answer. */
  get value() {
    return this.#field.value;
  }

  set value(answer) {
    this.#field.value = answer;
    this.#edited();
  }

  async build(root) {
    const attributes = Object.fromEntries([...this.attributes].map(({ name, value }) => [name, value]));
    this.#exercise = { attributes, toml: ownText(this) };
    const keeper = new Keeper(this, (text) => queueMicrotask(() => this.#notice.replaceChildren(text)));
    const kept = keeper.read({ answer: "", isChecked: false });
    if (kept && !this.value) this.value = kept.work.answer;
    root.append(h("p", { class: "note" }, "Loading the exercise…"), progressBar(this.#engine));
    const question = await this.#ask();
    if (question.status !== "ok") {
      root.replaceChildren(h("p", "This exercise cannot be set:"), ...messages(question));
      return;
    }
    this.#points = question.points;
    const prompt = question.prompt.map((piece, index) => (index % 2 ? coloured(piece) : piece));
    root.replaceChildren(
      question.declarations ? h("pre", { tabindex: "0" }, coloured(question.declarations)) : "",
      h("p", { class: "prompt", id: "prompt" }, prompt),
      this.#form(question.kind),
      this.#notice,
      this.#result,
    );
    this.#keeper = keeper;
    if (this.value !== (kept?.work.answer ?? "")) this.#edited();
    else if (kept?.isOutdated) this.#notice.append("The exercise has changed since you wrote this answer.");
    else if (kept?.work.isChecked) this.#mark(this.value);
  }

  async #ask() {
    try {
      if (this.hasAttribute("report-to")) this.#recipient = originOf(this.getAttribute("report-to"));
    } catch (error) {
      return failure("error", error.message);
    }
    return this.#latest.request("ask", { exercise: this.#exercise });
  }

  /** This is no <form>, as a sandboxed frame may forbid submitting one. */
  #form(kind) {
    const earlier = this.value;
    const [onSubmit, onChange] = [() => this.#submit(), () => this.#edited()];
    this.#field = WRITTEN_IN_AN_EDITOR.includes(kind)
      ? new Editor({ root: this.shadowRoot, label: "Your answer", onSubmit, onChange })
      : codeField("input", {
          "aria-label": "Your answer",
          "aria-describedby": "prompt",
          placeholder: "Your answer",
          enterkeyhint: "go",
          oninput: onChange,
          onkeydown: ({ key, isComposing }) => {
            if (key === "Enter" && !isComposing) onSubmit();
          },
        });
    this.value = earlier;
    return h(
      "div",
      { class: "form" },
      this.#field.element ?? this.#field,
      h("button", { class: "primary", onclick: onSubmit }, "Check"),
      h("button", { onclick: () => this.#reset() }, "Reset"),
    );
  }

  #edited() {
    this.#notice.replaceChildren();
    this.#keeper?.write(this.value ? { answer: this.value, isChecked: false } : null);
  }

  #reset() {
    const answer = this.value;
    this.#latest.cancel();
    this.#result.replaceChildren();
    if (!answer) return;
    this.value = "";
    this.#notice.append(
      "Your answer is cleared. ",
      h("button", { onclick: () => (this.value = answer) }, "Undo"),
    );
  }

  async #submit() {
    const answer = this.value;
    this.#keeper.write({ answer, isChecked: true });
    const mark = await this.#mark(answer);
    if (!mark) return;
    const detail = { ...mark, id: this.id, answer };
    this.dispatchEvent(new CustomEvent("thih-result", { detail, bubbles: true, composed: true }));
    if (this.#recipient) report(this.#recipient, "thih-result", detail);
  }

  /** Shows the mark, and gives it, unless another answer has followed. */
  async #mark(answer) {
    this.#result.replaceChildren(h("p", { class: "note" }, "Checking…"));
    const reply = await this.#latest.request("mark", { exercise: this.#exercise, answer });
    if (!reply) return null;
    const mark = reply.verdict ? reply : forReview(reply, this.#points);
    this.#result.replaceChildren(describe(mark));
    return mark;
  }
}

/** An answer on which the worker failed is not thereby wrong. */
function forReview({ status, diagnostics: [{ message }] }, most) {
  const feedback = `A teacher needs to look at this answer: ${message}.`;
  const cause = status === "limit" ? "limit" : "internal";
  return {
    version: 1,
    verdict: "needs-review",
    principal: null,
    feedback,
    cause,
    points: null,
    max_points: most,
  };
}

function describe({ verdict, feedback, points, max_points: most }) {
  const score =
    points === null ? "" : `${Number(points.toFixed(2))} of ${most} ${most === 1 ? "point" : "points"}`;
  return h(
    "div",
    { class: `message ${verdict}` },
    h(
      "p",
      h("span", { class: "badge" }, verdict.replace("-", " ")),
      " ",
      h("span", { class: "score" }, score),
    ),
    h("p", sentence(feedback)),
  );
}
