"""Checking a student's files, which exist only as texts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from thih.diagnostics import Source
from thih.grading.bundles import module_name
from thih.grading.exercises import Question
from thih.limits import Limits
from thih.program.checked import Checked
from thih.program.workspace import AS_WRITTEN, Path, Workspace

_LITERATE = re.compile(r"^(?:> |\\begin\{code\})", re.M)
_NO_FILE = "\0"
"""The paths of a student's modules start with this, so that none is the path of a real file."""


class LabWorkspace(Workspace):
    """An import finds the sheet's folders, the student's files or a library, in that order. It never finds
    the model solution.
    """

    last_flags = AS_WRITTEN

    def __init__(self, question: Question, dialect: str, limits: Limits) -> None:
        setting = question.setting
        super().__init__(dialect, setting.prelude_source, setting.include, limits, full=bool(question.tests))
        self._model = question.model.strip()
        self._submitted: dict[str, Source] = {}

    def sources(self, texts: Sequence[str]) -> list[Source]:
        """The texts under the names of their files. The first is the submission's main module."""
        names = ["Submission", *[module_name(text) or f"File{n}" for n, text in enumerate(texts[1:], 2)]]
        return [self._named(text, name) for text, name in zip(texts, names)]

    def check_files(self, sources: Sequence[Source], flags: Sequence[str] = ()) -> list[Checked]:
        """The first file, and each other that is not imported by one before it."""
        self._submitted = {name: source for source in sources if (name := module_name(source.text))}
        self.flags = tuple(flags)
        roots: list[Checked] = []
        try:
            for source in sources:
                if not any([m.source is source for root in roots for m in root.written_modules()]):
                    roots.append(self.check(source))
        finally:
            self._submitted, self.flags = {}, ()
        return roots

    def find(self, name: str, folders: Iterable[str]) -> str | None:
        path = super().find(name, folders)
        if path and self._model and self.read(path).source.text.strip() == self._model:
            path = None
        return path or (_NO_FILE + name if name in self._submitted else None)

    def read(self, path: Path) -> Checked:
        name = str(path)
        return Checked(self, self._submitted[name[1:]]) if name.startswith(_NO_FILE) else super().read(name)

    def _named(self, text: str, name: str) -> Source:
        plain, literate = Source(text, f"{name}.hs"), Source(text, f"{name}.lhs")
        if not _LITERATE.search(text):
            return plain
        # A comment may look literate too, so the reading that yields more is taken.
        readings = [self.check(plain), self.check(literate)]
        best = max(readings, key=lambda module: (len(module.bindings), module.tree is not None))
        return plain if readings[0].status == "ok" else best.source
