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

_LABEL = re.compile(r"\s*([^\s:.)][^:.)]{0,40}?)\s*(?::(?![:=])|[.)](?=\s|$))(.*)")


class FolderReader:
    def __init__(self, matcher: Matcher, notices: Notices, limits: Limits) -> None:
        self.matcher = matcher
        self.notices = notices
        self.limits = limits
        self._modules = [exercise for exercise in matcher.exercises if exercise.kind == "module"]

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
        answers: dict[str, str] = {}
        unread = []
        sources = [path for path in files if path.suffix.lower() in (".hs", ".lhs")]
        for path in files:
            place = excerpt(str(path.relative_to(root)), 200)
            exercise = self._exercise_of(path) if named or path.parent != root else None
            if exercise is None and sources == [path] and len(self._modules) == 1:
                exercise = self._modules[0]
            try:
                found = self._answers_in(path, exercise)
                if not answers.keys().isdisjoint(found):
                    raise ValueError("another file answers the same exercise")
                answers |= found
            except (OSError, ValueError) as error:
                self.notices.add(f"the file is not marked: {getattr(error, 'strerror', error)}", place)
                unread.append(place)
        attempt = Attempt(Student(student), answers, student)
        if unread:
            doubt = f"it may be in {unread[0]}, which could not be marked"
            attempt.doubts = {e.id: doubt for e in self.matcher.exercises if e.id not in answers}
        return attempt

    def _exercise_of(self, path: Path) -> Exercise | None:
        listed = [e for e in self.matcher.exercises if e.file.casefold() == path.name.casefold()]
        return listed[0] if listed else self.matcher.by_name(path.stem)

    def _answers_in(self, path: Path, exercise: Exercise | None) -> dict[str, str]:
        # A link could lead to the model solution, or to anything else that the teacher can read.
        if path.is_symlink() or not path.is_file():
            raise ValueError("it is a link or a device")
        if path.suffix.lower() not in (".hs", ".lhs", ".txt", ".md", "") and not (exercise and exercise.file):
            raise ValueError("it is neither Haskell nor plain text")
        if path.stat().st_size > self.limits.file_size:
            raise ValueError(f"it has more than {self.limits.file_size:,} bytes")
        text = text_of(path.read_bytes())
        return {exercise.id: text} if exercise else self._labelled_answers(text)

    def _labelled_answers(self, text: str) -> dict[str, str]:
        """Answers written `ID: answer`. Each runs on to the next label."""
        answers: dict[str, list[str]] = {}
        lines: list[str] = []
        for line in text.split("\n"):
            label = _LABEL.match(line[:10_000])
            if label and (exercise := self.matcher.by_name(label[1])):
                if exercise.id in answers:
                    raise ValueError(f"it answers exercise {exercise.id} twice")
                lines = answers[exercise.id] = [" " * label.start(2) + line[label.start(2) :]]
            else:
                lines.append(line)
        if not answers and text.strip():
            if len(self.matcher.exercises) > 1:
                raise ValueError("neither its name nor a line `ID: answer` tells the exercise")
            return {self.matcher.exercises[0].id: text}
        return {exercise: "\n".join(lines).rstrip() for exercise, lines in answers.items()}


def _entries(folder: Path) -> list[Path]:
    return sorted([path for path in folder.iterdir() if not path.name.startswith((".", "__MACOSX"))])


def _files(path: Path) -> list[Path]:
    if path.is_dir() and not path.is_symlink():
        return [file for entry in _entries(path) for file in _files(entry)]
    return [path]
