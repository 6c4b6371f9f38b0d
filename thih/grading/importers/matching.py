"""Which exercise a column, a cell or a file name stands for."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache, cached_property

from thih.grading.exercises import Exercise, Question
from thih.grading.importers.attempts import AnswersError, Notices, excerpt
from thih.grading.importers.cells import NUMBER, plain
from thih.grading.importers.headers import Headers
from thih.grading.importers.slots import Slot, numbered_slots, with_parts
from thih.grading.importers.systems import System
from thih.grading.references import REFERENCE, reference

Match = tuple[Exercise, Question | None]
"""An exercise, and the variant of it if the download says which was asked."""

_NUMBERED = re.compile(
    r"(response|answer|antwort|reponse|respuesta|resposta|risposta|antwoord)?"
    r" ?(?:question|exercise|ex|q)? ?(.+)"
)
_LEADING_LABEL = re.compile(r"\s*(?:question|exercise|ex|q)?\s*(\w{1,12})[.):]\s", re.I)
_TAG = re.compile(r"</?(?:p|div|span|code|pre|tt|br|b|i|em|strong)\b[^<>]*>", re.I)


class Matcher:
    def __init__(self, exercises: Sequence[Exercise]) -> None:
        self.exercises = exercises
        self._by_id = {plain(e.id): e for e in exercises} | {e.id.casefold(): e for e in exercises}
        self._by_column = {_words(e.column): e for e in exercises if e.column}
        asked = [(text, e) for e in exercises if (q := e.question) for text in (q.subject, q.prompt)]
        self._subjects = _longest_first(asked)
        # Canvas deletes these three characters from the questions that head its columns.
        self._in_canvas = _longest_first(asked + [(re.sub("[<>&]", "", text), e) for text, e in asked])

    @cached_property
    def _references(self) -> dict[str, Match]:
        return {reference(e, q): (e, q) for e in self.exercises for q in e.questions}

    def by_name(self, label: str) -> Exercise | None:
        """The exercise that `label` names: by its `column`, its id, or its id after `Q` or `Response`."""
        found = self._by_column.get(_words(label)) or self._by_id.get(label.strip().casefold())
        numbered = _NUMBERED.fullmatch(plain(re.sub(r"\.0+\s*$", "", label[:500])))
        if found or not numbered:
            return found
        names = (numbered[0], numbered[2], numbered[2].lstrip("0"), f"q{numbered[2]}")
        return next((self._by_id[name] for name in names if name in self._by_id), None)

    def by_text(self, label: str, system: System | None = None) -> Match | None:
        """The question whose reference is in `label`, or else the exercise whose Haskell it quotes.

        The longest quotation wins, as `map` is also in `map map`.
        """
        if (tag := REFERENCE.search(label)) and (exported := self._references.get(tag[0].lower())):
            return exported
        words = _words(label)
        subjects = self._in_canvas if system is System.CANVAS else self._subjects
        quoted = [pair for pair in subjects if pair[0] in words]
        if not re.search(r"\bt[yi]p|\bkind", words):  # `I did not cheat` does not ask about `not`
            last = words.rstrip(" ?.") + " "
            quoted = [pair for pair in quoted if last.endswith(pair[0]) or not pair[0].strip().isalpha()]
        if not quoted or (len(quoted) > 1 and quoted[0][0] == quoted[1][0]):
            return None
        return quoted[0][1], None

    def in_order(self, label: str) -> list[Exercise]:
        """All the exercises that a question with several gaps quotes, as they come in it."""
        words, places = _words(label), {}
        for subject, exercise in self._subjects:
            if exercise not in places and subject in words:
                places[exercise] = words.index(subject)
                words = words.replace(subject, f" {'_' * (len(subject) - 2)} ", 1)
        return sorted(places, key=lambda exercise: places[exercise])

    def slots(self, headers: Headers) -> list[Slot]:
        """Every place that may hold an answer."""
        named = [Slot(i) for i, cell in enumerate(headers.cells) if _words(cell) in self._by_column]
        if len(named) >= len(self.exercises):
            return named
        numbered = numbered_slots(headers, cache(self._asks))
        if len(numbered) < len(self.exercises):
            numbered = with_parts(numbered, headers)
        found = numbered or [Slot(column) for column in headers.others]
        return found + [slot for slot in named if slot.column not in {s.column for s in found}]

    def _asks(self, text: str) -> bool:
        """Whether a cell is a question of the sheet, and not an answer that repeats its expression."""
        found = self.by_text(text)
        if found is None or found[1] is not None:
            return found is not None
        return text.count("::") <= max([q.prompt.count("::") for q in found[0].questions])

    def assign(
        self, slots: Sequence[Slot], headers: Headers, notices: Notices, complete: bool
    ) -> dict[Slot, Match]:
        """The exercise of each slot that has one. If `complete`, every exercise must have a slot."""
        title = {slot: headers.cells[slot.column] for slot in slots}
        found: dict[Slot, Match] = {
            s: (e, None) for s in slots if (e := self._by_column.get(_words(title[s])))
        }
        named = {slot: self.by_name(slot.number or title[slot]) for slot in slots}
        # If some questions have parts, a question's number is no longer the number of an exercise.
        if not any([s.part is not None or ("." in s.number and not named[s]) for s in slots]):
            _grant(found, {slot: (e, None) for slot, e in named.items() if e}, title)
        free = [slot for slot in slots if slot.number or not headers.is_bookkeeping(slot.column)]
        _grant(found, {s: match for s in free if (match := self.by_text(title[s], headers.system))})
        if headers.system is not System.CANVAS:  # whose leading numbers are its own
            labels = {s: label[1] for s in free if (label := _LEADING_LABEL.match(title[s]))}
            _grant(found, {s: (e, None) for s, label in labels.items() if (e := self.by_name(label))})
        spare = [slot for slot in free if slot not in found]
        if not spare and "answer" in headers.roles and Slot(headers.roles["answer"]) not in found:
            spare = [Slot(headers.roles["answer"])]
        placed = {exercise for exercise, _ in found.values()}
        if complete and (missing := [e for e in self.exercises if e not in placed]):
            for slot, exercise in zip(_one_each(missing, spare, headers), missing):
                found[slot] = exercise, None
                if slot.question is None:
                    notices.add(
                        f"{_shown(slot, headers)} is taken as exercise {exercise.id}, by its position"
                    )
        for slot in spare:
            if slot not in found and slot.question is None:
                notices.add(f"{_shown(slot, headers)} matches no exercise, so it is not marked")
        return found


def _grant(
    found: dict[Slot, Match], claims: Mapping[Slot, Match], titles: Mapping[Slot, str] | None = None
) -> None:
    """Add to `found` each slot that alone claims its exercise. With `titles`, rival claims are an error."""
    placed = {exercise for exercise, _ in found.values()}
    claimants: dict[Match, list[Slot]] = {}
    for slot, match in claims.items():
        if slot not in found and match[0] not in placed:
            claimants.setdefault(match, []).append(slot)
    for match, slots in claimants.items():
        if len(slots) == 1:
            found[slots[0]] = match
        elif titles:
            listed = " and ".join([f"{s.column + 1} (`{excerpt(titles[s])}`)" for s in slots[:12]])
            raise AnswersError(f"columns {listed} both stand for exercise {match[0].id}")


def _one_each(missing: Sequence[Exercise], spare: Sequence[Slot], headers: Headers) -> Sequence[Slot]:
    """A slot for each missing exercise, if just as many are left once columns of numbers are set aside."""
    worded = [slot for slot in spare if not headers.sample.holds(slot.column, NUMBER)]
    scored = [slot for slot in worded if headers.is_scored(slot.column)]
    for slots in scored, worded, spare:
        if len(slots) == len(missing) and not any([exercise.column for exercise in missing]):
            return slots
    left = ", ".join([_shown(slot, headers) for slot in spare[:12]]) or "none"
    raise AnswersError(
        f"no column holds the answers to exercise {', '.join([e.id for e in missing])} "
        f'(columns left: {left}); in the sheet, give such an exercise its header: column = "..."'
    )


def _shown(slot: Slot, headers: Headers) -> str:
    part = "" if slot.part is None else f"part {slot.part + 1} of "
    return f"{part}`{excerpt(headers.cells[slot.column])}`"


def _longest_first(asked: Sequence[tuple[str, Exercise]]) -> list[tuple[str, Exercise]]:
    distinct = dict.fromkeys([(_words(text), exercise) for text, exercise in asked])
    return sorted(distinct, key=lambda pair: -len(pair[0]))


def _words(text: str) -> str:
    """The words and symbols of a text, spaced evenly, so that only whole ones are found in it."""
    text = re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), _TAG.sub(" ", text[:5000]))
    text = unicodedata.normalize("NFKC", text).translate(_AS_TYPED).casefold()
    # Chinese and Japanese put no space between their words and ours.
    return " " + " ".join(re.findall(r"[^\W\u2e80-\ud7ff]+|\S", text)) + " "


_AS_TYPED = str.maketrans({"→": "->", "λ": "\\", "`": " ", "“": '"', "”": '"', "„": '"', "‘": "'", "’": "'"})
