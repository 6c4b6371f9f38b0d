"""The names in pragmas such as `INLINE`, which mean nothing to types but which GHC does resolve."""

from __future__ import annotations

from thih.scope.resolver import Resolver
from thih.scope.symbols import Symbol, Table
from thih.syntax.ast import Pragma


def check_pragma(r: Resolver, pragma: Pragma, beside: Table, owner: Symbol | None) -> None:
    """`beside` is what the pragma's block defines, and `owner` is the class whose body that is."""
    for name in pragma.names:
        if pragma.sort == "MINIMAL":
            is_fine, lack = owner and name.name in owner.members, "is no method of a class around it"
        elif pragma.sort in ("DEPRECATED", "WARNING"):
            is_fine = name.name in r.scope.values.own or name.name in r.scope.types.own
            lack = "this module does not define"
        else:
            # A function of another module can be specialized here.
            is_imported = pragma.sort.startswith("SPECIALI") and r.scope.values.find(name.name)
            is_fine, lack = name.name in beside or is_imported, "has no definition beside it"
        if not is_fine:
            message = f"this {pragma.sort} pragma is for `{name.name}`, which {lack}"
            r.report.error("missing-binding", name.span, message)
