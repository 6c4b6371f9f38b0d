"""The syntax tree of expressions, patterns, types and value bindings.

One tree serves three passes. The parser builds it. `scope` replaces names by resolved ones, `Operators`
by `Infix` and `Negate`, and fills `Block.groups`. `infer` fills the fields that have defaults.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.diagnostics import Span
from thih.record import record

if TYPE_CHECKING:
    from thih.types.evidence import Assumed, Evidence, Use
    from thih.types.terms import Scheme, TVar, Type


@record
class Node:
    span: Span


@record
class Name(Node):
    """A name that is no expression: one that is declared, imported or listed."""

    name: str


# Types. Contexts and kinds are written as types too. Type variables are never renamed.


@record
class TypeExpr(Node):
    pass


@record
class TypeVar(TypeExpr):
    name: str


@record
class TypeCon(TypeExpr):
    """A type or class. Also `->`, `[]`, `()`, `(,)` and `~`, and in a kind `*` and `nat`.

    The name of a promoted constructor has a tick, and a promoted list or tuple is written out with them.
    """

    name: str


@record
class TypeNumber(TypeExpr):
    value: int


@record
class TypeString(TypeExpr):
    value: str


@record
class TypeWildcard(TypeExpr):
    """`_`, in a type argument or on the left of a family's equation."""


@record
class KindArgument(TypeExpr):
    """`@k`, among the arguments of a type."""

    kind: TypeExpr


@record
class TypeApp(TypeExpr):
    """Also `a -> b`, `[a]` and `(a, b)`, as applications of their constructors."""

    head: TypeExpr
    arguments: list[TypeExpr]


@record
class TypeOperators(TypeExpr):
    """Operands with the operators between them, until `scope` makes applications of them."""

    operands: list[TypeExpr]
    operators: list[TypeCon | TypeVar]


@record
class Kinded(TypeExpr):
    type: TypeExpr
    kind: TypeExpr


@record
class Predicate(Node):
    """`C t u`, `C t = u` (whose `result` is `u`), `C t fails` or `t ~ u`."""

    type: TypeExpr
    result: TypeExpr | None = None
    holds: bool = True


@record
class Binder(Node):
    """A type variable where it is bound. One in braces `is_inferred`."""

    name: str
    kind: TypeExpr | None = None
    is_inferred: bool = False


@record
class Qualified(TypeExpr):
    """`forall binders. context => type`; `binders` is None where no `forall` is written."""

    binders: list[Binder] | None
    context: list[Predicate]
    type: TypeExpr


# Expressions


@record
class Expr(Node):
    pass


@record
class Var(Expr):
    name: str
    use: Use | None = None


@record
class Con(Expr):
    """Also `()`, `[]`, `:` and `(,)`. The use's evidence is for `demanded`, then for `context`."""

    name: str
    use: Use | None = None


@record
class Hole(Expr):
    """`_`, or an unbound `_name`. `scope` lists the resolved local variables that are visible."""

    name: str
    visible: Sequence[str] = ()


@record
class Literal(Expr):
    """`sort` is `integer`, `fractional`, `char` or `string`.

    A fractional's value is `(digits, exponent)`, for digits * 10 ** exponent. `use` is that of
    `fromInteger`, `fromRational` or `fromString`, and is None where `type` is primitive and known.
    """

    sort: str
    value: int | tuple[int, int] | str
    use: Use | None = None
    type: Type | None = None


@record
class App(Expr):
    function: Expr
    arguments: list[Expr]


@record
class TypeArgument(Expr):
    """`@t`, which stands only among the arguments of an `App`."""

    type: TypeExpr


@record
class Operators(Expr):
    """A row of operands and operators as written. A prefix minus is a `Minus` before its operand."""

    items: list[Expr | Operator | Minus]


@record
class Operator(Node):
    operator: Var | Con


@record
class Minus(Node):
    pass


@record
class Infix(Expr):
    operator: Var | Con
    left: Expr
    right: Expr


@record
class Negate(Expr):
    operand: Expr
    use: Use | None = None


@record
class Paren(Expr):
    inner: Expr


@record
class LeftSection(Expr):
    operand: Expr
    operator: Var | Con


@record
class RightSection(Expr):
    """`missing` is the type of the left operand, and `present` that of the right."""

    operator: Var | Con
    operand: Expr
    missing: Type | None = None
    present: Type | None = None


@record
class Lambda(Expr):
    patterns: list[Pattern]
    body: Expr
    type: Type | None = None


@record
class Let(Expr):
    block: Block
    body: Expr
    type: Type | None = None


@record
class If(Expr):
    condition: Expr
    consequent: Expr
    alternative: Expr
    type: Type | None = None


@record
class MultiIf(Expr):
    branches: list[Guarded]
    type: Type | None = None


@record
class Case(Expr):
    """Without a scrutinee this is `\\case`, and `type` is that of the function."""

    scrutinee: Expr | None
    alternatives: list[Alt]
    type: Type | None = None


@record
class Do(Expr):
    statements: list[Statement]
    type: Type | None = None


@record
class Tuple(Expr):
    """Two items or more; in a section some are None. `types` are those of all of them."""

    items: list[Expr | None]
    types: Sequence[Type] = ()


@record
class List(Expr):
    """One item or more."""

    items: list[Expr]
    element: Type | None = None


@record
class Range(Expr):
    start: Expr
    then: Expr | None
    end: Expr | None
    use: Use | None = None


@record
class Comprehension(Expr):
    result: Expr
    statements: list[Statement]
    element: Type | None = None


