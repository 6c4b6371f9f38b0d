"""Several modules as one answer. It stays a text, to be compared, sent and shown like any other."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from thih.grading.markup import without_html

_TITLE = re.compile(r"<!doctype[^<>]*>|<head>.{0,9999}?</head>|<h1>[^<]*</h1>", re.I | re.S)
_DIVIDER = "\n\n-- ======== the next file ========\n"
_NAME = r"([A-Z][\w']*(?:\.[A-Z][\w']*)*)"
_HEADER = re.compile(rf"^(?:> *)?module\s+{_NAME}", re.M)
_IMPORT = re.compile(rf"^(?:>)?[ \t]*import\s+(?:qualified\s+)?{_NAME}", re.M)


def bundle(files: Sequence[str]) -> str:
    return _DIVIDER.join(files)


def unbundle(answer: str) -> list[str]:
    return answer.split(_DIVIDER)


def from_editor(page: str) -> str:
    """What a student typed in a course system's editor, which indents with no-break spaces."""
    return without_html(_TITLE.sub("", page)).replace("\xa0", " ")


def module_name(text: str) -> str | None:
    """A guess that needs no parser, good enough to choose among files."""
    header = _HEADER.search(text)
    return header[1] if header else None


def with_imports(roots: Sequence[str], modules: Mapping[str, str]) -> list[str]:
    """The roots, and then all those of the student's `modules` that they need."""
    found = list(roots)
    for text in found:
        needed = [modules[name] for name in dict.fromkeys(_IMPORT.findall(text)) if name in modules]
        found += [other for other in needed if other not in found]
    return found
