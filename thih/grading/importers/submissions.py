"""Whose each file is, by the way that its course system names it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence

from thih.grading.importers.attempts import Notices, Readings, Student, excerpt
from thih.grading.importers.members import Member
from thih.grading.importers.times import read_time
from thih.record import record, replace

# The words for `LATE` and `attempt` may be translated.
_CANVAS = re.compile(
    r"((?!\d+_)[^_]*+(?:_(?!\d+_)[^_]++)*?)(_[^\W\da-z_]+)?_(\d+)_(?:\d+_(.+)|((?:text|link)\.html))"
)
_CANVAS_QUIZ = re.compile(r"(\D*)(\d+)_question_\d+_\d+_(.+)")
_MOODLE = re.compile(r"(.*)_(\d+)_assignsubmission_[a-z]+_?(.*)")
_BLACKBOARD = re.compile(r".+?_([^_]+)_[^_]+_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|\.txt)")
_PROJECT = re.compile(r"readme(\.\w+)?|.*\.cabal|(stack|package)\.yaml", re.I)


@record
class Submission:
    """The `files` have the names that the student gave them. `place` is theirs in the download."""

    student: Student
    place: str
    files: list[Member]
    time: Readings = (None, None)


Naming = Callable[[Member], Submission | None]


def submissions_of(members: Sequence[Member], notices: Notices, is_archive: bool) -> list[Submission]:
    """By the naming that most of the top entries follow; or else each is named by a student's id."""
    below = [replace(member, path=member.path[1:]) for member in members]
    is_wrapped = len({member.path[0] for member in members}) == 1 and all([member.path for member in below])
    naming = _naming_of(members)
    if naming is None and is_wrapped:
        naming = _naming_of(below)
        if naming or (is_archive and len({member.path[0] for member in below}) > 1):
            notices.add(f"the students are taken to be those in `{excerpt(members[0].path[0])}`")
            members = below
    naming = naming or (_classroom if _is_classroom(members) else _by_id)
    found: dict[tuple[str, Readings], Submission] = {}
    for member in members:
        if (own := naming(member)) is None:
            notices.add("its name does not say whose it is, so it is not marked", excerpt(str(member), 200))
        elif (known := found.setdefault((own.student.id, own.time), own)) is not own:
            known.files += own.files
    for own in found.values():
        if naming is _canvas and (named := _CANVAS.fullmatch(own.place)) and named[2]:
            notices.add("Canvas has the submission as late, which costs nothing here", own.student.id)
    return list(found.values())


def _naming_of(members: Sequence[Member]) -> Naming | None:
    entries = list({member.path[0]: member for member in members}.values())
    namings = (_moodle, _blackboard, _canvas_quiz, _canvas)
    return next(
        (n for n in namings if 2 * len([entry for entry in entries if n(entry)]) > len(entries)), None
    )


def _submission(student: Student, member: Member, name: str, time: Readings = (None, None)) -> Submission:
    path = (name, *member.path[1:]) if name else member.path[1:]
    return Submission(student, member.path[0], [replace(member, path=path)] if path else [], time)


def _text(name: str) -> str:
    return excerpt(unicodedata.normalize("NFC", name), 255)


def _canvas(member: Member) -> Submission | None:
    """`NAME[_LATE]_USER_FILEID_FILE`"""
    named = _CANVAS.fullmatch(member.path[0][:500])
    return named and _submission(_in_canvas(named[1], named[3]), member, named[4] or named[5])


def _canvas_quiz(member: Member) -> Submission | None:
    """`NAMEUSER_question_QUESTION_FILEID_FILE`"""
    named = _CANVAS_QUIZ.fullmatch(member.path[0][:500])
    return named and _submission(_in_canvas(named[1], named[2]), member, named[3])


def _in_canvas(name: str, number: str) -> Student:
    return Student(number, _text(name), canvas_id=number, known_by="Canvas number")


def _moodle(member: Member) -> Submission | None:
    """`NAME_PARTICIPANT_assignsubmission_KIND`, a folder or the start of a file's name."""
    named = _MOODLE.fullmatch(member.path[0][:500])
    if named is None:
        return None
    student = Student(named[2], _text(named[1]), participant=named[2], known_by="participant number")
    return _submission(student, member, named[3])


def _blackboard(member: Member) -> Submission | None:
    """`ASSIGNMENT_USER_attempt_TIME_FILE`, and a receipt without the file's name."""
    named = _BLACKBOARD.fullmatch(member.path[0][:500])
    if named is None:
        return None
    student = Student(_text(named[1]), login=_text(named[1]), known_by="username")
    return _submission(student, member, named[4], read_time(f"{named[2]} {named[3].replace('-', ':')}"))


def _is_classroom(members: Sequence[Member]) -> bool:
    """Whether the folders are projects named `ASSIGNMENT-USER`."""
    folders = {member.path[0] for member in members if len(member.path) > 1}
    projects = {m.path[0] for m in members if len(m.path) == 2 and _PROJECT.fullmatch(m.path[1])}
    starts = {folder[: folder.find("-") + 1] for folder in folders}
    return len(starts) == 1 and "" not in starts and 2 * len(projects) > len(folders)


def _classroom(member: Member) -> Submission | None:
    if len(member.path) == 1:
        return None
    return _submission(Student(_text(member.path[0]), known_by="repository"), member, "")


def _by_id(member: Member) -> Submission:
    if len(member.path) > 1:
        return _submission(Student(_text(member.path[0])), member, "")
    # The file is named after its student, which must not be taken for the name of an exercise.
    return _submission(Student(_text(member.stem)), member, f"(their file){member.suffix}")
