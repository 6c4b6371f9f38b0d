"""Which of a student's attempts counts."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from thih.grading.importers.attempts import Attempt, Notices, Student
from thih.grading.importers.cells import plain


class Register:
    """Every attempt, by student, and then by its exercise or None for the whole sheet."""

    def __init__(self, attempts: Iterable[Attempt], notices: Notices) -> None:
        self.notices = notices
        self.students: dict[str, Student] = {}
        self._attempts: dict[str, dict[str | None, list[Attempt]]] = {}
        self._readings = [0, 1]
        self._contested: dict[str, str] = {}
        for attempt in attempts:
            self._enrol(attempt)
            self._attempts.setdefault(attempt.student.id, {}).setdefault(attempt.exercise, []).append(attempt)
            # One date such as 13/03/2026 shows how the whole file is written.
            if attempt.time.count(None) == 1 and len(self._readings) == 2:
                self._readings.remove(attempt.time.index(None))
        self._warn_of_lost_zeros()

    def candidates(self, student: str, policy: str) -> list[list[Attempt]]:
        """For each thing that the student attempted, the attempts that may count, oldest first."""
        groups = sorted(self._attempts[student].items(), key=lambda item: item[0] is not None)
        return [self._narrowed(attempts, policy) for _, attempts in groups]

    def _enrol(self, attempt: Attempt) -> None:
        student = attempt.student
        known = attempt.student = self.students.setdefault(student.id, student)
        for ours, theirs in ((known.name, student.name), (known.email, student.email)):
            if ours and theirs and ours.casefold() != theirs.casefold():
                message = f"id {student.id} is given by both {ours} and {theirs}, who count as one student"
                self.notices.add(message, attempt.place)
                if "@" in ours or not (_abbreviates(ours, theirs) or _abbreviates(theirs, ours)):
                    self._contested[student.id] = f"the id is given by both {ours} and {theirs}"
                break

    def _warn_of_lost_zeros(self) -> None:
        seen: dict[str, str] = {}
        for student in self.students:
            if (other := seen.setdefault(student.lstrip("0").casefold(), student)) != student:
                self.notices.add(f"the ids {other} and {student} are alike, but count as two students")

    def _narrowed(self, attempts: list[Attempt], policy: str) -> list[Attempt]:
        finished = [attempt for attempt in attempts if attempt.finished]
        for attempt in attempts:
            if not attempt.finished:
                outcome = "a finished one counts" if finished else "is marked as it stands"
                self.notices.add(f"the attempt is unfinished, and {outcome}", attempt.place)
        attempts = finished or attempts
        if len(attempts) == 1:
            return attempts
        student, dispute = attempts[0].student, self._contested.get(attempts[0].student.id)
        if student.known_by == "name" and attempts[0].number is None and attempts[0].time == (None, None):
            dispute = f"several rows have the name {student.name}, and may be of different students"
        if dispute:
            for attempt in attempts:
                attempt.doubts = dict.fromkeys(attempt.answers, dispute)
        orders = [sorted(attempts, key=key) for key in self._orders(attempts)]
        if policy == "best":
            return orders[0]
        chosen = [order[0 if policy == "first" else -1] for order in orders]
        if chosen[0] is not chosen[-1]:
            reason = "its date and that of another attempt could be day/month or month/day"
            chosen[0].doubts = dict.fromkeys(chosen[0].answers, f"{chosen[0].place} was taken, but {reason}")
        for attempt in attempts:
            if attempt is not chosen[0]:
                self.notices.add(f"the student has another attempt, and the {policy} counts", attempt.place)
        return chosen[:1]

    def _orders(self, attempts: list[Attempt]) -> list[Callable[[Attempt], tuple[float, int]]]:
        """Keys that sort attempts from the oldest: two if the dates can be read in two ways."""
        if all([attempt.number is not None for attempt in attempts]):
            return [lambda attempt: (attempt.number or 0, attempt.position)]
        usable = [r for r in self._readings if all([attempt.time[r] is not None for attempt in attempts])]
        if usable:
            return [_by_time(reading) for reading in usable]
        self.notices.add("repeated attempts have no readable time or number, so their rows give their order")
        return [lambda attempt: (0, attempt.position)]


def _abbreviates(short: str, full: str) -> bool:
    """Whether each word of one name starts a word of the other, as for `A. Smith` and `Smith, Ann`."""
    return all(
        [any([word.startswith(start) for word in plain(full).split()]) for start in plain(short).split()]
    )


def _by_time(reading: int) -> Callable[[Attempt], tuple[float, int]]:
    return lambda attempt: (attempt.time[reading] or 0, attempt.position)
