"""The typed tree: what the typing rules return. Elaboration, hover, derivations and blame all read it.

Each node points at its `source`, which is never written to. Types and evidence are live: they hold
metavariables and wanteds, which settle as inference goes on. The fields of a node are in the order of
scope, so what a pattern or a statement binds is known to the fields after it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.record import fields, record
from thih.syntax import ast
from thih.syntax.toplevel import PatternDecl
from thih.types.entities import Clause, Constructor
from thih.types.evidence import Assumed, Evidence
from thih.types.terms import Scheme, TVar, Type


@record
class Node:
    source: ast.Node


# Expressions


@record
class Expr(Node):
    """If it clashes with its place, `type` is the one that it has by itself."""

    type: Type


@record
class Var(Expr):
    """A use of a name: a type for each variable of its `scheme`, and a proof of each predicate.

    The `source` may be a piece of syntax that stands for the name, as a statement does for `>>=`.
    A use that `is_recursive` stands in the name's own unsigned group, where it has no scheme yet.
    """

    name: str
    scheme: Scheme | None = None
    types: Sequence[Type] = ()
    evidence: Sequence[Evidence] = ()
    is_recursive: bool = False


@record
class Con(Var):
    pass


@record
class Hole(Expr):
    pass


@record
class Literal(Expr):
    """`conversion` is `fromInteger` or its like, and is None where the type is primitive and known."""

    source: ast.Literal
    conversion: Var | None = None


@record
class Instantiation(Node):
    """Eliminates a `forall` that is no name's own: `types` for its variables, `evidence` for its context."""

    scheme: Scheme
    types: Sequence[Type]
    evidence: Sequence[Evidence]


@record
class Call(Expr):
    """An application however it is written: prefix, infix, a left section, a negation or a range."""

    function: Expr
    arguments: Sequence[Expr | Instantiation]


@record
class Abstraction(Expr):
    """Introduces a `forall`: the `body` is checked for the skolem `variables`, under the `givens`."""

    variables: Sequence[TVar]
    givens: Sequence[Assumed]
    body: Expr


@record
class Paren(Expr):
    inner: Expr


@record
class RightSection(Expr):
    """`missing` is the type of the left operand, and `present` that of the right."""

    operator: Expr
    operand: Expr
    missing: Type
    present: Type


@record
class Quantifier(Node):
    """A `forall` among the parameters of a function, as in `Int -> forall a. a -> a`."""

    variables: Sequence[TVar]
    givens: Sequence[Assumed]


@record
class Function(Expr):
    """Equations, a lambda or a `\\case`. Without `parameters` it is a right-hand side, with its guards."""

    parameters: Sequence[Type | Quantifier]
    alts: Sequence[Alt]
    result: Type


@record
class Let(Expr):
    groups: Sequence[Group]
    body: Expr


@record
class If(Expr):
    condition: Expr
    consequent: Expr
    alternative: Expr


@record
class MultiIf(Expr):
    branches: Sequence[Guarded]


@record
class Case(Expr):
    scrutinee: Expr
    alts: Sequence[Alt]


@record
class Do(Expr):
    statements: Sequence[Statement]


@record
class Tuple(Expr):
    """In a section some `items` are None. `types` are those of all of them."""

    items: Sequence[Expr | None]
    types: Sequence[Type]


@record
class List(Expr):
    items: Sequence[Expr]
    element: Type


@record
class Comprehension(Expr):
    statements: Sequence[Statement]
    result: Expr
    element: Type


@record
class Construct(Expr):
    """`C {...}`, with a value for each of the `labels`."""

    constructor: Con
    labels: Sequence[str]
    values: Sequence[Expr]


@record
class Update(Expr):
    """`record {...}`, over the `constructors` that have all the `labels`.

    The data type's parameters change from `before` to `after`. `evidence` is for a datatype context.
    """

    record: Expr
    labels: Sequence[str]
    values: Sequence[Expr]
    constructors: Sequence[Constructor] = ()
    before: Sequence[Type] = ()
    after: Sequence[Type] = ()
    evidence: Sequence[Evidence] = ()


# Statements of `do` blocks, comprehensions and guards


@record
class Statement(Node):
    pass


@record
class Generator(Statement):
    """`pattern <- value`. In a `do` it has `>>=`, perhaps `fail`, and the type of the `rest` of the block."""

    bind: Var | None
    fail: Var | None
    value: Expr
    pattern: Pattern
    rest: Type | None = None
    from_string: Var | None = None
    """What converts the message of `fail`, if the program has rebound that too."""


