"""The names in pragmas such as `INLINE`, which mean nothing to types but which GHC does resolve."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Span
from thih.scope.resolver import Resolver
from thih.scope.symbols import Symbol, Table
from thih.static import Literal
from thih.syntax.ast import Pragma

Place = Literal["module", "class", "instance", "local"]

_PLACES = {"MINIMAL": "class", "SPECIALIZE INSTANCE": "instance"}
_PLACES |= dict.fromkeys(["DEPRECATED", "WARNING", "RULES", "ANN", "COMPLETE"], "module")
_INSIDE = {"class": "in a class", "instance": "in an instance", "module": "at the top level"}


def check_all(
    r: Resolver, pragmas: Sequence[Pragma], place: Place, beside: Table, cls: Symbol | None
) -> None:
    """`beside` is what their block defines, which may be the body of the class `cls`."""
    seen: dict[tuple[bool, str], Span] = {}
    for pragma in pragmas:
        if (home := _PLACES.get(pragma.sort, place)) != place:
            r.report.error("misplaced-declaration", pragma.span, f"this pragma belongs {_INSIDE[home]}")
            continue
        if pragma.sort == "COMPLETE":
            r.complete.append(
                tuple([r.value(name.name, name.span, "constructor").name for name in pragma.names])
            )
            continue
        for name in pragma.names:
            key = pragma.sort in _PLACES, name.name
            if lack := _lack(r, pragma.sort, name.name, beside, cls):
                message = f"this {pragma.sort} pragma is for `{name.name}`, which {lack}"
                r.report.error("missing-binding", name.span, message)
            elif (
                pragma.sort not in ("MINIMAL", "SPECIALIZE") and seen.setdefault(key, name.span) != name.span
            ):
                r.duplicate(f"`{name.name}` has two pragmas of this sort", name.span, seen[key])


def _lack(r: Resolver, sort: str, name: str, beside: Table, cls: Symbol | None) -> str:
    if sort == "MINIMAL":
        return "" if cls and name in cls.members else "is no method of this class"
    if sort in ("DEPRECATED", "WARNING"):
        return (
            "" if name in r.scope.values.own or name in r.scope.types.own else "this module does not define"
        )
    # A function of another module can be specialized here.
    found = r.scope.values.find(name)
    return (
        ""
        if name in beside or (found and (sort == "SPECIALIZE" or found in beside.values()))
        else "has no definition beside it"
    )
