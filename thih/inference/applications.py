"""The types of names, and of applications however they are written (THIH, section 11.3)."""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference import typed
from thih.inference.higher_rank import instantiate, instantiated
from thih.inference.matches import split_arrows
from thih.inference.problems import Expectation, ExtraArguments
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.names import prefix_form
from thih.types.standard import fn, fns
from thih.types.terms import Scheme, TForall, Type, is_monotype, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def infer_constructor(ti: Inferencer, con: ast.Con) -> typed.Con:
    """As the rule Var, with the constructor's scheme."""
    constructor = ti.env.constructors.get(con.name)
    if constructor is None:
        return typed.Con(con, ti.guess(), con.name)
    if constructor.synonym and not constructor.synonym.is_bidirectional:
        message = f"the pattern synonym `{prefix_form(con.name)}` can only match a value, not build one"
        ti.complain("pattern-synonym", con.span, message)
    scheme = constructor.scheme
    if not scheme.variables and not scheme.context:
        return typed.Con(con, scheme.type, con.name)
    t, types, evidence = ti.instantiate(con.name, scheme, con.span)
    return typed.Con(con, t, con.name, scheme, types, evidence)


def infer_name(ti: Inferencer, name: ast.Var | ast.Con) -> typed.Expr:
    return instantiated(ti, infer_constructor(ti, name) if type(name) is ast.Con else ti.use(name.name, name))


def check_name(ti: Inferencer, name: ast.Var | ast.Con, expected: Type, why: Reason | None) -> typed.Expr:
    use = infer_name(ti, name)
    use.type = ti.expect(name, expected, use.type, why)
    return use


def check_call(
    ti: Inferencer,
    expr: ast.Expr,
    function: typed.Expr,
    arguments: Sequence[ast.Expr],
    expected: Type,
    why: Reason | None,
) -> typed.Call:
    """
    Γ ⊢ f ⇒ σ → τ    Γ ⊢ x ⇐ σ
    ──────────────────────────  App (THIH 11.3)
           Γ ⊢ f x ⇒ τ

    The result meets what is expected before any argument is checked, so that it can inform them.
    """
    parameters: list[Type] = []
    nested: dict[int, list[typed.Instantiation]] = {}
    result = function.type
    for index in range(len(arguments)):
        parts = ti.split_function(result, expr.span)
        if parts is None:
            ti.problems.append(ExtraArguments(expr.span, function.source, function.type, arguments, index))
            parameters += [ti.hole() for _ in arguments[index:]]
            result = expected
            break
        parameters.append(parts[0])
        result = parts[1]
        if type(resolve(result)) is TForall:
            result, nested[index] = instantiate(ti, expr, result)

    fits = meet(ti, expr, expected, result, why)
    checked: list[typed.Expr | typed.Instantiation] = []
    for index, argument in enumerate(arguments):
        checked.append(ti.check(argument, parameters[index], _reason(expr, argument, index)))
        if nested:
            checked += nested.get(index, ())
    return typed.Call(expr, expected if fits else ti.expect(expr, expected, result, why), function, checked)


def meet(ti: Inferencer, expr: ast.Expr, expected: Type, found: Type, why: Reason | None) -> bool:
    """Whether a whole fits its place. If not, its parts go first, so that the message shows what it is."""
    count = len(ti.wanteds)
    if ti.unify(expected, found, expr.span):
        return False
    if len(ti.wanteds) > count:
        ti.note_deferred(count, Expectation(expr.span, expr, expected, found, why))
    return True


def _reason(call: ast.Expr, argument: ast.Expr, index: int) -> Reason | None:
    if type(call) is ast.App:
        return Reason("argument", call, index)
    if type(call) is ast.Infix:
        return Reason("operand", call, argument is call.right)
    return Reason("operand", call, 0) if type(call) is ast.LeftSection else None


def check_application(ti: Inferencer, expr: ast.App, expected: Type, why: Reason | None) -> typed.Expr:
    for argument in expr.arguments:
        if type(argument) is ast.TypeArgument:
            from thih.inference.type_application import check_type_application

            return check_type_application(ti, expr, expected, why, check_call)
    return check_call(ti, expr, ti.infer(expr.function), expr.arguments, expected, why)


def check_infix(ti: Inferencer, expr: ast.Infix, expected: Type, why: Reason | None) -> typed.Expr:
    """As in GHC, `f $ x` is `f x`. That shows only if `f` has a `forall` inside its type, as `runST` has."""
    is_dollar = type(expr.operator) is ast.Var and expr.operator.name == "Prelude.$"
    if is_dollar and _has_higher_rank(ti, expr.left):
        return check_call(ti, expr, ti.infer(expr.left), [expr.right], expected, why)
    return check_call(ti, expr, ti.infer(expr.operator), [expr.left, expr.right], expected, why)


def _has_higher_rank(ti: Inferencer, function: ast.Expr) -> bool:
    found: Scheme | Type | None = None
    match function:
        case ast.Paren():
            return _has_higher_rank(ti, function.inner)
        case ast.App():
            return _has_higher_rank(ti, function.function)
        case ast.Infix() | ast.LeftSection():
            return _has_higher_rank(ti, function.operator)
        case ast.Annotated():
            return True
        case ast.Var():
            found = ti.assumptions.get(function.name) or ti.env.values.get(function.name)
        case ast.Con() if constructor := ti.env.constructors.get(function.name):
            found = constructor.scheme
    return found is not None and not is_monotype(found.type if isinstance(found, Scheme) else found)


def check_negation(ti: Inferencer, expr: ast.Negate, expected: Type, why: Reason | None) -> typed.Expr:
    """`- e` is `negate e`."""
    return check_call(ti, expr, ti.use_standard("negate", expr), [expr.operand], expected, why)


def check_range(ti: Inferencer, expr: ast.Range, expected: Type, why: Reason | None) -> typed.Expr:
    """`[a, b .. c]` is `enumFromThenTo a b c`, and so on."""
    function = ti.use_standard("enumFrom" + ("Then" if expr.then else "") + ("To" if expr.end else ""), expr)
    bounds = [part for part in (expr.start, expr.then, expr.end) if part]
    return check_call(ti, expr, function, bounds, expected, why)


def check_left_section(
    ti: Inferencer, expr: ast.LeftSection, expected: Type, why: Reason | None
) -> typed.Expr:
    """`(e ⊕)` is `(⊕) e`. Without PostfixOperators it must still be a function."""
    operator = ti.infer(expr.operator)
    if "PostfixOperators" not in ti.extensions:
        with ti.deeper():
            split_arrows(ti, expr.operator, 2, operator.type)
    return check_call(ti, expr, operator, [expr.operand], expected, why)


def check_right_section(
    ti: Inferencer, expr: ast.RightSection, expected: Type, why: Reason | None
) -> typed.Expr:
    """
    Γ ⊢ ⊕ ⇐ σ₁ → σ₂ → τ    Γ ⊢ e ⇐ σ₂
    ─────────────────────────────────  Section-R
            Γ ⊢ (⊕ e) ⇒ σ₁ → τ
    """
    left, right, result = ti.hole(), ti.hole(), ti.hole()
    operator = ti.check(expr.operator, fns([left, right], result))
    t = ti.expect(expr, expected, fn(left, result), why)
    operand = ti.check(expr.operand, right, Reason("operand", expr, 1))
    return typed.RightSection(expr, t, operator, operand, left, right)
