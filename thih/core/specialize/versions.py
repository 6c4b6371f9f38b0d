"""Making a polymorphic value, and using one. See Note [Versions]."""

from __future__ import annotations

from typing import TYPE_CHECKING

from thih.core import language as core
from thih.core.dictionaries import as_predicate
from thih.core.language import App, Binding, Con, Expr, PVar, TyApp, TyLam, Var
from thih.core.specialize import uses
from thih.core.specialize.bundles import Bundle, Use
from thih.core.specialize.copies import Copy
from thih.core.specialize.rounds import Again
from thih.core.spelling import is_made_up, shown, words_of
from thih.record import replace
from thih.types.names import is_local, tuple_name
from thih.types.standard import arbitrary, fn, tuple_of
from thih.types.subst import apply, pairing
from thih.types.terms import TForall, TVar, Type

if TYPE_CHECKING:
    from thih.core.specialize.terms import Frame


def abstraction(frame: Frame, expr: TyLam) -> Expr:
    context = [pred for d in expr.dictionaries if (pred := as_predicate(apply(frame.types, d.type)))]
    bundles = frame.sp.bundles
    if bundles.may_bundle(context) and (bundle := bundles.of(t := _type_of(frame, expr), frame)):
        return _bundled(frame, expr, t, bundle)
    if not context:
        frame.abstracted.update([(v.name, expr) for v in expr.variables])
    frame.enter(expr.variables, expr.variables)
    dictionaries, outer = [frame.bind(parameter) for parameter in expr.dictionaries], frame.rewriter
    frame.rewriter = outer.assuming([pred for d in dictionaries if (pred := as_predicate(d.type))])
    body, frame.rewriter = frame.expr(expr.body), outer
    return TyLam(expr.variables, dictionaries, body)


def _bundled(frame: Frame, expr: TyLam, t: TForall, bundle: Bundle) -> Expr:
    variables, types, bodies, outer = list[TVar](), [], [], frame.copy
    for version in bundle.versions:
        frame.sp.check_size()  # Each argument inside another multiplies the versions.
        own = [TVar(frame.rename(f"{v.name.partition('#')[0]}#_v0"), v.kind) for v in version.variables]
        s = pairing(version.variables, own)
        at = [apply(s, u) for u in version.types]
        frame.copy = replace(version, variables=own, types=at, signature=at, within=outer)
        frame.introduce(frame.copy)
        frame.enter(expr.variables, at)
        frame.values.update([(d.name, shape) for d, shape in zip(expr.dictionaries, version.shapes) if shape])
        variables += own
        types.append(_version_type(frame, t, at))
        bodies.append(frame.expr(expr.body))
    frame.copy = outer
    value = bodies[0] if len(bodies) == 1 else core.apply_to(Con(tuple_name(len(bodies)), types), bodies)
    return TyLam(variables, (), value) if variables else value


def application(frame: Frame, expr: TyApp) -> Expr:
    context, function, types = (
        [frame.pred(p) for p in expr.context],
        frame.expr(expr.function),
        frame.all(expr.types),
    )
    if frame.sp.bundles.may_bundle(context):
        bundles, t, use = frame.sp.bundles, _type_of(frame, expr), _use(frame, expr)
        if bundle := bundles.of(t, frame, use):
            shapes = [frame.shape(dictionary) for dictionary in expr.dictionaries]
            if all(shapes):
                bundle.template.name = _name(expr.function) or "_"
                at = [frame.rewriter.normalize(u) for u in types]
                return _selected(
                    frame, function, t, bundle, frame.sp.copy(bundle.template, shapes, at, frame), at
                )
            bundles.refuse(t, frame, use, context[shapes.index(None)])
    dictionaries = [uses.dictionary(frame, e, p) for e, p in zip(expr.dictionaries, context)]
    return TyApp(function, types, context, dictionaries)


def _selected(
    frame: Frame, value: Expr, t: TForall, bundle: Bundle, version: Copy, types: list[Type]
) -> Expr:
    if not all(version.shapes):  # They kept growing.
        frame.sp.marks.passed.add(bundle.template.origin)
        raise Again
    versions = bundle.versions
    s = {v.name: arbitrary(v.kind) for each in versions for v in each.variables}
    s |= pairing(version.variables, uses.solve(version.variables, version.types, types))
    value = TyApp(value, list(s.values())) if s else value
    if len(versions) == 1:
        return value
    parts = [_version_type(frame, t, [apply(s, u) for u in each.types]) for each in versions]
    return App(Var(selector(bundle, version).name, parts), [value])


def selector(bundle: Bundle, version: Copy) -> Binding:
    """`at_Int (x, _) = x`."""
    versions, module = bundle.versions, bundle.module
    index, variables = versions.index(version), [TVar(f"#{n}") for n in range(len(versions))]
    name = f"{module}.{'_'.join(['at', *words_of(version.types)])} {index} of {len(versions)}"
    whole, x = PVar("versions#_1", tuple_of(variables)), PVar("x#_2", variables[index])
    pattern = core.PCon(
        tuple_name(len(versions)), [x if v is version else core.PWildcard() for v in versions]
    )
    body = core.Match([Var(whole.name)], [core.clause([pattern], Var(x.name))], x.type)
    return Binding(name, variables, fn(whole.type, x.type), core.Lam([whole], body))


def _type_of(frame: Frame, expr: TyLam | TyApp) -> TForall:
    t = apply(frame.types, frame.sp.bundles.flows.types[expr])
    assert type(t) is TForall
    return t


def _version_type(frame: Frame, t: TForall, types: list[Type]) -> Type:
    return frame.settle(frame.sp.bundles.type(apply(pairing(t.variables, types), t.body), frame))


def _use(frame: Frame, expr: TyApp) -> Use:
    name, origin = _name(expr.function), frame.top.template.origin
    if not name:
        subject = "a polymorphic value"
    elif type(expr.function) is Var and is_local(name):
        subject = f"the polymorphic argument `{shown(name)}` in `{shown(origin)}`"
    else:
        subject = f"the polymorphic result of `{shown(name)}`"
    return Use(subject, (origin, expr.span))


def _name(expr: Expr) -> str:
    while isinstance(expr, App | TyApp):
        expr = expr.function
    return expr.name if isinstance(expr, Var | core.Method) and not is_made_up(expr.name) else ""
