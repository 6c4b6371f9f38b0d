"""What each column holds: by the layout of a known system, by its header, or else by its cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from thih.grading.importers.cells import ADDRESS, TIME, Sample, plain
from thih.grading.importers.systems import Blocks, System, shape_of

# In each role the earlier spelling is the better sign. They are in the form that `plain` gives.
_SPELLINGS = {
    "canvas id": "canvas id|canvas user id",
    "participant": "participant|participant number",
    "id": (
        "sis id|sisid|sis user id|id number|idnumber|student id|studentid|student number|student no|"
        "matriculation number|matrikelnummer|id nummer|numero d identification|numero de id|"
        "numero de identificacao|codice identificativo|studentnummer|candidate number|sid|id|user id|"
        "userid|netid|student|identifier"
    ),
    "email": (
        "email address|email|e mail|e mail address|e mail adresse|adresse de courriel|direccion de correo|"
        "endereco de email|indirizzo email|e mailadres"
    ),
    "login": "sis login id|username|user name|login|github username|user",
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
    "question": "question text|question",
    "answer": "answer|response|submission",
}
_ROLES = {role: spellings.split("|") for role, spellings in _SPELLINGS.items()}
_KNOWN = {spelling for spellings in _ROLES.values() for spelling in spellings}
_ASKS_FOR_ID = re.compile(r"\b(student|matriculation|candidate|university) (id|number|no)\b|\bid number\b")
_BOOKKEEPING = re.compile(
    r"section (sis )?id|root account|n (in)?correct|(total )?(score|points)|duration|time taken|version|"
    r"institution|department|(quiz )?feedback|(grade|bewertung|note|calificacion) \d+( \d+)?|"
    r"last modified time|grade posted time|item(id|type)|earnedpoints|section(ids|names|sisids)|elapsedtime|"
    r"numberof(in)?correct|noresponse|pointspossible|overallscore"
)
_COMPANION = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$", re.I)
_AFFIX = re.compile(r"\s*([^\d\[\]()]{2,30} [-–]|\[[^\d\[\]()]{2,30}\])\s*")
_NUMBERED = re.compile(r"([^\d/]{0,40})(\d{1,4}(?:\.\d{1,3})?)([^\d/]{0,40})")
_IDENTITIES = ("id", "canvas id", "email", "login", "name", "last name")


class Headers:
    """`roles` gives the column of each role. `others` are the columns that may hold answers."""

    def __init__(
        self, cells: Sequence[str], id_column: str | None = None, below: Sequence[Sequence[str]] = ()
    ) -> None:
        self.width = len(cells)
        self.cells = cells = cells[: max([i + 1 for i, cell in enumerate(cells) if cell.strip()], default=0)]
        self.names = names = [plain(cell) for cell in cells]
        self.sample = Sample(below)
        self._chosen = plain(id_column or "")
        self.roles: dict[str, int] = {}
        self._companions = self._find_companions()
        self.blocks = self._find_blocks()
        shape = shape_of(cells, self.blocks, self.sample)
        self.system = shape.system if shape else None
        if id_column is not None and plain(id_column) in names:
            self.roles["id"] = names.index(plain(id_column))
        # Moodle's sites choose their columns, so there a known word is a better sign than a place.
        for role, column in shape.roles.items() if shape else ():
            is_chosen = self.system in (System.MOODLE, System.MOODLE_WORKSHEET) and role != "participant"
            if not (is_chosen and names[column] in _KNOWN):
                self._find(role, [column])
        candidates = set(range(len(cells))) - set(shape.answers or () if shape else ())
        self._find_by_words({names[i]: i for i in sorted(candidates, reverse=True)})
        self._find_by_cells(sorted(candidates.difference(*self.blocks.values())))
        if id_column is not None and plain(id_column) not in names:
            self.roles.clear()
        taken = {*self.roles.values(), *self._companions}
        possible = shape.answers if shape and shape.answers else range(len(cells))
        self.others = [i for i in possible if cells[i].strip() and i not in taken]

    @property
    def names_students(self) -> bool:
        return not self.roles.keys().isdisjoint(_IDENTITIES)

    @property
    def is_long(self) -> bool:
        return "exercise" in self.roles and "answer" in self.roles

    @property
    def guessed_id(self) -> str | None:
        """The header of the ids, if only their place beside the address says that they are the school's."""
        column = self.roles.get("id")
        if column is None or self.system is System.CANVAS or self.names[column] in (*_KNOWN, self._chosen):
            return None
        return self.cells[column] if self.system else None

    def is_bookkeeping(self, column: int) -> bool:
        """Whether a column is one that course systems add beside the answers."""
        name = self.names[column]
        return name in _KNOWN or bool(_BOOKKEEPING.fullmatch(name)) or self.sample.holds(column, TIME)

    def is_scored(self, column: int) -> bool:
        """Whether a form has put a score after a column, as it does for the questions of a quiz."""
        return column + 1 in self._companions

    def stem(self, column: int) -> str:
        """A header without its number."""
        return " ".join(re.sub(r"\d+", " ", self.names[column]).split())

    def _find(self, role: str, columns: Iterable[int]) -> None:
        for column in columns:
            if column not in self.roles.values():
                self.roles.setdefault(role, column)

    def _find_by_words(self, columns: dict[str, int]) -> None:
        for role, spellings in _ROLES.items():
            self._find(role, [columns[spelling] for spelling in spellings if spelling in columns])
        asking = [i for name, i in columns.items() if len(name) < 60 and _ASKS_FOR_ID.search(name)]
        self._find("id", sorted(set(asking) - self._companions))

    def _find_by_cells(self, columns: Sequence[int]) -> None:
        """Addresses and times stand before the answers, so only the first columns are looked at."""
        if self.system is System.CANVAS:
            return
        for role, form in ("email", ADDRESS), ("time", TIME):
            if role not in self.roles:
                self._find(role, [i for i in columns[:12] if self.sample.holds(i, form)])

    def _find_companions(self) -> set[int]:
        """The score and the feedback that follow a question of a form, under its title with a word added."""
        found = {i for i, cell in enumerate(self.cells) if _COMPANION.search(cell.strip()[-9999:])}
        for i, title in enumerate([cell.strip() for cell in self.cells[:-2]]):
            if title and all([_AFFIX.fullmatch(_added(title, self.cells[i + n].strip())) for n in (1, 2)]):
                found |= {i + 1, i + 2}
        return found

    def _find_blocks(self) -> Blocks:
        """Headers that differ only in a number. With one question, they are those that end the row."""
        numbered = {
            i: found
            for i, cell in enumerate(self.cells)
            if i not in self._companions and (found := _NUMBERED.fullmatch(cell.strip())) and self.stem(i)
        }
        uses = Counter(self.stem(i) for i in numbered)
        recurring = {found[2] for i, found in numbered.items() if uses[self.stem(i)] > 1}
        if not recurring and (last := numbered.get(len(self.cells) - 1)):
            recurring = {last[2]}
        blocks: dict[str, list[int]] = {}
        for i, found in numbered.items():
            if found[2] in recurring:
                blocks.setdefault(".".join([str(int(part)) for part in found[2].split(".")]), []).append(i)
        return blocks


def _added(title: str, header: str) -> str:
    """What a header has before or after a title."""
    if header.startswith(title):
        return header[len(title) :]
    return header[: -len(title)] if header.endswith(title) else ""
