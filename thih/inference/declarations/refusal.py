"""How a faulty declaration is given up without disturbing the others."""

from __future__ import annotations

from collections.abc import Sequence
from types import TracebackType

from thih.diagnostics import Span
from thih.limits import LimitExceeded
from thih.static import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


class Refused(Exception):
    """Ends the nearest `Attempt`. The cause is reported already, here or where a missing name is declared."""


class Attempt:
    """A `with` block that a refusal or a limit leaves early. Afterwards it is true if it ran to its end."""

    __slots__ = ("_completed", "_span", "_ti")

    def __init__(self, ti: Inferencer, span: Span) -> None:
        self._ti = ti
        self._span = span
        self._completed = False

    def __enter__(self) -> Attempt:
        return self

    def __exit__(self, sort: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        self._completed = error is None
        if isinstance(error, LimitExceeded):
            self._ti.report.limit(self._span, error)
        return isinstance(error, (Refused, LimitExceeded))

    def __bool__(self) -> bool:
        return self._completed


def refuse(
    ti: Inferencer,
    code: str,
    span: Span,
    message: str,
    *hints: str,
    label: str = "",
    related: Sequence[tuple[Span, str]] = (),
) -> NoReturn:
    ti.report.error(code, span, message, label=label, hints=hints, related=related)
    raise Refused


def pragma_hint(extension: str) -> str:
    return f"`{{-# LANGUAGE {extension} #-}}` at the top of the file allows this"
