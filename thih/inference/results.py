"""A top-level variable, as results list it."""

from __future__ import annotations

from thih.diagnostics import Span
from thih.record import record
from thih.types.names import base_name, prefix_form
from thih.types.terms import Scheme


@record
class Binding:
    """A top-level variable and its type. `sort` is `value`, `method` or `field`."""

    resolved: str
    scheme: Scheme
    sort: str
    span: Span
    line: int

    @property
    def name(self) -> str:
        return base_name(self.resolved)

    @property
    def type(self) -> str:
        return str(self.scheme)

    def to_json(self) -> dict[str, object]:
        return {"name": self.name, "type": self.type, "line": self.line, "sort": self.sort}

    def __str__(self) -> str:
        return f"{prefix_form(self.resolved)} :: {self.type}"

    def __repr__(self) -> str:
        return f"<Binding {self}>"
