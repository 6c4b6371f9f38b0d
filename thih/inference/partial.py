"""Signatures with wildcards (Winant and others, 2014). Such a binding is inferred, from what is written."""

from __future__ import annotations

from itertools import count

from thih.inference import typed
from thih.inference.declarations.forms import read_context
from thih.inference.declarations.proofs import unproved
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt, refuse
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.evidence import Assumed, Implication, Wanted
from thih.types.names import prefix_form
from thih.types.printing import Namer
from thih.types.subst import apply, apply_pred, zonk_pred
from thih.types.terms import Pred, Type, is_monotype, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


@record
class Shape:
    """A partial signature over metavariables. Those that it has `named` must end up as type variables."""

    name: ast.Name
    written: ast.Qualified
    named: dict[str, Type]
    context: list[Pred]


def assume_shapes(ti: Inferencer, group: ast.BindGroup, types: dict[str, Type]) -> list[Shape]:
    """Give the group's members what their signatures say. The caller must leave the scope of a `forall`."""
    shapes = []
    for name in [name for name in group.names if name.name in ti.partial]:
        written = ti.partial[name.name]
        with Attempt(ti, written.span):
            reader = TypeReader(ti, ti.scoped).quantifying(written.binders)
            context = read_context(reader, _stated(written))
            reader.has_wildcards, reader.serials = True, count(1)
            if not is_monotype(t := reader.type(written.type)):
                refuse(
                    ti, "unsupported", written.span, "a `forall` inside a partial signature is not supported"
                )
            s: dict[str, Type] = {
                v.name: ti.fresh(v.kind, v.name.partition("#")[0].strip("_")) for v in reader.finish()
            }
            ti.expect(name, types[name.name], apply(s, t))
            context = [ti.want(apply_pred(s, p), written.span, name.name).pred for p in context]
            named = {v: t for v, t in s.items() if not _is_wildcard(ti, v, written)}
            shapes.append(Shape(name, written, named, context))
            if written.binders and "ScopedTypeVariables" in ti.extensions:
                ti.scoped = ti.scoped | named
    return shapes


def _stated(written: ast.Qualified) -> list[ast.Predicate]:
    """The context without the last wildcard, which stands for any further constraints."""
    is_open = written.context and type(written.context[-1].type) is ast.TypeWildcard
    return written.context[:-1] if is_open else written.context


def _is_wildcard(ti: Inferencer, name: str, written: ast.Qualified) -> bool:
    is_bound = name in [binder.name for binder in written.binders or ()]
    return name.startswith("_#") or (name[0] == "_" and "NamedWildCards" in ti.extensions and not is_bound)


def check_shape(ti: Inferencer, shape: Shape, group: typed.Group) -> None:
    """Whether the type that was inferred is as general as the signature says."""
    name, span = prefix_form(shape.name.name), shape.written.span
    scheme = next(export.scheme for export in group.exports if export.name == shape.name.name)
    free, inferred = set[Type](group.variables), f"its type is `{scheme}`"
    for variable, t in shape.named.items():
        if resolve(t) not in free:
            message = f"the signature of `{name}` says that `{variable}` may be any type, but it may not"
            return ti.complain("mismatch", span, message, inferred)
        free.remove(resolve(t))
    if len(_stated(shape.written)) == len(shape.written.context):
        stated = Implication([Assumed(zonk_pred(p)) for p in shape.context], ti.implication)
        for _, lacking in unproved(ti, [Wanted(pred, stated, span) for pred in scheme.context])[:1]:
            message = f"`{name}` needs `{Namer([scheme.type]).pred(lacking)}`, which its signature lacks"
            return ti.complain(
                "missing-constraint", span, message, "end the context with `_` to have it inferred"
            )
    return None


def as_binding(expr: ast.Annotated) -> ast.Expr:
    """`e :: σ` is `let v :: σ; v = e in v`."""
    span = expr.span
    name = ast.Name(expr.inner.span, f"it#{span[0]}0{span[1]}0")
    binding = ast.FunctionBinding(span, name, [ast.Alt(span, [], [ast.Guarded(span, [], expr.inner)])])
    block = ast.Block(
        [ast.Signature(span, [name], expr.signature), binding], [ast.BindGroup([binding], [name])]
    )
    return ast.Let(span, block, ast.Var(span, name.name))
