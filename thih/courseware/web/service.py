"""What the page's worker asks of Python. Requests and replies are JSON, and never leave the site."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from thih.courseware.web.editor import EditorText
from thih.courseware.web.streams import AwaitingInput, Write, streams
from thih.diagnostics import Source
from thih.explanation.typings import Typings
from thih.limits import guest, guests
from thih.program.checked import Checked
from thih.program.completion import complete
from thih.program.faults import diagnostics_for
from thih.program.resident.workspace import ResidentWorkspace
from thih.record import replace
from thih.types.names import prefix_form

if TYPE_CHECKING:
    from thih.courseware.web.conversation import Conversation, Turn
    from thih.grading.marking import Marker
    from thih.inference.inferencer import Inferencer
    from thih.program.translating import Translation

Json = dict[str, Any]

Program = Mapping[str, str]
"""The editor's `source`, and its `dialect`."""


@guests
class Service:
    """A request to `answer` names another method. `write(stream, text)` takes a running program's output."""

    def __init__(self, write: Write) -> None:
        self._write = write
        self._workspaces: dict[str, ResidentWorkspace] = {}
        self._conversations: dict[str, Conversation] = {}
        # One edit leads to several requests, so the latest results are kept.
        self._typed = lru_cache(1)(self._type)
        self._compiled = lru_cache(1)(self._compile)

    @guest
    def answer(self, request: str) -> str:
        method, arguments = json.loads(request)
        try:
            reply = getattr(self, method)(**arguments)
        except AwaitingInput:
            reply = {"isWaiting": True}
        except Exception as error:
            nothing = Source("")
            reply = EditorText(nothing).outcome(diagnostics_for(error, nothing))
        return json.dumps(reply)

    def check(self, program: Program) -> Json:
        module = self._typed(**program)
        text = EditorText(module.source)
        bindings = [
            {"name": prefix_form(b.resolved), "sort": b.sort, "type": b.type, **text.range(b.span)}
            for b in module.bindings
        ]
        return text.outcome(module.diagnostics) | {"bindings": bindings}

    def type_at(self, program: Program, start: int, end: int) -> Json:
        module = self._typed(**program)
        text = EditorText(module.source)
        span = text.offset(start), text.offset(end)
        found = Typings(self._workspaces[module.workspace.dialect].around(module, *span)).at(*span)
        if found is None:
            return {"typing": None}
        quote = module.source.quote(found.span)
        general = found.general if found.general != found.type else ""
        return {"typing": {**text.range(found.span), "quote": quote, "type": found.type, "general": general}}

    def complete(self, program: Program, cursor: int) -> Json:
        module = self._typed(**program)
        text = EditorText(module.source)
        return text.completions(complete(module, module.source.text, text.offset(cursor)))

    def explain(self, program: Program, name: str, cursor: int, method: str = "default") -> Json:
        """The definition with that `name`, or at the cursor; or else the first with an error or a type."""
        from thih.explanation.explaining import explain_module

        module = self._typed(**program)
        text = EditorText(module.source)
        errors = [d.span[0] for d in module.diagnostics if d.severity == "error"]
        values = [binding.span[0] for binding in module.bindings if binding.sort == "value"]
        for wanted in name or text.offset(cursor), *errors[:1], *values[:1]:
            explanation = explain_module(module, binding=wanted, method=method)
            if is_refused := any(section.refusal for section in explanation.sections):
                explanation = explain_module(module, binding=wanted)
            if explanation.sections:
                html = replace(explanation, diagnostics=()).html(fragment=True)
                shown = {"html": html, "css": explanation.css(), "refused": is_refused}
                return text.outcome(explanation.diagnostics) | shown
        return text.outcome(explanation.diagnostics)

    def elaborate(self, program: Program, types: bool) -> Json:
        from thih.program.translating import elaborated

        return _core(elaborated(self._compiled(**program)), types)

    def specialize(self, program: Program, entry: str, types: bool) -> Json:
        from thih.program.translating import specialized

        module = self._compiled(**program)
        return _core(specialized(module, [entry.strip() or "main"], keep_dictionaries=True), types)

    def run(
        self, program: Program, expression: str, stdin: str, typed: Sequence[str] = (), seed: int = 0
    ) -> Json:
        """Without `stdin`, the program reads what the visitor has `typed`: see Note [Input by replay]."""
        from thih.program.running import run_module

        module = self._compiled(**program)
        keyboard, stdout, stderr = streams(self._write, typed, stdin)
        subject = expression.strip() or None
        ran = run_module(module, subject, stdin=keyboard, stdout=stdout, stderr=stderr, seed=seed)
        outcome = EditorText(module.source).outcome(ran.diagnostics)
        return outcome | {"exited": ran.exit_code if outcome["status"] == "ok" else 0}

    def enter(self, program: Program, history: list[Turn], text: str, typed: list[str], seed: int) -> Json:
        """An input at the prompt, after those of the `history` that the last reply gave."""
        turn: Turn = {"text": text, "typed": typed, "seed": seed, "is_value": False}
        return self._conversation(history, **program).enter(turn, self._write)

    def complete_input(self, program: Program, history: list[Turn], text: str, cursor: int) -> Json:
        line = EditorText(Source(text))
        return line.completions(self._conversation(history, **program).complete(text, line.offset(cursor)))

    def ask(self, exercise: Json) -> Json:
        from thih.courseware.web.exercises import present

        return present(exercise, self._marker)

    def mark(self, exercise: Json, answer: str) -> Json:
        from thih.courseware.web.exercises import keys_of

        return self._marker.mark_exercise(keys_of(exercise), answer)

    @cached_property
    def _marker(self) -> Marker:
        from thih.grading.marking import Marker

        return Marker()

    def _conversation(self, history: list[Turn], source: str, dialect: str) -> Conversation:
        from thih.courseware.web.conversation import Conversation

        if dialect not in self._conversations:
            self._conversations[dialect] = Conversation(dialect)
        self._conversations[dialect].resume(source, history)
        return self._conversations[dialect]

    def _type(self, source: str, dialect: str) -> Checked:
        return self._check(source, dialect, False, None)

    def _compile(self, source: str, dialect: str) -> Checked:
        return self._check(source, dialect, True, None)

    def _check(self, source: str, dialect: str, full: bool, inferencer: type[Inferencer] | None) -> Checked:
        if dialect not in self._workspaces:
            self._workspaces[dialect] = ResidentWorkspace(dialect)
        workspace = self._workspaces[dialect]
        return workspace.complete(Checked(workspace, Source(source, "Main.hs")), full, inferencer)


def _core(translation: Translation, types: bool) -> Json:
    outcome = EditorText(translation.module.source).outcome(translation.diagnostics)
    return outcome | {"core": translation.text(types=types) if translation.program else None}
