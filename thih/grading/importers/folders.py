"""Attempts from a folder that holds a folder or a file for each student, named by their id."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from thih.grading.decoding import text_of
from thih.grading.exercises import Exercise
from thih.grading.importers.attempts import Attempt, Notices, Student, excerpt
from thih.grading.importers.matching import Matcher
from thih.limits import Limits

_LABEL = re.compile(r"\s*([^\s:.)][^:.)]{0,40}?)\s*(?::(?![:=])|[.)](?=\s|$))")
_NUMBER = re.compile(r"((?:question|exercise|ex|q)? ?\d+)(?:[.)](?!\d)|\s*[-–](?=\s)|(?=\s|$))", re.I)
_HASKELL = (".hs", ".lhs")


class FolderReader:
    def __init__(self, matcher: Matcher, notices: Notices, limits: Limits) -> None:
        self.matcher = matcher
        self.notices = notices
        self.limits = limits
        self._modules = [exercise for exercise in matcher.exercises if exercise.kind == "module"]
        self._files = {exercise.file.casefold(): exercise for exercise in matcher.exercises if exercise.file}

    def read_class(self, folder: Path) -> Iterator[Attempt]:
        files: dict[str, list[Path]] = {}
        for entry in _entries(folder):
            student = unicodedata.normalize("NFC", entry.name if entry.is_dir() else entry.stem)
            files.setdefault(excerpt(student, 255), []).extend(_files(entry))
        for student, own in files.items():
            yield self._attempt(student, own, folder, named=False)

    def read_student(self, student: str, path: Path) -> Attempt:
        return self._attempt(student, _files(path), path if path.is_dir() else path.parent, named=True)

    def _attempt(self, student: str, files: list[Path], root: Path, named: bool) -> Attempt:
        """`named` is whether a file right in `root` is named after an exercise rather than the student."""
        texts: dict[Path, str] = {}
        faults: dict[Path, str] = {}
        for path in files:
            try:
                texts[path] = self._read(path)
            except (OSError, ValueError) as error:
                faults[path] = str(getattr(error, "strerror", error))
        claims = {p: e for p in texts if (named or p.parent != root) and (e := self._exercise_of(p))}
        claims |= self._main_source(
            {path: text for path, text in texts.items() if path not in claims}, claims
        )
        answers: dict[str, str] = {}
        contested: set[str] = set()
        for path, text in texts.items():
            try:
                found = {claims[path].id: text} if path in claims else self._labelled(text, not claims)
                if repeated := answers.keys() & found.keys():
                    contested |= repeated
                    raise ValueError("another file answers the same exercise")
                answers |= found
            except ValueError as error:
                faults[path] = str(error)
        attempt = Attempt(Student(student), answers, student)
        unsettled = [e.id for e in self.matcher.exercises if e.id in contested or e.id not in answers]
        for path, fault in faults.items():
            place = excerpt(str(path.relative_to(root)), 200)
            self.notices.add(f"the file is not marked: {fault}", place)
            attempt.doubts = dict.fromkeys(unsettled, f"it may be in {place}, which could not be marked")
        return attempt

    def _read(self, path: Path) -> str:
        # A link could lead to the model solution, or to anything else that the teacher can read.
        if path.is_symlink() or not path.is_file():
            raise ValueError("it is a link or a device")
        if (
            path.suffix.lower() not in (*_HASKELL, ".txt", ".md", "")
            and path.name.casefold() not in self._files
        ):
            raise ValueError("it is neither Haskell nor plain text")
        if path.stat().st_size > self.limits.file_size:
            raise ValueError(f"it has more than {self.limits.file_size:,} bytes")
        return text_of(path.read_bytes())

    def _exercise_of(self, path: Path) -> Exercise | None:
        return self._files.get(path.name.casefold()) or self.matcher.by_name(path.stem)

    def _main_source(self, texts: dict[Path, str], claims: dict[Path, Exercise]) -> dict[Path, Exercise]:
        """If just one exercise asks for a file: the only source, or those that define a name it requires."""
        if len(self._modules) != 1 or self._modules[0] in claims.values():
            return {}
        sources = [path for path in texts if path.suffix.lower() in _HASKELL]
        names = "|".join([re.escape(name) for q in self._modules[0].questions for name, _ in q.types])
        defining = [
            path for path in sources if re.search(rf"^(?:> *)?(?:{names})(?![\w'])", texts[path], re.M)
        ]
        return dict.fromkeys(defining or sources, self._modules[0])

    def _labelled(self, text: str, may_be_bare: bool) -> dict[str, str]:
        """Answers written `ID: answer`. Each runs on to the next label."""
        answers: dict[str, list[str]] = {}
        lines: list[str] = []
        for line in text.split("\n"):
            if label := self._label(line[:10_000], len(answers)):
                exercise, width = label
                if exercise.id in answers:
                    raise ValueError(f"it answers exercise {exercise.id} twice")
                lines = answers[exercise.id] = [" " * width + line[width:]]
            else:
                lines.append(line)
        if not answers and text.strip():
            if len(self.matcher.exercises) > 1 or not may_be_bare:
                raise ValueError("neither its name nor a line `ID: answer` tells the exercise")
            return {self.matcher.exercises[0].id: text}
        return {exercise: "\n".join(lines).rstrip() for exercise, lines in answers.items()}

    def _label(self, line: str, answered: int) -> tuple[Exercise, int] | None:
        """The exercise that a line starts with, and its label's width. A mere number must come in turn."""
        if (label := _LABEL.match(line)) and (exercise := self.matcher.by_name(label[1])):
            return exercise, label.end()
        if len(self.matcher.exercises) > max(answered, 1) and (label := _NUMBER.match(line)):
            expected = self.matcher.exercises[answered]
            return (expected, label.end()) if self.matcher.by_name(label[1]) is expected else None
        return None


def _entries(folder: Path) -> list[Path]:
    return sorted([path for path in folder.iterdir() if not path.name.startswith((".", "__MACOSX"))])


def _files(path: Path) -> list[Path]:
    if path.is_dir() and not path.is_symlink():
        return [file for entry in _entries(path) for file in _files(entry)]
    return [path]
