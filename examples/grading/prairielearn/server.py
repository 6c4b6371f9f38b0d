"""A PrairieLearn question whose expression is drawn by thih, and whose answer is marked by meaning."""

import tomllib
from typing import Any

import thih

CREDIT = {"too-specific": 0.5, "too-general": 0.25}


def generate(data: dict[str, Any]) -> None:
    sheet = thih.generate(data["variant_seed"], count=1, topics=["lists"], difficulty="easy")
    data["params"]["expression"] = tomllib.loads(sheet)["exercise"][0]["expression"]


def grade(data: dict[str, Any]) -> None:
    exercise = {"expression": data["params"]["expression"], "credit": CREDIT, "feedback": "hints"}
    result = thih.mark_exercise(exercise, data["submitted_answers"]["type"])
    data["feedback"]["type"] = f"{result['verdict']}: {result['feedback']}"
    if result["verdict"] in ("malformed", "needs-review"):
        # A format error changes no marks and uses up no attempt. It is shown as HTML, so it quotes nothing.
        data["format_errors"]["type"] = "This answer was not marked; the feedback says why."
    else:
        data["partial_scores"]["type"] = {"score": result["points"], "weight": 1}
        data["score"] = result["points"]
