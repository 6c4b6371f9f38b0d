"""Results as HTML for a notebook. Whatever comes from a user is escaped."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

from thih.courseware.replies import Answer, Reply
from thih.diagnostics import Diagnostic
from thih.explanation.explaining import Explanation
from thih.explanation.html import code, drawn, framed, messages, sentence, stylesheet
from thih.explanation.layout import proof_trees
from thih.grading.verdicts import CORRECT, Mark
from thih.limits import guest
from thih.program.checked import Checked
from thih.program.running import Run
from thih.program.solving import Solution
from thih.program.translating import Translation
from thih.types.terms import Printable

_LONGEST = 20_000
"""Characters of a program's output that a page shows."""


@guest
def to_html(result: object) -> str:
    """A fragment that brings its own styles, for a result of one of the types in `RENDERERS`."""
    render = next(render for sort, render in RENDERERS.items() if isinstance(result, sort))
    return f"<style>{stylesheet()}</style>{framed(render(result))}"


def _block(text: str) -> str:
    if len(text) > _LONGEST:
        text = f"{text[:_LONGEST]}\n... and {len(text) - _LONGEST:,} more characters"
    return f"<pre>\n{escape(text.removesuffix(chr(10)))}</pre>" if text else ""


def _checked(module: Checked) -> str:
    return _block("\n".join([str(binding) for binding in module.bindings])) + messages(module.diagnostics)


def _run(run: Run) -> str:
    return _block(run.stdout) + _block(run.stderr) + messages(run.diagnostics)


def _translation(found: Translation) -> str:
    return _block(found.text() if found.program else "") + messages(found.diagnostics)


def _verdict(word: str, is_good: bool) -> str:
    return f'<strong class="thih-{"good" if is_good else "bad"}">{escape(word)}</strong>'


def _solution(solution: Solution) -> str:
    result, _, details = str(solution).partition("\n")
    return (
        f"<p>{_verdict(result, result == 'proved')}</p>{_block(details)}{drawn(proof_trees(solution.proofs))}"
    )


def _mark(mark: Mark) -> str:
    parts = "".join([f"<li>{code(name)}{_mark(part)}</li>" for name, part in mark.parts])
    verdict = _verdict(mark.verdict, mark.verdict == CORRECT)
    return f"<p>{verdict}: {sentence(mark.feedback)}</p>" + (f"<ul>{parts}</ul>" if parts else "")


def _answer(answer: Answer) -> str:
    if isinstance(answer.result, Explanation):
        return answer.result.html(fragment=True)
    if isinstance(answer.result, Solution):
        return _solution(answer.result)
    if isinstance(answer.result, Checked):
        return _checked(answer.result) if answer.status == "ok" else messages(answer.diagnostics)
    return _block(answer.text) + messages(answer.diagnostics)


def _reply(reply: Reply) -> str:
    loss = f"<p>{sentence(reply.loss)}</p>" if reply.loss else ""
    return "".join([_answer(answer) for answer in reply.answers]) + loss


RENDERERS: dict[type, Callable[[Any], str]] = {
    Reply: _reply,
    Checked: _checked,
    Printable: lambda item: code(str(item)),
    Diagnostic: lambda diagnostic: messages([diagnostic]),
    Run: _run,
    Translation: _translation,
    Solution: _solution,
    Mark: _mark,
}
