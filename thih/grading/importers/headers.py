"""What each column holds, by its header."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

# In each role the earlier spelling is the better sign. They are in the form that `plain` gives.
_SPELLINGS = {
    "id": (
        "sis id|sis user id|id number|idnumber|student id|studentid|student number|student no|"
        "matriculation number|matrikelnummer|id nummer|numero d identification|numero de id|"
        "numero de identificacao|codice identificativo|studentnummer|candidate number|sid|id|user id|"
        "userid|netid|student"
    ),
    "email": (
        "email address|email|e mail|e mail address|e mail adresse|adresse de courriel|direccion de correo|"
        "endereco de email|indirizzo email|e mailadres|username|user name|login|sis login id|user"
    ),
    "name": "name|student name|full name|your name|student|nombre completo|naam",
    "first name": "first name|firstname|given name|vorname|prenom|nombre|nome|voornaam",
    "last name": (
        "last name|lastname|surname|family name|nachname|nom de famille|nom|apellido s|apellidos|"
        "sobrenome|cognome|achternaam"
    ),
    "section": "section|group",
    "time": (
        "completed|submitted|submitted at|submission time|completion time|timestamp|time|date|beendet|"
        "termine|finalizado|completo|completato|afgerond|zeitstempel|horodateur|marca temporal"
    ),
    "start": "started|started on|start time|begonnen|begonnen am|commence le|commence|comenzado el",
    "attempt": "attempt|attempt number|versuch|tentative|intento",
    "status": "status|state|etat|estado|stato",
    "exercise": "exercise|exercise id|question id|question|question number|problem|task|item",
    "answer": "answer|response|submission",
}
_ROLES = {role: spellings.split("|") for role, spellings in _SPELLINGS.items()}
_KNOWN = {spelling for spellings in _ROLES.values() for spelling in spellings}
_ASKS_FOR_ID = re.compile(r"\b(student|matriculation|candidate|university) (id|number|no)\b|\bid number\b")
_BOOKKEEPING = re.compile(
    r"section (sis )?id|root account|n (in)?correct|(total )?(score|points)|duration|time taken|version|"
    r"institution|department|(quiz )?feedback|(grade|bewertung|note|calificacion) \d+( \d+)?|"
    r"last modified time|(question|right answer|frage|richtige antwort) \d+"
)
_COMPANION = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$", re.I)
_CANVAS_QUESTION = re.compile(r"\s*\d+:\s")
_POINTS = re.compile(r"\s*\d+([.,]\d+)?\s*")


def plain(header: str) -> str:
    """A header without its case, accents and punctuation."""
    letters = [c for c in unicodedata.normalize("NFKD", header[:500]) if not unicodedata.combining(c)]
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


class Headers:
    """`roles` gives the column of each role. `others` are the columns that may hold answers."""

    def __init__(self, cells: Sequence[str], id_column: str | None = None) -> None:
        self.cells = cells
        self.names = names = [plain(cell) for cell in cells]
        self.roles: dict[str, int] = {}
        questions = [i for i, cell in enumerate(cells) if _CANVAS_QUESTION.match(cell)]
        points = [i for i, cell in enumerate(cells) if _POINTS.fullmatch(cell)]
        self.is_canvas = bool(questions and len(points) >= len(questions)) or (
            "id" in names and not {"sis id", "sis user id", "section id"}.isdisjoint(names)
        )
        if names[:3] == ["id", "start time", "completion time"]:
            self.roles["response"] = 0  # Microsoft Forms numbers its rows, not its students
        if id_column is not None and plain(id_column) in names:
            self.roles["id"] = names.index(plain(id_column))
        if self.is_canvas:
            self._find_canvas_columns(questions)
        for role, spellings in _ROLES.items():
            self._find(role, [names.index(spelling) for spelling in spellings if spelling in names])
        self._find("id", [i for i, name in enumerate(names) if len(name) < 60 and _ASKS_FOR_ID.search(name)])
        if id_column is not None and plain(id_column) not in names:
            self.roles.clear()
        free = [i for i, cell in enumerate(cells) if cell.strip() and i not in self.roles.values()]
        if self.is_canvas and questions:  # each is followed by its points, even if its header was edited
            free = [i for i in free if i in questions or (i + 1 in points and i not in points)]
        self.others = free

    @property
    def names_students(self) -> bool:
        return not {"id", "canvas id", "email", "name", "last name"}.isdisjoint(self.roles)

    @property
    def is_long(self) -> bool:
        return "exercise" in self.roles and "answer" in self.roles

    def is_bookkeeping(self, column: int) -> bool:
        """Whether a column is one that course systems add beside the answers."""
        name = self.names[column]
        return name in _KNOWN or bool(
            _BOOKKEEPING.fullmatch(name) or _COMPANION.search(self.cells[column].strip())
        )

    def question_before(self, column: int) -> int | None:
        """The column in which Moodle repeats the question that this one answers."""
        return (
            column - 1 if column and re.fullmatch(r"(question|frage) \d+", self.names[column - 1]) else None
        )

    def _find(self, role: str, columns: Sequence[int]) -> None:
        for column in columns:
            if column not in self.roles.values():
                self.roles.setdefault(role, column)

    def _find_canvas_columns(self, questions: Sequence[int]) -> None:
        """Canvas translates its headers, but keeps their order, and their number tells which are there."""
        if "id" in self.names:
            self.roles["canvas id"] = self.names.index("id")
        if "section" in self.names or not questions or questions[0] < 5:
            return
        count = questions[0]
        has_sis, has_attempt = count >= 7, count in (6, 8, 9)
        places = {"name": 0, "canvas id": 1, "time": count - 1 - has_attempt}
        places |= {"id": 2} if has_sis else {}
        places |= {"attempt": count - 1} if has_attempt else {}
        for role, column in places.items():
            self._find(role, [column])
