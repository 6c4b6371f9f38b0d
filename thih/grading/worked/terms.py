"""The language of worked solutions: Damas and Milner's, with patterns and constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal

from thih.record import record
from thih.types.terms import Scheme

Form = Literal["variable", "constant", "apply", "lambda", "let", "compound"]


@record
class Term:
    """The `parts` of a lambda are its pattern and body, and those of a let its variable, value and body.

    A `compound`, such as an `if`, is typed as a constant with this `scheme` that is applied to all its parts.
    Terms with the same `shape` differ only in spacing, brackets and the annotations of their variables.
    `text` is empty where the source has none of its own, as for `\\y -> e` in `\\x y -> e`. A variable has
    its resolved `name`, and a compound the name of its form. A variable may be `declared` with a type where
    it is bound; the free variables of that scheme are scoped type variables.
    """

    form: Form
    shape: str
    parts: Sequence[Term] = ()
    text: str = ""
    name: str = ""
    scheme: Scheme | None = None
    declared: Scheme | None = None

    def walk(self) -> Iterator[Term]:
        """Each term after its parts."""
        for part in self.parts:
            yield from part.walk()
        yield self

    @property
    def binds(self) -> list[Term]:
        pattern = self.parts[0].walk() if self.form in ("lambda", "let") else ()
        return [term for term in pattern if term.form == "variable"]

    @property
    def is_recursive(self) -> bool:
        """Whether the value of a let uses its variable."""
        variable, value, _ = self.parts
        return any([term.name == variable.name for term in value.walk()])

    @property
    def free(self) -> set[str]:
        """The base names of its free variables."""
        terms = list(self.walk())
        bound = {variable.name for term in terms for variable in term.binds}
        return {term.shape for term in terms if term.form == "variable" and term.name not in bound}