@record
class LetStatement(Statement):
    groups: Sequence[Group]
    rest: Type | None = None


@record
class Action(Statement):
    """An expression as a statement or a condition. Before the end of a `do` it has `>>`."""

    body: Expr
    then: Var | None = None


# Patterns


@record
class Pattern(Node):
    type: Type


@record
class PVar(Pattern):
    name: str


@record
class PWildcard(Pattern):
    pass


@record
class PLiteral(Pattern):
    """An overloaded literal is compared by `==`, after `negate` if it is negative."""

    source: ast.PLiteral
    literal: Literal
    equal: Var | None = None
    negate: Var | None = None


@record
class PPlus(Pattern):
    """`n + k`, which matches by `>=` and `-`. `evidence` is that the type is `Integral`."""

    evidence: Sequence[Evidence]
    literal: Literal
    at_least: Var
    minus: Var
    variable: Pattern


@record
class PCon(Pattern):
    """`types` are for the data type's parameters, and `evidence` is for a datatype context.

    The match brings the existential `variables` and the constructor's `givens` into scope.
    """

    source: ast.PCon
    types: Sequence[Type]
    evidence: Sequence[Evidence]
    variables: Sequence[TVar]
    givens: Sequence[Assumed]
    arguments: Sequence[Pattern]


@record
class PTuple(Pattern):
    items: Sequence[Pattern]


@record
class PList(Pattern):
    items: Sequence[Pattern]


@record
class PAs(Pattern):
    variable: Pattern
    inner: Pattern


@record
class PWrapped(Pattern):
    """Brackets, `!`, `~` or a signature, as the `source` says. None of them changes the type."""

    inner: Pattern


@record
class PView(Pattern):
    """Matches what the `function` makes of the value. It also serves to instantiate a polymorphic value."""

    function: Expr
    inner: Pattern


# Bindings


@record
class Guarded(Node):
    guards: Sequence[Statement]
    body: Expr


@record
class Alt(Node):
    patterns: Sequence[Pattern]
    where: Sequence[Group]
    branches: Sequence[Guarded]


@record
class Binding(Node):
    """The equations of a function, or a right-hand side and the `pattern` that it is bound to."""

    source: ast.FunctionBinding | ast.PatternBinding
    type: Type
    body: Function
    pattern: Pattern | None = None


@record
class Export(Node):
    """How the polymorphic `name` comes from its group: GHC's `AbsBinds`.

    Under its own `variables` and `givens`, it is the group at `types`, with `evidence` for the group's
    givens. Mostly these are just the group's own variables and givens, and the export `is_direct`.
    """

    name: str
    scheme: Scheme
    is_direct: bool = True
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    types: Sequence[Type] = ()
    evidence: Sequence[Evidence] = ()


@record
class Group(Node):
    """Bindings that are generalized together, over `variables` and `givens` (THIH, section 11.6).

    Its `source` is the first of them. A function that `is_signed` is a group by itself.
    """

    tree: ast.BindGroup
    variables: Sequence[TVar]
    givens: Sequence[Assumed]
    bindings: Sequence[Binding]
    exports: Sequence[Export]
    is_signed: bool = False


# Classes and instances


@record
class Class(Node):
    """Its `defaults` are checked for the class's parameters as `variables`, given the class itself."""

    variables: Sequence[TVar]
    givens: Sequence[Assumed]
    defaults: Sequence[Group]


@record
class Instance(Node):
    """A clause, at its own variables and hypotheses, with `evidence` for each superclass.

    A newtype's derived instance has no `methods`, but reuses the dictionary `via` of its representation.
    `defaults` say how each omitted method comes from a default that has a signature of its own.
    """

    clause: Clause
    variables: Sequence[TVar]
    givens: Sequence[Assumed]
    evidence: Sequence[Evidence]
    methods: Sequence[Group]
    defaults: Sequence[Export] = ()
    via: Evidence | None = None


@record
class Synonym(Node):
    """The matcher of a pattern synonym, its selectors, and its builder."""

    source: PatternDecl
    functions: Sequence[Group]


def children(node: Node) -> list[Node]:
    """The nodes directly below this one, in the order of scope."""
    found: list[Node] = []
    for field in fields(node):
        if isinstance(field, Node):
            found.append(field)
        elif type(field) is list:
            found += [item for item in field if isinstance(item, Node)]
    return found


def walk(node: Node) -> Iterator[Node]:
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += reversed(children(node))
