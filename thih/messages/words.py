"""The parts of a message, and the phrases that all messages share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Fix, Source, Span
from thih.messages.repairs.writing import Repair
from thih.record import record
from thih.syntax import ast
from thih.types.names import base_name, prefix_form
from thih.types.printing import BriefNamer, Namer
from thih.types.terms import TAp, TCon, Type, resolve


@record
class Message:
    """A diagnostic in the making. Its wording may have `proposed` repairs, which are yet to be tried."""

    code: str
    span: Span
    text: str
    label: str
    hints: list[str]
    related: list[tuple[Span, str]]
    proposed: Sequence[Repair] = ()
    fixes: Sequence[Fix] = ()


def namer_for(types: Iterable[Type]) -> Namer:
    """Names for the types of one message. Two constructors of one name are told apart by their modules."""
    types = list(types)
    owners: dict[str, set[str]] = {}
    stack = list(types)
    for _ in range(10_000):
        if not stack:
            break
        t = resolve(stack.pop())
        if type(t) is TAp:
            stack += [t.left, t.right]
        elif type(t) is TCon:
            owners.setdefault(base_name(t.name), set()).add(t.name)
    return BriefNamer(
        types, lambda name: name if len(owners.get(base_name(name), ())) > 1 else base_name(name)
    )


def shown(t: Type) -> str:
    """A type that shares no variable with the rest of its message."""
    return namer_for([t]).type(t)


def quoted(source: Source, node: ast.Node) -> str:
    """The node's text in backticks, of which an operator such as `div` may have its own."""
    text = source.quote(node.span)
    return f"`{text.strip('`') if isinstance(node, ast.Var | ast.Con) else text}`"


def restriction_hint(name: str) -> str:
    return (
        f"`{prefix_form(name)}` has neither arguments nor a signature, so all its uses share one type"
        " (the monomorphism restriction); give it either, and it can be overloaded"
    )
