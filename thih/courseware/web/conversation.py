"""The playground's prompt. Its page remembers what was entered, as a worker may be replaced."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, TypedDict

from thih.courseware.replies import Reply
from thih.courseware.session import Session
from thih.courseware.settings import Settings
from thih.courseware.showing import prompt_text
from thih.courseware.web.editor import EditorText
from thih.courseware.web.streams import AwaitingInput, Write, streams
from thih.diagnostics import Source
from thih.program.checked import Checked
from thih.program.workspace import Path


class Turn(TypedDict):
    """One input, with all that it takes to repeat it. `is_value` says that it has only bound `it`."""

    text: str
    typed: list[str]
    seed: int
    is_value: bool


class Conversation(Session):
    """A session in the scope of the editor's program, which can be brought to any point of a history."""

    def __init__(self, dialect: str) -> None:
        super().__init__(dialect=dialect)
        self._program = Source("")
        self._is_loaded = True
        self._history: list[Turn] | None = None

    def load(self, source: Path | Source = "") -> Checked:
        """A page has only the editor's program. If that has errors, just the Prelude is in scope."""
        module = super().load(self._program)
        self._is_loaded = module.status == "ok"
        if not self._is_loaded:
            super().load()
        return module

    def resume(self, source: str, history: Sequence[Turn]) -> None:
        if (source, history) == (self._program.text, self._history):
            return
        self._history, self._program = None, Source(source, "Main.hs")
        self.settings = Settings()
        self.load()
        for turn in history:
            self._take(turn, lambda stream, text: None)
        self._history = list(history)

    def enter(self, turn: Turn, write: Write) -> dict[str, Any]:
        """The answers, and the history to `resume` from. Raises AwaitingInput."""
        history, before = self._history or [], (self._state, self.settings)
        try:
            reply = self._take(turn, write)
        except AwaitingInput:
            if self._state.may_change:  # The abandoned run may have written to a reference.
                self._history = None
            raise
        if self._state.may_change or self._state is not before[0] or self.settings != before[1]:
            is_value = self._state.is_passing and self._state is not before[0] and len(reply.answers) == 1
            if is_value and history and history[-1]["is_value"] and not re.search(r"\bit\b", turn["text"]):
                history = history[:-1]
            self._history = history = [*history, {**turn, "is_value": is_value}]
        answers = [
            {
                "text": answer.text,
                "diagnostics": [
                    EditorText(d.source).message(d) | {"isInProgram": d.source is self._program}
                    for d in answer.diagnostics
                ],
            }
            for answer in reply.answers
        ]
        return {
            "status": reply.status,
            "answers": answers,
            "history": history,
            "isLoaded": self._is_loaded,
            "prompt": prompt_text(self._state.scope, self.settings.prompt),
        }

    def _take(self, turn: Turn, write: Write) -> Reply:
        stdin, stdout, stderr = streams(write, turn["typed"])
        self._evaluator.seed = turn["seed"]
        return self.execute(turn["text"], stdin=stdin, stdout=stdout, stderr=stderr)
