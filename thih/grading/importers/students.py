"""Who a row is of."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping

from thih.grading.importers.attempts import AnswersError, KnownBy, Notices, Student


def student_of(row: Mapping[str, str], place: str, notices: Notices) -> Student:
    """From the row's cells by role. Without the school's id, the student goes by the next best thing."""
    name = row.get("name") or f"{row.get('first name', '')} {row.get('last name', '')}".strip()
    email, login = row.get("email", ""), row.get("login", "")
    if "row" in row and "@" not in email:
        email = ""  # Microsoft Forms writes its word for `anonymous` there
    email = email or (login if "@" in login else "")
    school_id, canvas_id = identifier(row.get("id", "")), _number(row.get("canvas id", ""))
    if re.fullmatch(r"\d[.,]\d+E\+\d+", school_id):  # different students now share it
        raise AnswersError(
            f"{place}: a spreadsheet has rounded the id to {school_id}; export the answers again"
        )
    participant = "".join(re.findall(r"\d+", _number(row.get("participant", ""))))
    choices: tuple[tuple[str, KnownBy], ...] = (
        (school_id, "school id"),
        # Beside the school's numbers, a bare Canvas number could pass for another student's.
        (f"canvas:{canvas_id}" if canvas_id and "id" in row else canvas_id, "Canvas number"),
        (identifier(email), "address"),
        (identifier(login), "username"),
        ("" if "id" in row else participant, "participant number"),
        (name, "name"),
        (place, "place"),
    )
    known_as, known_by = next(choice for choice in choices if choice[0])
    if known_by == "place" or ("id" in row and not school_id):
        notices.add(f"there is no id, so the student goes by their {known_by}", place)
    return Student(known_as, name, email, canvas_id, row.get("section", ""), login, participant, known_by)


def _number(text: str) -> str:
    """A system's own number, to which a spreadsheet may have added a fraction."""
    return re.sub(r"[.,]0+$", "", identifier(text))


def cleaned(cell: str) -> str:
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    words = unicodedata.normalize("NFC", cell).split()
    return "".join([c for c in " ".join(words) if c.isprintable()]).strip()


def identifier(text: str) -> str:
    """An id without the wrappings that keep its zeros in a spreadsheet. An address has no case."""
    text = unicodedata.normalize("NFKC", text).removeprefix("'")
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return "" if text == "-" else text.lower() if "@" in text else text
