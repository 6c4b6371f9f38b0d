"""The parts of a message, and the phrases that all messages share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Fix, Source, Span
from thih.messages.repairs.writing import Repair
from thih.record import record
from thih.syntax import ast
from thih.types.names import base_name, prefix_form, tuple_size
from thih.types.printing import TOP, BriefNamer, Namer
from thih.types.standard import list_of
from thih.types.terms import Meta, TAp, TCon, TVar, Type, resolve, spine


@record
class Message:
    """A diagnostic in the making. Its wording may have `proposed` repairs, which are yet to be tried.

    The first `facts` of its hints tell a cause, and so outlast a repair that is only a guess.
    """

    code: str
    span: Span
    text: str
    label: str
    hints: list[str]
    related: list[tuple[Span, str]]
    proposed: Sequence[Repair] = ()
    fixes: Sequence[Fix] = ()
    facts: int = 0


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
    namer = _PlainNamer(
        types, lambda name: name if len(owners.get(base_name(name), ())) > 1 else base_name(name)
    )
    containers = [head for head, arguments in map(spine, types) if arguments and type(head) is TCon]
    namer.assumes_lists = all([head.name in ("[]", "->") or tuple_size(head.name) for head in containers])
    return namer


class _PlainNamer(BriefNamer):
    """Writes `[Double]` for the `t Double` of `sum` and its like, unless another container is in play."""

    assumes_lists = False

    def type(self, t: Type, position: int = TOP) -> str:
        if self.assumes_lists and type(applied := resolve(t)) is TAp and _is_any_container(applied.left):
            t = list_of(applied.right)
        return super().type(t, position)


def _is_any_container(t: Type) -> bool:
    """The libraries call a `Foldable` or a `Traversable` by the name `t`."""
    t = resolve(t)
    name = t.hint if type(t) is Meta else t.name if type(t) is TVar and t.is_inferred else ""
    return name.partition("#")[0] == "t"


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
