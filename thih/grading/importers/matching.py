"""Which exercise a column, a cell or a file name stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from thih.grading.exercises import Exercise
from thih.grading.importers.attempts import AnswersError, Notices, excerpt
from thih.grading.importers.headers import Headers, plain

_NUMBERED = re.compile(
    r"(response|answer|antwort|reponse|respuesta|resposta|risposta|antwoord)?"
    r" ?(?:question|exercise|ex|q)? ?(.+)"
)
_LEADING_LABEL = re.compile(r"\s*(?:question|exercise|ex|q)?\s*(\w{1,12})[.):]\s", re.I)


class Matcher:
    def __init__(self, exercises: Sequence[Exercise]) -> None:
        self.exercises = exercises
        self._by_id = {plain(e.id): e for e in exercises} | {e.id.casefold(): e for e in exercises}
        self._by_column = {_words(e.column).casefold(): e for e in exercises if e.column}
        asked = [(e.question, e) for e in exercises if e.question]
        subjects = [(_words(text).casefold(), e) for q, e in asked for text in (q.subject, q.prompt)]
        self._subjects = sorted(subjects, key=lambda pair: -len(pair[0]))

    def by_name(self, label: str) -> Exercise | None:
        """The exercise that `label` names: by its `column`, its id, or its id after `Q` or `Response`."""
        found = self._by_column.get(_words(label).casefold()) or self._by_id.get(label.strip().casefold())
        numbered = _NUMBERED.fullmatch(plain(re.sub(r"\.0+\s*$", "", label)))
        if found or not numbered:
            return found
        names = (numbered[0], numbered[2], numbered[2].lstrip("0"), f"q{numbered[2]}")
        return next((self._by_id[name] for name in names if name in self._by_id), None)

    def by_text(self, label: str) -> Exercise | None:
        """The exercise whose Haskell is quoted in `label`; the longest, as `map` is also in `map map`."""
        words = _words(label).casefold()
        quoted = [pair for pair in self._subjects if pair[0] in words]
        if not re.search(r"\bt[yi]p|\bkind", words):  # `I did not cheat` does not ask about `not`
            last = words.rstrip(" ?.") + " "
            quoted = [pair for pair in quoted if last.endswith(pair[0]) or not pair[0].strip().isalpha()]
        if len(quoted) > 1 and quoted[0][0] == quoted[1][0]:
            return None
        return quoted[0][1] if quoted else None

    def columns(self, headers: Headers, notices: Notices, complete: bool) -> dict[int, Exercise]:
        """The exercise of each answer column. If `complete`, every exercise must have one."""
        cells = headers.cells
        found = {i: e for i, cell in enumerate(cells) if (e := self._by_column.get(_words(cell).casefold()))}
        responses = {i: n for i in headers.others if (n := _response_number(headers.names[i]))}
        free = list(responses) or headers.others
        self._assign(found, {i: self.by_name(cells[i]) for i in free}, cells)
        free = [i for i in free if not headers.is_bookkeeping(i)]
        self._assign(found, {i: self.by_text(cells[i]) for i in free})
        if not headers.is_canvas:  # whose leading numbers are its own
            labels = {i: _LEADING_LABEL.match(cells[i]) for i in free}
            self._assign(found, {i: self.by_name(label[1]) for i, label in labels.items() if label})
        spare = sorted([i for i in free if i not in found], key=lambda i: responses.get(i, i))
        spare = spare or [i for role, i in headers.roles.items() if role == "answer" and i not in found]
        missing = [e for e in self.exercises if e not in found.values()]
        if complete and missing:
            if len(spare) != len(missing) or any([e.column for e in missing]):
                raise AnswersError(_no_column(missing, [cells[i] for i in spare]))
            for column, exercise in zip(spare, missing):
                found[column] = exercise
                notices.add(f"`{excerpt(cells[column])}` is taken as exercise {exercise.id}, by its position")
        for column in spare:
            if column not in found:
                notices.add(f"`{excerpt(cells[column])}` matches no exercise, so it is not marked")
        return found

    @staticmethod
    def _assign(
        found: dict[int, Exercise], claims: dict[int, Exercise | None], cells: Sequence[str] | None = None
    ) -> None:
        """Grant the claims that nothing contests. With `cells` a contest is an error, else left open."""
        claimants: dict[Exercise, list[int]] = {}
        for column, exercise in claims.items():
            if exercise and column not in found and exercise not in found.values():
                claimants.setdefault(exercise, []).append(column)
        for exercise, columns in claimants.items():
            if len(columns) == 1:
                found[columns[0]] = exercise
            elif cells:
                listed = " and ".join([f"{i + 1} (`{excerpt(cells[i])}`)" for i in columns])
                raise AnswersError(f"columns {listed} both stand for exercise {exercise.id}")


def _words(text: str) -> str:
    """The words and symbols of a text, spaced evenly, so that only whole ones are found in it."""
    text = unicodedata.normalize("NFKC", text[:5000]).replace("→", "->").replace("λ", "\\")
    text = text.replace("&gt;", ">").replace("&lt;", "<").replace("`", " ")
    return " " + " ".join(re.findall(r"\w+|[^\w\s]", text)) + " "


def _response_number(name: str) -> int | None:
    found = _NUMBERED.fullmatch(name)
    return int(found[2]) if found and found[1] and found[2].isdecimal() else None


def _no_column(missing: list[Exercise], spare: list[str]) -> str:
    left = ", ".join([f"`{excerpt(header)}`" for header in spare[:12]]) or "none"
    return (
        f"no column holds the answers to exercise {', '.join([e.id for e in missing])} "
        f'(columns left: {left}); in the sheet, give such an exercise its header: column = "..."'
    )
