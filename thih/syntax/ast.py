"""The syntax tree of expressions, patterns, types and value bindings.

The parser builds it. `scope` replaces names by resolved ones, `Operators` by `Infix` and `Negate`, and fills
`Block.groups`. From then on it is only read: inference returns a tree of its own.
"""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.record import record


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


@record
class Con(Expr):
    """Also `()`, `[]`, `:` and `(,)`."""

    name: str


@record
class Hole(Expr):
    """`_`, or an unbound `_name`. `scope` lists the resolved local variables that are visible."""

    name: str
    visible: Sequence[str] = ()


@record
class Literal(Expr):
    """`sort` is `integer`, `fractional`, `char` or `string`.

    A fractional's value is `(digits, exponent)`, for digits * 10 ** exponent.
    """

    sort: str
    value: int | tuple[int, int] | str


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


@record
class Paren(Expr):
    inner: Expr


@record
class LeftSection(Expr):
    operand: Expr
    operator: Var | Con


@record
class RightSection(Expr):
    operator: Var | Con
    operand: Expr


@record
class Lambda(Expr):
    patterns: list[Pattern]
    body: Expr


@record
class Let(Expr):
    block: Block
    body: Expr


@record
class If(Expr):
    condition: Expr
    consequent: Expr
    alternative: Expr


@record
class MultiIf(Expr):
    branches: list[Guarded]


@record
class Case(Expr):
    """Without a scrutinee this is `\\case`."""

    scrutinee: Expr | None
    alternatives: list[Alt]


@record
class Do(Expr):
    statements: list[Statement]


@record
class Tuple(Expr):
    """Two items or more; in a section some are None."""

    items: list[Expr | None]


@record
class List(Expr):
    """One item or more."""

    items: list[Expr]


@record
class Range(Expr):
    start: Expr
    then: Expr | None
    end: Expr | None


@record
class Comprehension(Expr):
    result: Expr
    statements: list[Statement]


@record
class Annotated(Expr):
    inner: Expr
    signature: Qualified


@record
class Splice(Expr):
    """`$inner`, which `scope` writes out."""

    inner: Expr


@record
class AtInteger(Expr):
    """A property that a splice has gathered, with `Integer` for each of its type variables."""

    function: Expr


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
    """`record {...}`."""

    record: Expr
    fields: list[FieldValue]


# Statements of `do` blocks, comprehensions and guards


@record
class Statement(Node):
    pass


@record
class Generator(Statement):
    """`pattern <- source`."""

    pattern: Pattern
    source: Expr


@record
class LetStatement(Statement):
    block: Block


@record
class Action(Statement):
    """An expression as a statement or condition."""

    body: Expr


@record
class Parallel(Statement):
    """The `branches` of a parallel comprehension, without their results. `scope` writes it out."""

    branches: list[Comprehension]


@record
class Recursive(Statement):
    """A `rec`, or all but the last statement of an `mdo`, which `is_segmented`. `scope` writes it out."""

    statements: list[Statement]
    is_segmented: bool = False


# Patterns


@record
class Pattern(Node):
    pass


@record
class PVar(Pattern):
    name: str


@record
class PWildcard(Pattern):
    pass


@record
class PLiteral(Pattern):
    literal: Literal
    negative: bool = False


@record
class PCon(Pattern):
    """In a record pattern `labels` name the arguments, and `scope` writes a `wildcard` out as more."""

    constructor: Name
    arguments: list[Pattern]
    labels: list[Name] | None = None
    wildcard: bool = False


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


@record
class PList(Pattern):
    """One item or more."""

    items: list[Pattern]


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
    """`n + k`."""

    variable: PVar
    literal: Literal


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


@record
class PatternBinding(Decl):
    pattern: Pattern
    rhs: Alt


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
class BindGroup:
    """Bindings that are generalized together (THIH, section 11.6).

    `names` are the variables that they define. A function with a signature is a group by itself.
    """

    bindings: list[FunctionBinding | PatternBinding]
    names: list[Name]


@record
class Block:
    """The declarations of a module, `let`, `where`, class or instance.

    `groups` are in dependency order, where a use of a name with a signature is no dependency.
    """

    decls: list[Decl]
    groups: Sequence[BindGroup] = ()
