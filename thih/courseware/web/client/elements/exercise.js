// <thih-exercise>: a question, a field for the answer, and the mark, which is also sent as an event.

import { Editor } from "../editor/editor.js";
import { coloured } from "../editor/haskell.js";
import { Latest } from "../python/engine.js";
import css from "../styles/exercise.css";
import { codeField, h, ownText } from "./dom.js";
import { messages, sentence } from "./messages.js";
import { Widget } from "./widget.js";

/** The kinds whose answers may have several lines. */
const WRITTEN_IN_AN_EDITOR = ["term", "module"];

export class Exercise extends Widget {
  #latest;
  #exercise;
  #points;
  #field = { value: "" };
  #result = h("div", { role: "status", "aria-label": "Result" });

  constructor(engine) {
    super(css);
    this.#latest = new Latest(engine);
  }

  /** The answer. */
  get value() {
    return this.#field.value;
  }

  set value(answer) {
    this.#field.value = answer;
  }

  async build(root) {
    const attributes = Object.fromEntries([...this.attributes].map(({ name, value }) => [name, value]));
    this.#exercise = { attributes, toml: ownText(this) };
    root.append(h("p", { class: "note" }, "Loading the exercise…"));
    const question = await this.#latest.request("ask", { exercise: this.#exercise });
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
      this.#result,
    );
  }

  #form(kind) {
    const earlier = this.value;
    this.#field = WRITTEN_IN_AN_EDITOR.includes(kind)
      ? new Editor({ root: this.shadowRoot, label: "Your answer", onSubmit: () => this.#mark() })
      : codeField("input", {
          "aria-label": "Your answer",
          "aria-describedby": "prompt",
          placeholder: "Your answer",
        });
    this.value = earlier;
    const onsubmit = (event) => {
      event.preventDefault();
      this.#mark();
    };
    return h(
      "form",
      { onsubmit },
      this.#field.element ?? this.#field,
      h("button", { class: "primary" }, "Check"),
    );
  }

  async #mark() {
    const answer = this.value;
    this.#result.replaceChildren(h("p", { class: "note" }, "Checking…"));
    const reply = await this.#latest.request("mark", { exercise: this.#exercise, answer });
    if (!reply) return;
    const mark = reply.verdict ? reply : forReview(reply, this.#points);
    this.#result.replaceChildren(describe(mark));
    const detail = { ...mark, id: this.id, answer };
    this.dispatchEvent(new CustomEvent("thih-result", { detail, bubbles: true, composed: true }));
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
