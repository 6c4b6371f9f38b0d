"""What declarations declare, once their names are resolved and their kinds are known."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import NOWHERE, Span
from thih.record import record, value
from thih.types.kinds import Kind
from thih.types.standard import fns
from thih.types.terms import Pred, Scheme, TCon, TVar, Type


@record
class PatternSynonym:
    """`matched` is the constructor that its matcher gives. It is a member of each of the `complete` sets."""

    matched: str
    is_bidirectional: bool
    complete: tuple[tuple[str, ...], ...]


@record
class Constructor:
    """`forall parameters existentials. context => fields -> result`.

    A value stores the dictionaries of `context`, so a match supplies them. A Haskell 98 datatype
    context is `demanded` of both building and matching, and stores nothing.

    A constructor in GADT syntax has a `signature` too, which is its type as written. Each variable of that
    is then one of the `parameters` or `existentials`, under the same name, and `context` starts with an
    equality for each parameter that the result refines.

    A pattern `synonym` may have any `result`. See Note [Pattern synonyms] in `inference.synonyms`.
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
    signature: Scheme | None = None
    associativity: str = "left"
    synonym: PatternSynonym | None = None

    @property
    def refinements(self) -> tuple[Pred, ...]:
        """The equalities that its result type adds to the `context`."""
        return self.context[: len(self.context) - len(self.signature.context)] if self.signature else ()

    @property
    def scheme(self) -> Scheme:
        """The type of the constructor as a function."""
        if self.signature:
            return self.signature
        variables = self.parameters + self.existentials
        return Scheme(variables, self.demanded + self.context, fns(self.fields, self.result))


@record
class DataType:
    """A `data` or `newtype`. A primitive type has no constructors, and nor has a data family.

    An instance of a data family has a generated name, and is an `instance_of` the family at some types.
    """

    con: TCon
    parameters: tuple[TVar, ...]
    constructors: tuple[str, ...]
    is_newtype: bool = False
    instance_of: Type | None = None
    family_of: str | None = None
    """Set for a data family: the class that it is associated with, or else empty."""
    roles: tuple[str, ...] = ()
    """As an annotation writes them. `types.roles` infers the rest."""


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
    """A type family. An associated one has the name of its class as `owner`."""

    name: str
    kind: Kind
    parameters: tuple[TVar, ...]
    owner: str
    default: Type | None = None
    is_closed: bool = False


@record
class Equation:
    """`family arguments = result`. In a closed family it applies only once the `earlier` ones cannot."""

    family: str
    arguments: tuple[Type, ...]
    result: Type
    earlier: tuple[Equation, ...] = ()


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
    default_signatures: tuple[tuple[str, Scheme], ...] = ()


@record
class Clause:
    """`forall variables. head if hypotheses`. `name` is that of its dictionary, as `Prelude.dEqList`.

    `overlap` holds any of `overlapping`, `overlappable` and `incoherent`. `span` is in `module`.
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
