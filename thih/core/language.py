"""Core: System F with equalities, and without classes.

A constraint is an ordinary parameter, whose type is `dictionary_type` of its predicate. That of an equality
is empty, and where it is in scope its two sides are one type. Patterns stay nested and guards stay guards,
so that a definition can be read beside its source. A newtype's constructor is erased at run time. Names are
spelt as in `thih.types.names`, and no local name is bound twice in one top-level binding.

A `Binding` abstracts over types, and an occurrence supplies them. Its dictionaries come first: its body is a
`Lam` that starts with them, and each occurrence is the function of an `App` that supplies them all. So a
Haskell 98 program needs no `TyLam` or `TyApp`, which do the same for a polymorphic value that has no name.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from thih.diagnostics import NOWHERE, Span
from thih.record import fields, record
from thih.types.entities import Class, Constructor, DataType, Equation
from thih.types.terms import Pred, TVar, Type


@record
class Expr:
    pass


@record
class Var(Expr):
    """Where the user calls `error` or `undefined`, `place` is `file:line:column`."""

    name: str
    types: Sequence[Type] = ()
    place: str = ""


@record
class Con(Expr):
    """Takes its stored dictionaries, then its fields."""

    name: str
    types: Sequence[Type] = ()


@record
class Primitive(Expr):
    """The body of a `foreign import prim`. `name` has no module."""

    name: str
    type: Type


@record
class Lit(Expr):
    """An Int, Integer, Float, Double, Char or String, as `type` says. A number is in its range."""

    value: int | float | str
    type: Type


@record
class ListOf(Expr):
    items: Sequence[Expr]
    element: Type


@record
class App(Expr):
    function: Expr
    arguments: Sequence[Expr]


@record
class Lam(Expr):
    parameters: Sequence[PVar]
    body: Expr


@record
class TyApp(Expr):
    """A value whose type is a `forall`, at these `types`, and with a dictionary for each of `context`."""

    function: Expr
    types: Sequence[Type]
    context: Sequence[Pred] = ()
    dictionaries: Sequence[Expr] = ()
    span: Span = NOWHERE


@record
class TyLam(Expr):
    """A value whose type is a `forall`, as that of a rank-2 argument is."""

    variables: Sequence[TVar]
    dictionaries: Sequence[PVar]
    body: Expr


@record
class Let(Expr):
    """The bindings may all refer to each other."""

    bindings: Sequence[Binding]
    body: Expr


@record
class Match(Expr):
    """The first clause whose patterns and guards hold. Without one, the program stops with `failure`."""

    scrutinees: Sequence[Expr]
    clauses: Sequence[Clause]
    type: Type
    failure: str = ""


@record
class Fail(Expr):
    """Stops the program: a missing method or field."""

    message: str
    type: Type


@record
class Cast(Expr):
    """The same value at a type that is equal up to newtypes."""

    inner: Expr
    type: Type


@record
class Dictionary(Expr):
    """A record of superclass dictionaries and of all methods, in the class's order and under its names."""

    type: Type
    supers: Sequence[Expr]
    methods: Sequence[Binding]


@record
class Method(Expr):
    """Selects a method of the class `owner`, at `types` for the class's parameters and its own variables."""

    owner: str
    name: str
    dictionary: Expr
    types: Sequence[Type] = ()


@record
class Super(Expr):
    owner: str
    index: int
    dictionary: Expr


@record
class Pattern:
    pass


@record
class PVar(Pattern):
    name: str
    type: Type


@record
class PWildcard(Pattern):
    pass


@record
class PLit(Pattern):
    value: int | float | str
    type: Type


@record
class PCon(Pattern):
    """`arguments` match the stored dictionaries, then the fields."""

    name: str
    arguments: Sequence[Pattern]
    existentials: Sequence[TVar] = ()


@record
class PAs(Pattern):
    variable: PVar
    inner: Pattern


@record
class PLazy(Pattern):
    inner: Pattern
    failure: str = ""


@record
class PBang(Pattern):
    inner: Pattern


@record
class PView(Pattern):
    """Matches the function's result: an overloaded literal is `(\\n -> n == 0) -> True`."""

    function: Expr
    inner: Pattern


@record
class Guard:
    """`pattern <- value`. A boolean guard has the pattern `True`."""

    pattern: Pattern
    value: Expr


@record
class Branch:
    """Each of `guards` is a test, or local bindings."""

    guards: Sequence[Guard | Sequence[Binding]]
    body: Expr


@record
class Clause:
    """`where` is in scope in all branches. If no branch holds, the next clause is tried."""

    patterns: Sequence[Pattern]
    branches: Sequence[Branch]
    where: Sequence[Binding] = ()


@record
class Binding:
    """`name :: forall variables. type`, and `name = body`.

    The first so many dictionaries are `required`: they follow from the source's context, but are not in it.
    """

    name: str
    variables: Sequence[TVar]
    type: Type
    body: Expr
    span: Span = NOWHERE
    required: int = 0


def apply_to(function: Expr, arguments: Sequence[Expr]) -> Expr:
    """An application, with a curried one flattened."""
    if not arguments:
        return function
    if type(function) is App:
        return App(function.function, [*function.arguments, *arguments])
    return App(function, arguments)


def abstract(parameters: Sequence[PVar], body: Expr) -> Expr:
    return Lam(parameters, body) if parameters else body


def abstract_more(parameters: Sequence[PVar], body: Expr) -> Expr:
    """As `abstract`, but a function just gets more parameters."""
    return (
        Lam([*parameters, *body.parameters], body.body) if type(body) is Lam else abstract(parameters, body)
    )


def let(bindings: Sequence[Binding], body: Expr) -> Expr:
    return Let(bindings, body) if bindings else body


def clause(patterns: Sequence[Pattern], body: Expr) -> Clause:
    """A clause without guards."""
    return Clause(patterns, [Branch((), body)])


def rebuilt(node: Any, change: Callable[[Any], Any]) -> Any:
    """Any part of a binding, with each of its own parts changed. A type or a name has none."""
    if isinstance(node, list | tuple):
        return type(node)([change(item) for item in node])
    if not isinstance(node, Expr | Pattern | Clause | Branch | Guard | Binding):
        return node
    parts = [change(part) for part in fields(node)]
    return apply_to(*parts) if type(node) is App else type(node)(*parts)


Improver = Callable[[Sequence[Pred]], Iterable[tuple[Type, Type]]]
"""The equalities that functional dependencies force, where these predicates hold."""


@record
class Program:
    """Closed over the libraries, whose entries load on first use: follow names, and do not iterate.

    `own` names the bindings to print, in order, and `own_types` the data types and classes. `prove` gives
    the dictionary of a predicate without variables, if it has one. Once specialized, it starts from
    `entries`, and has the `originals` of its copies, and `short_names` to print them by.
    """

    bindings: Mapping[str, Binding]
    own: Sequence[str]
    data_types: Mapping[str, DataType]
    constructors: Mapping[str, Constructor]
    classes: Mapping[str, Class]
    equations: Mapping[str, Sequence[Equation]]
    own_types: Sequence[str] = ()
    prove: Callable[[Pred], Expr | None] | None = None
    improve: Improver | None = None
    entries: Sequence[str] = ()
    originals: Mapping[str, str] = {}
    short_names: Callable[[], Mapping[str, str]] = dict