@record
class Annotated(Expr):
    """`inner` is checked at `inner_type` under `variables` and `givens`, then instantiated by `use`."""

    inner: Expr
    signature: Qualified
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    inner_type: Type | None = None
    use: Use | None = None


@record
class FieldValue(Node):
    """`label = value`. The parser writes a pun out."""

    label: Name
    value: Expr


@record
class Construct(Expr):
    """`C {...}`. `scope` writes a `wildcard` out as more fields."""

    constructor: Con
    fields: list[FieldValue]
    wildcard: bool = False


@record
class Update(Expr):
    """`record {...}`, over the `constructors` that have all the fields, from type `before` to `after`."""

    record: Expr
    fields: list[FieldValue]
    constructors: Sequence[str] = ()
    before: Type | None = None
    after: Type | None = None


# Statements of `do` blocks, comprehensions and guards


@record
class Statement(Node):
    pass


@record
class Generator(Statement):
    """`pattern <- source`, with the pattern's `type`. In a `do`: the uses of `>>=` and, if needed, `fail`."""

    pattern: Pattern
    source: Expr
    type: Type | None = None
    bind: Use | None = None
    fail: Use | None = None


@record
class LetStatement(Statement):
    block: Block


@record
class Action(Statement):
    """An expression as a statement or condition. Before the end of a `do`: the use of `>>`."""

    body: Expr
    then: Use | None = None


# Patterns


@record
class Pattern(Node):
    pass


@record
class PVar(Pattern):
    name: str
    type: Type | None = None


@record
class PWildcard(Pattern):
    pass


@record
class PLiteral(Pattern):
    """An overloaded literal is compared by the use of `==`, after that of `negate` if it is `negative`."""

    literal: Literal
    negative: bool = False
    equal: Use | None = None
    negate: Use | None = None


@record
class PCon(Pattern):
    """`types` instantiate the data type's parameters; the match binds `existentials` and `givens`.

    In a record pattern `labels` name the arguments, and `scope` writes a `wildcard` out as more of them.
    """

    constructor: Name
    arguments: list[Pattern]
    labels: list[Name] | None = None
    wildcard: bool = False
    types: Sequence[Type] = ()
    existentials: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()


@record
class POperators(Pattern):
    """Operands with the constructors between them, until `scope` makes `PCon`s of them."""

    operands: list[Pattern]
    operators: list[Name]


@record
class PParen(Pattern):
    inner: Pattern


@record
class PTuple(Pattern):
    items: list[Pattern]
    types: Sequence[Type] = ()


@record
class PList(Pattern):
    """One item or more."""

    items: list[Pattern]
    element: Type | None = None


@record
class PAs(Pattern):
    variable: PVar
    inner: Pattern


@record
class PLazy(Pattern):
    inner: Pattern


@record
class PBang(Pattern):
    inner: Pattern


@record
class PAnnotated(Pattern):
    inner: Pattern
    annotation: TypeExpr


@record
class PView(Pattern):
    """`function -> inner`. The variables of the patterns to its left are in scope in the function."""

    function: Expr
    inner: Pattern


@record
class PPlus(Pattern):
    """`n + k`, with the uses of `>=` and `-`."""

    variable: PVar
    literal: Literal
    at_least: Use | None = None
    minus: Use | None = None


# Bindings


@record
class Guarded(Node):
    """`| guards = body`. A plain right-hand side has no guards."""

    guards: list[Statement]
    body: Expr


@record
class Alt(Node):
    """An equation of a function, an alternative of a `case`, or without patterns a right-hand side."""

    patterns: list[Pattern]
    branches: list[Guarded]
    where: Block | None = None
    is_infix: bool = False


@record
class Decl(Node):
    pass


@record
class FunctionBinding(Decl):
    """Adjacent equations for one name. `x = e` is one too, of a single equation without patterns."""

    name: Name
    alts: list[Alt]
    type: Type | None = None


@record
class PatternBinding(Decl):
    pattern: Pattern
    rhs: Alt
    type: Type | None = None


@record
class Signature(Decl):
    names: list[Name]
    type: Qualified


@record
class FixityDecl(Decl):
    """`associativity` is `left`, `right` or `none`."""

    associativity: str
    precedence: int
    operators: list[Name]


@record
class Pragma(Decl):
    """A pragma such as `INLINE`, with the `names` that it is about. `scope` checks and drops it."""

    sort: str
    names: list[Name]


@record
class Broken(Decl):
    """A declaration that did not parse, with the names that it seems to define, so that none is missed."""

    values: list[Name]
    types: list[Name]


@record
class Export:
    """How the polymorphic `name` comes from its group: GHC's `AbsBinds`.

    Under its own `variables` and `givens`, it is the group at `types` with `evidence` for the group's
    givens. Mostly these are just the group's own variables and givens, and the export is `direct`.
    """

    name: str
    scheme: Scheme
    direct: bool = True
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    types: Sequence[Type] = ()
    evidence: Sequence[Evidence] = ()


@record
class BindGroup:
    """Bindings that are generalized together, over `variables` and `givens` (THIH, section 11.6).

    `names` are the variables that they define. A function with a signature is a group by itself.
    """

    bindings: list[FunctionBinding | PatternBinding]
    names: list[Name]
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    exports: Sequence[Export] = ()


@record
class Block:
    """The declarations of a module, `let`, `where`, class or instance.

    `groups` are in dependency order, where a use of a name with a signature is no dependency.
    """

    decls: list[Decl]
    groups: Sequence[BindGroup] = ()
