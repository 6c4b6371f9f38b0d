"""Where in a row of a wide table the answers stand."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from thih.grading.importers.attempts import AnswersError, excerpt
from thih.grading.importers.cells import NUMBER, TIME
from thih.grading.importers.headers import Headers
from thih.grading.importers.systems import System
from thih.record import replace, value

_RESPONSE = re.compile(
    r"(question |exercise |ex |q )?(response|answer|antwort|reponse|respuesta|resposta|risposta|antwoord)"
    r"( question| exercise| ex| q)?"
)
_FLAG = re.compile("true|false", re.I)
_FIRST_PART = re.compile(r"([^\d:;]{1,20})1([^\d:;]{0,10}):(?!:)")


@value
class Slot:
    """The place of one answer: a cell, or one `part` of it. Another cell may hold its `question`."""

    column: int
    number: str = ""
    question: int | None = None
    part: int | None = None


def numbered_slots(headers: Headers, is_question: Callable[[str], bool]) -> list[Slot]:
    """The answers of a system that numbers its questions, as in `Response 2`, in the order of the numbers."""
    free = set(headers.others)
    blocks = {number: block for number, block in headers.blocks.items() if free.issuperset(block)}
    answers = [i for i in headers.others if _RESPONSE.fullmatch(headers.stem(i)) and _number(headers, i)]
    if not answers:
        width = max([len(block) for block in blocks.values()], default=0)
        stems = [headers.stem(i) for block in blocks.values() for i in block]
        alike = [sorted(block, key=lambda i: stems.index(headers.stem(i))) for block in blocks.values()]
        whole = [block for block in alike if len(block) == width]
        if not whole or (width == 1 and headers.system is not System.MOODLE):
            return []
        offset = _answer_offset(headers, whole, is_question)
        answers = [] if offset is None else [block[offset] for block in whole]
    slots = [Slot(i, _number(headers, i), _question_beside(headers, i, is_question)) for i in answers]
    return sorted(slots, key=lambda slot: [int(part) for part in slot.number.split(".")])


def _number(headers: Headers, column: int) -> str:
    return ".".join([str(int(digits)) for digits in re.findall(r"\d{1,9}", headers.names[column])])


def _question_beside(headers: Headers, column: int, is_question: Callable[[str], bool]) -> int | None:
    block = [i for i in headers.blocks.get(_number(headers, column), ()) if i != column]
    found = [i for i in block if headers.stem(i) == "question" or _asks(headers, [i], is_question)]
    if not found and column - 1 in block and headers.system is not System.GRADESCOPE:
        return column - 1
    return found[0] if found else None


def _asks(headers: Headers, columns: Sequence[int], is_question: Callable[[str], bool]) -> bool:
    """Whether most of the cells in these columns are questions of the sheet."""
    texts = [cell for column in columns for cell in headers.sample.filled(column)]
    return 2 * len([text for text in texts if is_question(text)]) > len(texts)


def _answer_offset(
    headers: Headers, blocks: Sequence[Sequence[int]], is_question: Callable[[str], bool]
) -> int | None:
    """Which of each question's columns is the answer. The question may precede it, and the key follow."""
    fixed = {System.BLACKBOARD: 2, System.GRADESCOPE: 3}
    if headers.system in fixed:
        return fixed[headers.system]
    sample, columns = headers.sample, list(zip(*blocks))
    if headers.system is System.MOODLE and len(columns) in (1, 3):
        return len(columns) // 2

    def is_text(column: int) -> bool:
        return any(sample.cells(column)) and not sample.holds(column, NUMBER, TIME, _FLAG)

    texts = [offset for offset, alike in enumerate(columns) if any([is_text(column) for column in alike])]
    if asking := [offset for offset in texts if _asks(headers, columns[offset], is_question)]:
        if asking[0] + 1 < len(columns):
            return asking[0] + 1
        texts = texts[:-1] or texts
    varying = [offset for offset in texts if sample.varies(columns[offset])]
    answered = [offset for offset in texts if any([sample.filled(column) for column in columns[offset]])]
    for found in texts, varying, answered if answered == texts[:1] else []:
        if len(found) == 1:
            return found[0]
    if headers.system is not System.MOODLE:
        return None
    listed = " or ".join([f"`{excerpt(headers.cells[column])}`" for column in blocks[0]])
    raise AnswersError(
        f"either of {listed} could hold the answers; download them without the right answers, "
        'or give each exercise of the sheet its header: column = "..."'
    )


def with_parts(slots: Sequence[Slot], headers: Headers) -> list[Slot]:
    """Moodle writes all the gaps of a question in one cell, as `part 1: ...; part 2: ...`."""
    found = []
    for slot in slots:
        count = max([len(parts_of(cell)) for cell in headers.sample.cells(slot.column)], default=0)
        found += [replace(slot, part=part) for part in range(count)] if count > 1 else [slot]
    return found


def parts_of(cell: str) -> list[str]:
    """The word for `part` is whatever stands around the first number."""
    first = _FIRST_PART.match(cell)
    if first is None:
        return []
    parts: list[str] = []
    rest = cell[first.end() :]
    while True:
        part, label, rest = rest.partition(f"; {first[1]}{len(parts) + 2}{first[2]}:")
        parts.append(part.strip())
        if not label or len(parts) > 999:
            return parts
