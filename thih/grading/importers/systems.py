"""The layouts of course systems. Each translates its headers but keeps their order, so order tells them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from enum import Enum

from thih.grading.importers.cells import ADDRESS, NUMBER, SERIAL, TIME, WHOLE, Sample, plain
from thih.record import record

_CANVAS_QUESTION = re.compile(r"\s*\d+:\s")
_POINTS = re.compile(r"\s*\d+([.,]\d+)?\s*")
_ITEM_TYPE = re.compile(r"essay|rich-fill-blank|choice|true-false|multi-answer|numeric|file-upload|formula")
_GRADE = re.compile(r"[^/]{1,40}/\s*\d+([.,٫]\d+)?\s*")
_LABEL = re.compile(r"\D{2,40}\d{1,4}\D{0,20}")
_PARTICIPANT = re.compile(r"(\D{5,40} |\D{9,40}|[^\x00-\x7f]{2,40} ?)\d{1,12}")


class System(Enum):
    CANVAS = "Canvas"
    MOODLE = "Moodle"
    MOODLE_WORKSHEET = "Moodle's grading worksheet"
    BLACKBOARD = "Blackboard"
    GRADESCOPE = "Gradescope"
    FORMS = "Microsoft Forms"


@record
class Shape:
    """What a system's layout says of the columns. `answers` is None if they may be any that are left."""

    system: System
    roles: Mapping[str, int]
    answers: Sequence[int] | None = None


Blocks = Mapping[str, Sequence[int]]
"""For each question's number, the columns whose headers hold it, as `Question 2` and `Response 2` do."""


