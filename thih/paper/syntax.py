"""Section 11, the language: what is left of Haskell once its sugar has been translated away."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from thih.paper.assumptions import Assump
from thih.paper.preliminaries import Id
from thih.paper.schemes import Scheme

# 11.1 Literals


@dataclass
class LitInt:
    value: int


@dataclass
class LitChar:
    value: str


@dataclass
class LitRat:
    value: Fraction


@dataclass
class LitStr:
    value: str


Literal = LitInt | LitChar | LitRat | LitStr

# 11.2 Patterns


@dataclass
class PVar:
    name: Id


@dataclass
class PWildcard:
    pass


@dataclass
class PAs:
    name: Id
    pat: Pat


@dataclass
class PLit:
    literal: Literal


@dataclass
class PNpk:
    """`name + k`."""

    name: Id
    k: int


@dataclass
class PCon:
    constructor: Assump
    pats: list[Pat]


Pat = PVar | PWildcard | PAs | PLit | PNpk | PCon

# 11.3 Expressions


@dataclass
class Var:
    name: Id


@dataclass
class Lit:
    literal: Literal


@dataclass
class Const:
    """A name that brings its own scheme: a constructor, a method, or anything imported."""

    assump: Assump


@dataclass
class Ap:
    function: Expr
    argument: Expr


@dataclass
class Let:
    group: BindGroup
    body: Expr


# The paper does without the next three, as a `let` can stand for each. Derivations read better with them.


@dataclass
class Lam:
    alt: Alt


@dataclass
class If:
    condition: Expr
    consequent: Expr
    alternative: Expr


@dataclass
class Case:
    scrutinee: Expr
    alts: list[Alt]


Expr = Var | Lit | Const | Ap | Let | Lam | If | Case

# 11.4 Alternatives


@dataclass
class Alt:
    """One equation of a function."""

    pats: list[Pat]
    body: Expr


# 11.6 Binding groups


@dataclass
class Expl:
    """A binding with a signature."""

    name: Id
    scheme: Scheme
    alts: list[Alt]


@dataclass
class Impl:
    """A binding without one."""

    name: Id
    alts: list[Alt]


@dataclass
class BindGroup:
    """Each list in `impls` is mutually recursive, and uses only the lists before it and the `expls`."""

    expls: list[Expl]
    impls: list[list[Impl]]


Program = list[BindGroup]
