"""The state of name resolution: what is in scope at the current place."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from thih.diagnostics import Report, Span
from thih.scope.catalogue import Catalogue
from thih.scope.symbols import UNKNOWN_SYMBOL, Scope, Symbol, Table, is_capitalized
from thih.syntax.ast import PVar, PView, TypeCon
from thih.types.names import promoted_name, split_name

_CONS = Symbol(":", "constructor", "[]", (), ("right", 5))
_BUILT_IN_TYPES = {
    "->": Symbol("->", "data", "", (), ("right", -1)),
    "~": Symbol("~", "class", "", (), ("none", 4)),
    "*": Symbol("*", "data"),
    "nat": Symbol("nat", "data"),
}


class Resolver:
    """One table holds all local variables. Leaving a scope undoes its bindings, so nothing is copied."""

    is_trial = False
    """Whether nobody will read the messages, so that they need no hints."""

    def __init__(
        self, scope: Scope, report: Report, extensions: frozenset[str], catalogue: Catalogue
    ) -> None:
        self.scope = scope
        self.report = report
        self.extensions = extensions
        self.catalogue = catalogue
        self.locals: Table = {}
        self.trail: list[tuple[str, Symbol | None]] = []
        # See Note [Dependencies] in bindings.py.
        self.watched: dict[str, tuple[list[list[int]], int]] = {}
        # Names complained of in this top-level declaration; and whether any name may be bound in it.
        self.missed: set[str] = set()
        self.uncertain = False
        # The data families that this module has instances of, which it exports along with their constructors.
        self.instantiated: Table = {}
        # The heads of family instances, which are looked up before the types around them.
        self.resolved: dict[TypeCon, Symbol] = {}
        self.rebindings: dict[tuple[int, str], str] | None = {} if "RebindableSyntax" in extensions else None
        # Where each splice at the top level begins.
        self.splices: Sequence[int] = ()
        # See `Module`.
        self.bundled: list[tuple[Span, str, str]] = []
        self.complete: list[tuple[str, ...]] = []
        self._count = 0

    @cached_property
    def constructors(self) -> frozenset[str]:
        """The resolved names of those that are in scope somehow."""
        return frozenset(
            [s.name for t in self.scope.values.tables() for s in t.values() if s.sort == "constructor"]
        )

    def next_declaration(self) -> None:
        self.missed.clear()
        self.uncertain = False

    def fresh_name(self, base: str) -> str:
        self._count += 1
        return f"{base}#{self._count}"

    def bind(self, base: str) -> Symbol:
        """A new local variable, in scope until the trail is rewound."""
        self.trail.append((base, self.locals.get(base)))
        symbol = self.locals[base] = Symbol(self.fresh_name(base), "variable")
        return symbol

    def bind_all(self, variables: Sequence[PVar | PView], view: Callable[[Resolver, PView], None]) -> None:
        """Bind the variables of some patterns, which must be distinct. Each `view` sees those before it."""
        seen: dict[str, Span] = {}
        for variable in variables:
            if isinstance(variable, PView):
                view(self, variable)
                continue
            base = variable.name
            if base in seen:
                self.report.error(
                    "duplicate-variable",
                    variable.span,
                    f"the variable `{base}` occurs twice in these patterns",
                    related=[(seen[base], "it is first bound here")],
                    hints=[f"to require equal values, use two names and a guard: `| {base} == {base}'`"],
                )
            seen[base] = variable.span
            variable.name = self.bind(base).name

    def rewind(self, mark: int) -> None:
        """Leave the scopes entered since the trail was `mark` long."""
        trail, table = self.trail, self.locals
        while len(trail) > mark:
            base, shadowed = trail.pop()
            if shadowed is None:
                del table[base]
            else:
                table[base] = shadowed

    def variable(self, written: str, span: Span) -> Symbol:
        symbol = self.locals.get(written) or self.value(written, span, "variable")
        watcher = self.watched.get(symbol.name)
        if watcher:
            watcher[0][-1].append(watcher[1])
        return symbol

    def rebind(self, span: Span, *bases: str) -> None:
        """Note what these names mean here. One that means nothing is an error only if the syntax needs it."""
        if self.rebindings is not None:
            for base in bases:
                symbol = self.locals.get(base) or self.scope.values.find(base)
                is_clear = (
                    symbol.sort != "ambiguous" if symbol else self.uncertain or "" in self.scope.incomplete
                )
                self.rebindings[span[0], base] = self.variable(base, span).name if is_clear else ""

    def value(self, written: str, span: Span, role: str) -> Symbol:
        """A top-level `variable`, `constructor` or `field`."""
        symbol = self.scope.values.find(written)
        if symbol is not None and symbol.sort != "ambiguous":
            return symbol
        if written == ":":
            return _CONS
        if written[0] in "([":
            return Symbol(written, "constructor", written)
        return self._failure(symbol, written, span, role)

    def type(self, written: str, span: Span, role: str = "type") -> Symbol:
        """A `type` or a `class`. Under DataKinds, a name that is neither may be a promoted constructor."""
        symbol = (
            None if written == "*" and "StarIsType" in self.extensions else self.scope.types.find(written)
        )
        if symbol is not None and symbol.sort != "ambiguous":
            return symbol
        if written[0] in "([":
            return Symbol(written, "data")
        if written in _BUILT_IN_TYPES and (written != "*" or "StarIsType" in self.extensions):
            return _BUILT_IN_TYPES[written]
        may_promote = not symbol and "DataKinds" in self.extensions and is_capitalized(written)
        if written[0] == "'" or (may_promote and (written == ":" or self.scope.values.find(written))):
            symbol = self.value(written.removeprefix("'"), span, "constructor")
            if symbol.sort == "constructor" and not symbol.parent:
                self.report.error("kind", span, f"the pattern synonym `{written}` cannot be used as a type")
            if symbol.sort != "constructor":
                return UNKNOWN_SYMBOL
            return Symbol(promoted_name(symbol.name), "constructor", fixity=symbol.fixity)
        return self._failure(symbol, written, span, role)

    def duplicate(self, what: str, span: Span, first: Span, hints: Sequence[str] = ()) -> None:
        self.report.error(
            "duplicate-definition", span, what, related=[(first, "the first is here")], hints=hints
        )

    def _failure(self, symbol: Symbol | None, written: str, span: Span, role: str) -> Symbol:
        from thih.scope import advice

        if written not in self.missed:
            self.missed.add(written)
            if symbol:
                advice.ambiguous(self, symbol, written, span, role)
            elif not (self.uncertain or split_name(written)[0] in self.scope.incomplete):
                advice.undefined(self, written, span, role)
        return UNKNOWN_SYMBOL