def shape_of(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    return next(filter(None, (recognize(cells, blocks, sample) for recognize in _SYSTEMS)), None)


def _new_quizzes(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """Nine columns, or seven without the school's ids; five for each question; and five totals."""
    names = [plain(cell) for cell in cells]
    for lead in 9, 7:
        starts = range(lead, len(cells) - 9, 5)
        frames = {(*cells[i : i + 2], *cells[i + 3 : i + 5]) for i in starts}
        if (len(cells) - lead) % 5 or len(frames) != 1:
            continue
        is_repeated = len({cells[i + 2] for i in starts}) > 1 and "itemtype" not in names
        if is_repeated or names[lead + 1] == "itemtype" or sample.holds(lead + 1, _ITEM_TYPE):
            roles = {"name": 0, "canvas id": 1, "time": lead - 3, "attempt": lead - 1}
            roles |= {"id": 2, "section": 4} if lead == 9 else {"section": 3}
            return Shape(System.CANVAS, roles, [start + 2 for start in starts])
    return None


def _classic_quizzes(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """Each question is headed by its id and followed by its points.

    The number of columns before the first question tells which of the optional ones are there.
    """
    questions = {i for i, cell in enumerate(cells) if _CANVAS_QUESTION.match(cell)}
    points = {i for i, cell in enumerate(cells) if _POINTS.fullmatch(cell)}
    if not questions or len(points) < len(questions):
        return None
    roles, lead = _canvas_id(cells), min(questions)
    if lead >= 5 and "section" not in [plain(cell) for cell in cells]:
        has_sis = lead >= 7
        has_attempt = lead > 5 and not sample.holds(lead - 1, TIME) if sample.rows else lead in (6, 8, 9)
        roles = {"name": 0, "canvas id": 1, "time": lead - 1 - has_attempt}
        roles |= ({"id": 2} if has_sis else {}) | ({"attempt": lead - 1} if has_attempt else {})
    edited = {i - 1 for i in points if i - 1 not in points and i}
    return Shape(System.CANVAS, roles, sorted(questions | edited))


def _canvas_table(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """Any other table with Canvas's number beside the school's, such as the gradebook."""
    names = [plain(cell) for cell in cells]
    sis = [i for i, name in enumerate(names[:4]) if "sis" in name.split()]
    if names[1:2] == ["id"] and sis == [2, 3] and "section" not in names[3]:
        return Shape(System.CANVAS, {"name": 0, "canvas id": 1, "id": 2, "login": 3})
    beside = {"sis id", "sisid", "sis user id", "sis login id", "section id", "sectionids"}
    return Shape(System.CANVAS, _canvas_id(cells)) if "id" in names and not beside.isdisjoint(names) else None


def _canvas_id(cells: Sequence[str]) -> dict[str, int]:
    names = [plain(cell) for cell in cells]
    return {"canvas id": names.index("id")} if "id" in names else {}


def _microsoft_forms(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """The row's number, two times, an address and a name."""
    names = [plain(cell) for cell in cells[:30]]
    times = [i for i in range(len(names)) if sample.holds(i, TIME, SERIAL)]
    row = names.index("id") if "id" in names else 0
    address = next((i for i in range(len(names)) if sample.holds(i, ADDRESS)), None)
    is_numbered = len(times) > 1 and len(names[row]) <= 3 and sample.holds(row, WHOLE)
    if names[:3] == ["id", "start time", "completion time"]:
        return Shape(System.FORMS, {"row": 0})
    if is_numbered and times[:2] == [1, 2] and (address == 3 or (len(cells) > 5 and not sample.filled(4))):
        name = {"name": 4} if len(cells) > 5 else {}
        return Shape(System.FORMS, {"row": row, "start": 1, "time": 2, "email": 3} | name)
    numbers = [re.split("[.,]", cell)[0] for cell in sample.cells(row)]
    if is_numbered and address is not None and set(numbers) == {str(n + 1) for n in range(len(numbers))}:
        return Shape(System.FORMS, {"row": row})  # its columns have been moved
    return None


def _blackboard(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """A username and names; then six columns for each question, or once if each row is one answer."""
    people = {"login": 0, "last name": 1, "first name": 2}
    first = next(iter(blocks.values()), ())
    if len(first) == 6 and first[0] in (3, 4) and first[5] == first[0] + 5:
        return Shape(System.BLACKBOARD, people)
    lead = len(cells) - 6
    if lead in (3, 4) and not blocks and sample.holds(lead, _LABEL) and sample.holds(lead + 3, NUMBER):
        return Shape(System.BLACKBOARD, people | {"exercise": lead, "question": lead + 1, "answer": lead + 2})
    return None


def _gradescope(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """Names, the school's id and an address; then five columns for each question."""
    first = next((block for block in blocks.values() if len(block) == 5), None)
    address = next((i for i in (2, 3) if sample.holds(i, ADDRESS)), None)
    if (
        first is None
        or address is None
        or not {*map(str.lower, sample.filled(first[2]))} <= {"true", "false"}
    ):
        return None
    names = {"first name": 0, "last name": 1} if address == 3 else {"name": 0}
    return Shape(System.GRADESCOPE, names | {"id": address - 1, "email": address})


def _moodle(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """Two names, what the site adds, the status, two times, the duration, and perhaps the grade."""
    end = min([block[0] for block in blocks.values()], default=0)
    starts = [i for i in range(3, end - 2) if sample.holds(i, TIME)]
    starts += [i - 3 for i in range(6, end) if _GRADE.fullmatch(cells[i])]
    if not starts or end - starts[0] > 5 or (sample.filled(starts[0] + 1) and starts[0] + 1 not in starts):
        return None
    start = starts[0]
    roles = {"last name": 0, "first name": 1, "status": start - 1, "start": start, "time": start + 1}
    return Shape(System.MOODLE, roles | _added_by_moodle(range(2, start - 1), cells, sample))


def _moodle_worksheet(cells: Sequence[str], blocks: Blocks, sample: Sample) -> Shape | None:
    """An assignment's grading worksheet: `Participant 7001`, the full name, and what the site adds."""
    labels = {re.sub(r"\d+", "", cell) for cell in sample.filled(0)}
    is_labelled = len(labels) == 1 and sample.holds(0, _PARTICIPANT) and not sample.holds(1, ADDRESS)
    if blocks or not is_labelled or not (plain(cells[0]) == "identifier" or len(cells) >= 7):
        return None
    added = _added_by_moodle(range(2, min(len(cells), 6)), cells, sample)
    if "email" not in added and plain(cells[0]) != "identifier":
        return None
    return Shape(System.MOODLE_WORKSHEET, {"participant": 0, "name": 1} | added)


def _added_by_moodle(added: range, cells: Sequence[str], sample: Sample) -> dict[str, int]:
    address = next((i for i in reversed(added) if sample.holds(i, ADDRESS)), None)
    ids = [i for i in added if re.search(r"(?<![A-Za-z])ID(?![A-Z])", cells[i])]
    ids += [address - 1] if address and address > 2 else []  # the site's order puts the school's id there
    return ({"email": address} if address else {}) | ({"id": ids[0]} if ids else {})


_SYSTEMS: Sequence[Callable[[Sequence[str], Blocks, Sample], Shape | None]] = (
    _classic_quizzes,
    _new_quizzes,
    _canvas_table,
    _microsoft_forms,
    _blackboard,
    _gradescope,
    _moodle,
    _moodle_worksheet,
)
