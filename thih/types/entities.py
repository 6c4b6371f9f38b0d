"""What declarations declare, once their names are resolved and their kinds are known."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import NOWHERE, Span
from thih.record import record, value
from thih.types.kinds import Kind
from thih.types.terms import Pred, Scheme, TCon, TVar, Type, fns


@record
class Constructor:
    """`forall parameters existentials. context => fields -> result`.

    A value stores the dictionaries of `context`, so a match supplies them. A Haskell 98 datatype
    context is `demanded` of both building and matching, and stores nothing.
    """

    name: str
    data_type: str
    index: int
    parameters: tuple[TVar, ...]
    fields: tuple[Type, ...]
    result: Type
    strict: tuple[bool, ...]
    labels: tuple[str, ...] = ()
    existentials: tuple[TVar, ...] = ()
    context: tuple[Pred, ...] = ()
    demanded: tuple[Pred, ...] = ()
    is_newtype: bool = False
    is_infix: bool = False
    precedence: int = 9

    @property
    def scheme(self) -> Scheme:
        """The type of the constructor as a function."""
        variables = self.parameters + self.existentials
        return Scheme(variables, self.demanded + self.context, fns(self.fields, self.result))


@record
class DataType:
    """A `data` or `newtype`. A primitive type has no constructors."""

    con: TCon
    parameters: tuple[TVar, ...]
    constructors: tuple[str, ...]
    is_newtype: bool = False


@record
class Synonym:
    """`implied` has the predicates of the body's functional notation, each ending in its variable."""

    name: str
    kind: Kind
    parameters: tuple[TVar, ...]
    body: Type
    implied: tuple[Pred, ...] = ()


@record
class Family:
    """An associated type of the class `owner`."""

    name: str
    kind: Kind
    parameters: tuple[TVar, ...]
    owner: str
    default: Type | None = None


@record
class Equation:
    """An instance of an associated type: `family arguments = result`."""

    family: str
    arguments: tuple[Type, ...]
    result: Type


@value
class Dependency:
    """A functional dependency, by the positions of the class's parameters."""

    determining: tuple[int, ...]
    determined: tuple[int, ...]


@record
class Class:
    """The scheme of a method here binds only the method's own variables; `parameters` are free in it.

    As a value, the method takes the parameters and the class's dictionary first, then its own.
    """

    name: str
    parameters: tuple[TVar, ...]
    supers: tuple[Pred, ...]
    methods: Mapping[str, Scheme]
    defaults: frozenset[str] = frozenset()
    dependencies: tuple[Dependency, ...] = ()
    families: tuple[str, ...] = ()


@record
class Clause:
    """`forall variables. head if hypotheses`. `name` is that of its dictionary, as `Prelude.dEqList`.

    `overlap` holds `overlapping`, `overlappable`, both or neither. `span` is in the source of `module`.
    """

    name: str
    variables: tuple[TVar, ...]
    hypotheses: tuple[Pred, ...]
    head: Pred
    overlap: frozenset[str] = frozenset()
    module: str = ""
    span: Span = NOWHERE


@record
class Chain:
    """Clauses that are tried in order. A Haskell instance is a chain of one that never `backtracks`."""

    clauses: tuple[Clause, ...]
    backtracks: bool = False


@record
class Requirement:
    """`require conclusion if hypotheses` (Morris, section 7.2)."""

    name: str
    variables: tuple[TVar, ...]
    hypotheses: tuple[Pred, ...]
    conclusion: Pred
    module: str = ""
    span: Span = NOWHERE
