"""A whole module as the paper's program.

The paper starts where static analysis ends. So names, kinds and declarations are checked as always, and all
that is asked of the paper is the types of values.
"""

from __future__ import annotations

from collections.abc import Iterator

from thih import paper
from thih.diagnostics import Diagnostic, HaskellError, Span
from thih.paper.bridge.context import Context, placed
from thih.paper.bridge.terms import alternative, bind_group, constant
from thih.paper.bridge.types import Outside
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.toplevel import ClassDecl, InstanceDecl, Module
from thih.types.names import base_name
from thih.types.standard import IO
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Pred, TVar

_TYPE_ERRORS = frozenset(
    [
        "mismatch",
        "infinite-type",
        "too-many-arguments",
        "escaping-type",
        "no-instance",
        "missing-constraint",
        "ambiguous-type",
        "depends-on-error",
    ]
)


def static_diagnostics(module: Checked) -> list[Diagnostic]:
    """All but the fast engine's verdicts on the types of this module's values."""
    spans = [
        binding.span
        for block in (_blocks(module.tree) if module.tree else ())
        for group in block.groups
        for binding in group.bindings
    ]

    def is_verdict(d: Diagnostic) -> bool:
        is_inside = d.source is module.source and any(start <= d.span[0] < end for start, end in spans)
        return is_inside and d.code in _TYPE_ERRORS

    return [d for d in module.diagnostics if not is_verdict(d)]


def tree_of(module: Checked) -> Module:
    """The resolved tree. Raises HaskellError unless static analysis has passed it."""
    diagnostics = static_diagnostics(module)
    if module.tree is None or any(d.severity == "error" for d in diagnostics):
        raise HaskellError(diagnostics)
    return module.tree


def _blocks(tree: Module) -> Iterator[ast.Block]:
    yield tree.body
    for decl in tree.body.decls:
        if isinstance(decl, ClassDecl):
            yield decl.body
        elif isinstance(decl, InstanceDecl) and not decl.is_derived:
            yield from [clause.body for clause in decl.clauses]


def translate(module: Checked) -> tuple[Context, paper.BindGroup]:
    """The module as one group, with each method as a further binding that has a signature."""
    tree = tree_of(module)
    c = Context(module, {name.name for group in tree.body.groups for name in group.names})
    group = bind_group(c, tree.body)
    group.expls.extend(methods(c, tree))
    if tree.name and tree.name.name == "Main":
        group.impls.extend([[_as_action(c, n)] for g in tree.body.groups for n in g.names if _is_main(n)])
    return c, group


def _is_main(name: ast.Name) -> bool:
    return base_name(name.name) == "main"


def _as_action(c: Context, main: ast.Name) -> paper.Impl:
    run = constant("run", paper.fn(paper.TAp(c.types.type(IO), paper.TVar("a")), paper.T_UNIT))
    body = paper.Ap(run, paper.Var(main.name))
    return c.at(main.span, paper.Impl(c.fresh_name("main"), [paper.Alt([], body)]))


def methods(c: Context, tree: Module, only: Span | None = None) -> Iterator[paper.Expl]:
    """Each default method and each method of an instance, with the type that its class asks of it.

    With `only`, it is just the method at that place.
    """
    class_env = c.module.env.class_env
    clauses = {k.span: k for chains in c.module.env.own.chains.values() for ch in chains for k in ch.clauses}
    for decl in [d for d in tree.body.decls if not only or d.span[0] <= only[0] < d.span[1]]:
        with placed(decl.span):
            if isinstance(decl, ClassDecl):
                declared = class_env.classes[decl.name.name]
                head = Pred(declared.name, declared.parameters)
                yield from _methods(c, decl.body, head, (head,), declared.parameters, only)
            elif isinstance(decl, InstanceDecl) and not decl.is_derived:
                for written in decl.clauses:
                    if any(isinstance(member, ast.Signature) for member in written.body.decls):
                        raise Outside("signatures in instances")
                    if (clause := clauses.get(written.head.span)) is None:
                        raise HaskellError(c.module.diagnostics)
                    yield from _methods(
                        c, written.body, clause.head, clause.hypotheses, clause.variables, only
                    )


def _methods(
    c: Context,
    body: ast.Block,
    head: Pred,
    hypotheses: tuple[Pred, ...],
    variables: tuple[TVar, ...],
    only: Span | None,
) -> Iterator[paper.Expl]:
    c.types.pred(head)
    declared = c.module.env.class_env.classes[head.name]
    if "ScopedTypeVariables" in c.module.extensions:
        c.scoped = {base_name(v.name) for v in variables}
    for binding in [
        binding for group in body.groups for binding in group.bindings if only in (None, binding.span)
    ]:
        if not isinstance(binding, ast.FunctionBinding):
            raise Outside("methods that are defined by a pattern", binding.span)
        general = declared.methods[binding.name.name]
        # The method's own variables may have the names of the instance's.
        apart = {v.name: TVar(f"{v.name}#0", v.kind) for v in general.variables}
        s = {**pairing(declared.parameters, head.types), **apart}
        scheme = c.types.closed(
            [*hypotheses, *[apply_pred(s, p) for p in general.context]], apply(s, general.type)
        )
        name = c.fresh_name(base_name(binding.name.name))
        yield c.at(binding.span, paper.Expl(name, scheme, [alternative(c, alt) for alt in binding.alts]))
    c.scoped = ()
