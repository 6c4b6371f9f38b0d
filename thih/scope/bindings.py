"""The value declarations of a block: what they define, and their dependency groups (Report, 4.5.1)."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from thih.diagnostics import Span
from thih.record import record
from thih.scope.graph import components
from thih.scope.patterns import resolve_pattern
from thih.scope.resolver import Resolver
from thih.scope.symbols import Fixity, Symbol, Table
from thih.scope.types import resolve_qualified
from thih.static import TYPE_CHECKING
from thih.syntax.ast import (
    BindGroup,
    Block,
    Broken,
    Decl,
    FixityDecl,
    FunctionBinding,
    Name,
    PatternBinding,
    Pragma,
    PVar,
    PView,
    Signature,
)
from thih.syntax.walk import has_wildcard
from thih.types.names import UNKNOWN

if TYPE_CHECKING:
    from thih.scope.pragmas import Place

Binding = FunctionBinding | PatternBinding


@record
class Defined:
    """A block's bindings with the `names` of each. `dropped` are duplicates, kept only to be checked."""

    bindings: list[Binding]
    names: list[list[Name]]
    dropped: list[Binding]
    symbols: Table


def define_bindings(
    r: Resolver, block: Block, define: Callable[[str], Symbol], taken: dict[str, Span]
) -> Defined:
    """Give each variable of a block a symbol by `define`, unless its name is `taken`."""
    defined = Defined([], [], [], {})
    # A function with one broken equation falls into pieces, which are no duplicates.
    broken = {name.name: name for d in block.decls if type(d) is Broken for name in d.values}

    def claim(binder: Name | PVar, hints: Iterable[str] = ()) -> bool:
        base = binder.name
        if base in taken:
            if base not in broken:
                r.duplicate(f"`{base}` is defined twice", binder.span, taken[base], list(hints))
            return False
        taken[base] = binder.span
        symbol = defined.symbols[base] = define(base)
        binder.name = symbol.name
        return True

    for decl in block.decls:
        if type(decl) is FunctionBinding:
            apart = decl.name.name in defined.symbols and decl.alts[0].patterns
            if claim(decl.name, ["the equations of a function must follow one another"] if apart else ()):
                defined.bindings.append(decl)
                defined.names.append([decl.name])
            else:
                defined.dropped.append(decl)
        elif type(decl) is PatternBinding:
            parts: list[PVar | PView] = []
            decl.pattern = resolve_pattern(r, decl.pattern, parts)
            variables = [part for part in parts if type(part) is PVar]
            for variable in variables:
                if not claim(variable):
                    variable.name = r.fresh_name(variable.name)
            defined.bindings.append(decl)
            defined.names.append([Name(variable.span, variable.name) for variable in variables])
    for base, name in broken.items():
        if base not in taken:
            claim(name)
            defined.symbols[base].sort = "broken"
        elif base in defined.symbols:
            name.name = defined.symbols[base].name
    if defined.dropped:
        dropped = set(defined.dropped)
        block.decls = [decl for decl in block.decls if decl not in dropped]
    return defined


class Fixities:
    """The fixity declarations of a block. Each is for the value and the type of its name alike."""

    def __init__(self, r: Resolver, decls: Iterable[Decl]) -> None:
        self._r = r
        self._declared: dict[str, tuple[Name, Fixity]] = {}
        for decl in [decl for decl in decls if type(decl) is FixityDecl]:
            for operator in decl.operators:
                base, operator.name = operator.name, UNKNOWN
                if base in self._declared:
                    first = self._declared[base][0].span
                    r.duplicate(f"`{base}` has two fixity declarations", operator.span, first)
                else:
                    self._declared[base] = operator, (decl.associativity, decl.precedence)

    def attach(self, symbols: Table) -> None:
        for base, (operator, fixity) in self._declared.items():
            if base in symbols:
                operator.name, symbols[base].fixity = symbols[base].name, fixity

    def report_unattached(self) -> None:
        for base, (operator, _) in self._declared.items():
            if operator.name == UNKNOWN:
                message = f"there is a fixity declaration for `{base}`, but no definition beside it"
                self._r.report.error("missing-binding", operator.span, message)


def attach_signatures(r: Resolver, block: Block, symbols: Table) -> set[str]:
    """Resolve a block's signatures, each of which must be for one of `symbols`. Gives the names signed."""
    seen: dict[str, Span] = {}
    orphaned = False
    for decl in block.decls:
        if type(decl) is not Signature:
            continue
        resolve_qualified(r, decl.type)
        names, decl.names = decl.names, []
        for name in names:
            if name.name in seen:
                r.duplicate(f"`{name.name}` has two type signatures", name.span, seen[name.name])
            elif name.name in symbols:
                seen[name.name] = name.span
                name.name = symbols[name.name].name
                decl.names.append(name)
            else:
                from thih.scope import advice

                advice.lone_signature(r, name, symbols)
        orphaned = orphaned or not decl.names
    if orphaned:
        block.decls = [decl for decl in block.decls if type(decl) is not Signature or decl.names]
    return {symbols[base].name for base in seen}


def check_pragmas(
    r: Resolver, block: Block, place: Place, symbols: Table, owner: Symbol | None = None
) -> None:
    """Drop the pragmas of a block that defines `symbols`, and may be the body of the class `owner`."""
    if pragmas := [decl for decl in block.decls if type(decl) is Pragma]:
        from thih.scope.pragmas import check_all

        block.decls = [decl for decl in block.decls if type(decl) is not Pragma]
        check_all(r, pragmas, place, symbols, owner)


# Note [Dependencies]
# While a block is resolved, each of its variables without a signature is `watched`: a use appends the
# index of its binding to the last row of the block's graph, which is that of the binding being resolved.
# So no sets of free variables are passed up, which would be quadratic in the depth of nesting.
def group_bindings(
    r: Resolver, block: Block, defined: Defined, resolve: Callable[[Resolver, Binding], None]
) -> None:
    """Resolve the signatures and, by `resolve`, the right-hand sides, and fill `block.groups`."""
    signed = attach_signatures(r, block, defined.symbols)
    if "PartialTypeSignatures" in r.extensions:
        partial = [d for d in block.decls if type(d) is Signature and has_wildcard(d.type, r.extensions)]
        signed -= {name.name for decl in partial for name in decl.names}
    edges: list[list[int]] = []
    several = len(defined.bindings) > 1
    for index, names in enumerate(defined.names if several else ()):
        for name in names:
            if name.name not in signed:
                r.watched[name.name] = edges, index
    for binding in defined.bindings:
        edges.append([])
        resolve(r, binding)
    block.groups = [
        BindGroup([defined.bindings[i] for i in group], [name for i in group for name in defined.names[i]])
        for group in (components(edges) if several else [[0]] * len(edges))
    ]
    for binding in defined.dropped:
        resolve(r, binding)
