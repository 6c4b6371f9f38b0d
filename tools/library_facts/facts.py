"""What one side says of the modules. Each side has names of its own for the entities."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from thih.scope.symbols import Fixity
from thih.types.names import is_operator
from tools.library_facts.terms import Term


class Exported(NamedTuple):
    module: str
    name: str
    is_type: bool

    def __str__(self) -> str:
        return f"{self.module}.{self.name}"

    @property
    def prefix(self) -> str:
        return f"({self})" if is_operator(self.name) else str(self)


class Instance(NamedTuple):
    """An orphan can be missing from a program that has its class and all its types. GHC gives a `source`."""

    term: Term
    is_orphan: bool
    source: str = ""


@dataclass
class Facts:
    """`exports` gives entities. `parents` has the type or class of a member, and `types` the meaning of a
    synonym, the superclasses and dependencies of a class, or the kind of anything else.
    """

    exports: dict[Exported, str] = field(default_factory=dict)
    parents: dict[str, str] = field(default_factory=dict)
    values: dict[str, Term] = field(default_factory=dict)
    fixities: dict[str, Fixity] = field(default_factory=dict)
    types: dict[str, Term] = field(default_factory=dict)
    instances: list[Instance] = field(default_factory=list)
