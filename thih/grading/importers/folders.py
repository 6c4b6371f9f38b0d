"""From a student's files to their attempt: which file answers which exercise."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from thih.grading.bundles import bundle, from_editor, module_name, with_imports
from thih.grading.exercises import Exercise
from thih.grading.importers import bounds
from thih.grading.importers.attempts import Attempt, Notices, excerpt
from thih.grading.importers.labelled import labelled_answers
from thih.grading.importers.matching import Matcher
from thih.grading.importers.members import Member, inside
from thih.grading.importers.submissions import Submission
from thih.grading.streams import text_of
from thih.limits import Limits

_HASKELL = (".hs", ".lhs")
_TYPED = ("onlinetext.html", "text.html")
_COPY = re.compile(r"(-\d+| ?\(\d+\))$")
"""What Canvas or a browser adds to the name of a file that was there before."""


class FolderReader:
    def __init__(self, matcher: Matcher, notices: Notices, limits: Limits) -> None:
        self.matcher = matcher
        self.notices = notices
        self.limits = limits
        self._labs = [exercise for exercise in matcher.exercises if exercise.kind == "module"]
        self._files = {exercise.file.casefold(): exercise for exercise in matcher.exercises if exercise.file}
        self._left = bounds.SUBMISSIONS

    def attempt(self, submission: Submission) -> Attempt:
        faults: dict[Member, str] = {}
        texts = self._texts(submission.files, faults)
        answers: dict[str, str] = {}
        contested: set[str] = set()
        for file, found in self._answers(texts, faults):
            if repeated := {name for name, text in found.items() if answers.get(name, text) != text}:
                contested |= repeated
                faults[file] = "another file answers the same exercise"
            else:
                answers |= found
        for file in faults.keys() & texts.keys():  # The work may be beside the file that was handed out.
            contested |= {lab.id for lab in self._labs if _names_defined(lab, texts[file])}
        attempt = Attempt(submission.student, answers, excerpt(submission.place, 100), time=submission.time)
        unsettled = [e.id for e in self.matcher.exercises if e.id in contested or e.id not in answers]
        for file, fault in faults.items():
            place = excerpt(f"{submission.student.id}/{file}", 200)
            if unsettled:
                self.notices.add(f"the file is not marked: {fault}", place)
                attempt.doubts = dict.fromkeys(unsettled, f"it may be in {place}, which could not be marked")
            else:
                self.notices.add("the file is not marked, as others answer every exercise", place)
        return attempt

    def _texts(self, files: Sequence[Member], faults: dict[Member, str]) -> dict[Member, str]:
        """Each student has limits of their own. Haskell is read first, before other files can use them up."""
        files = [inner for file in files for inner in self._opened(file, faults)]
        texts: dict[Member, str] = {}
        left = bounds.OWN_SIZE * self.limits.file_size
        for file in sorted(files, key=lambda file: (file.suffix not in _HASKELL, len(file.path))):
            if not self._is_text(file):
                faults[file] = "it is neither Haskell nor plain text"
            elif file.size > self.limits.file_size:
                faults[file] = f"it has more than {self.limits.file_size:,} bytes"
            elif file.size > left or len(texts) >= bounds.OWN_FILES:
                faults[file] = "the student's files are too many or too large"
            else:
                left -= self._charged(file.size)
                try:
                    texts[file] = text_of(file.read())
                except (OSError, ValueError) as error:
                    faults[file] = str(getattr(error, "strerror", error))
        return {file: from_editor(text) if file.path[-1] in _TYPED else text for file, text in texts.items()}

    def _charged(self, size: int) -> int:
        self._left -= size
        if self._left < 0:
            raise bounds.too_large("the submitted files have", bounds.SUBMISSIONS, "bytes in all")
        return size

    def _opened(self, file: Member, faults: dict[Member, str]) -> list[Member]:
        """A student's own zip stands for its files. A zip in that is not opened."""
        if file.suffix != ".zip":
            return [file]
        if file.size > (most := bounds.OWN_SIZE * self.limits.file_size):
            faults[file] = f"it has more than {most:,} bytes"
            return []
        self._charged(file.size // bounds.OWN_SIZE)  # it is only passed through
        try:
            return inside(file)
        except (OSError, ValueError) as error:
            faults[file] = str(getattr(error, "strerror", error))
            return []

    def _is_text(self, file: Member) -> bool:
        name = file.path[-1]
        return (
            file.suffix in (*_HASKELL, ".txt", ".md", "") or name in _TYPED or name.casefold() in self._files
        )

    def _exercise_of(self, file: Member) -> Exercise | None:
        for stem in file.stem, _COPY.sub("", file.stem):
            if found := self._files.get(f"{stem}{file.suffix}".casefold()) or self.matcher.by_name(stem):
                return found
        return None

    def _answers(
        self, texts: dict[Member, str], faults: dict[Member, str]
    ) -> Iterator[tuple[Member, dict[str, str]]]:
        """Each file that answers something, with its answers."""
        claims = {file: exercise for file in texts if (exercise := self._exercise_of(file))}
        sources = {file: text for file, text in texts.items() if file.suffix in _HASKELL}
        used, settled = set(), set()
        for lab in self._labs:
            free = {file: text for file, text in sources.items() if claims.get(file, lab) is lab}
            for roots in self._readings(lab, free, [file for file in free if file in claims]):
                files = with_imports([texts[file] for file in roots], _modules_near(roots[0], sources))
                used |= {file for file in sources if texts[file] in files}
                settled.add(lab.id)
                yield roots[0], {lab.id: bundle(files)}
        for file, text in texts.items():
            try:
                if file in claims and claims[file].kind != "module":
                    yield file, {claims[file].id: text}
                elif file not in used:
                    is_alone = not (claims or settled)
                    found = (
                        {claims[file].id: text}
                        if file in claims
                        else labelled_answers(text, self.matcher, is_alone)
                    )
                    if not settled.isdisjoint(found):  # as a README with a numbered list may seem to
                        raise ValueError("a Haskell file answers the same exercise")
                    yield file, found
            except ValueError as error:
                faults[file] = str(error)

    def _readings(self, lab: Exercise, sources: dict[Member, str], named: list[Member]) -> list[list[Member]]:
        """Each set of files that may be the answer to a lab. There are several if two files define a name."""
        defined = {file: _names_defined(lab, text) for file, text in sources.items()}
        defining = [file for file in sources if defined[file]]
        firsts = [file for file in named if defined[file]] or named or defining
        if not firsts and len(self._labs) == 1:
            firsts = list(sources)
        readings: dict[frozenset[Member], list[Member]] = {}
        for first in firsts:
            roots, seen = [first], set(defined[first])
            for file in defining:
                if seen.isdisjoint(defined[file]):
                    roots.append(file)
                    seen |= defined[file]
            readings.setdefault(frozenset(roots), roots)
        return list(readings.values())


def _names_defined(lab: Exercise, text: str) -> set[str]:
    """The required names that start a line of the text."""
    names = "|".join([re.escape(name.strip("()")) for q in lab.questions for name, _ in q.types])
    return set(re.findall(rf"^(?:> *)?\(?({names})(?![\w'])", text, re.M))


def _modules_near(root: Member, sources: dict[Member, str]) -> dict[str, str]:
    """The student's modules by name. Of two with one name, the one that is nearer to `root` counts."""

    def nearness(file: Member) -> tuple[int, bool, int]:
        shared = len([folder for folder, ours in zip(file.path[:-1], root.path[:-1]) if folder == ours])
        return shared, (module_name(sources[file]) or "").endswith(file.stem), -len(file.path)

    return {
        name: sources[file] for file in sorted(sources, key=nearness) if (name := module_name(sources[file]))
    }
