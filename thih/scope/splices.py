"""Template Haskell, as far as QuickCheck's `$quickCheckAll` and its like need it."""

from __future__ import annotations

import re

from thih.scope.resolver import Resolver
from thih.syntax import ast
from thih.syntax.toplevel import EmptySplice
from thih.syntax.walk import walk
from thih.types.names import UNKNOWN, base_name, prefix_form

_HOME = "Test.QuickCheck.All."
_SPLICES = {
    f"{_HOME}allProperties": "Prelude.id",
    f"{_HOME}forAllProperties": f"{_HOME}checkEach",
    f"{_HOME}quickCheckAll": f"{_HOME}quickCheckEach",
    f"{_HOME}verboseCheckAll": f"{_HOME}verboseCheckEach",
}
"""Each stands for this function, applied to the list of the properties."""


def expand(r: Resolver, splice: ast.Splice) -> ast.Expr:
    inner, span = splice.inner, splice.span
    while type(inner) is ast.Paren:
        inner = inner.inner
    name = r.variable(inner.name, inner.span).name if type(inner) is ast.Var else ""
    if name not in _SPLICES:
        if name != UNKNOWN:
            known = ", ".join([f"`${base_name(each)}`" for each in _SPLICES])
            r.report.unsupported(span, "this splice is not supported", hints=[f"those that are: {known}"])
        return ast.Var(span, UNKNOWN)
    listed: list[ast.Expr] = []
    for base, line in _properties(r, span[0]).items():
        label = ast.Literal(span, "string", f"{base} from {r.report.source.name}:{line}")
        function = ast.AtInteger(span, ast.Var(span, r.variable(base, span).name))
        tested = ast.App(span, ast.Var(span, "Thih.QuickCheck.Property.property"), [function])
        listed.append(ast.Tuple(span, [label, tested]))
    applied = ast.App(
        span, ast.Var(span, _SPLICES[name]), [ast.List(span, listed) if listed else ast.Con(span, "[]")]
    )
    # The name as written comes along, so that its import counts as used.
    return ast.App(span, ast.Var(span, "Prelude.const"), [applied, ast.Var(inner.span, name)])


def _properties(r: Resolver, offset: int) -> dict[str, int]:
    """As QuickCheck finds them: by the lines that they begin, if an earlier splice has ended their group."""
    source, found = r.report.source, dict[str, int]()
    horizon = max([start for start in r.splices if start < offset], default=0)
    for word in re.compile(r"(?m)^[ \t>]*(prop_[\w']*)").finditer(source.text):
        symbol = r.scope.values.find(word[1])
        if symbol and (word.start(1) < horizon or symbol is not r.scope.values.own.get(word[1])):
            found.setdefault(word[1], source.position(word.start(1))[0])
    return found


def check_order(r: Resolver, body: ast.Block) -> None:
    """What stands before a splice at the top level cannot use what is defined after it."""
    places = {name.name: name.span for group in body.groups for name in group.names}
    for splice in [decl for decl in body.decls if type(decl) is EmptySplice]:
        earlier = [node for decl in body.decls if decl.span < splice.span for node in walk(decl)]
        for use in [node for node in earlier if type(node) is ast.Var]:
            if places.get(use.name, use.span) > splice.span:
                message = f"`{prefix_form(use.name)}` is not in scope here, as it is defined after a splice"
                r.report.error("undefined-name", use.span, message, related=[(splice.span, "the splice")])
                del places[use.name]
