"""The types of literals (THIH, section 11.1)."""

from __future__ import annotations

from thih.inference import typed
from thih.inference.higher_rank import monomorphic
from thih.inference.reasons import Reason
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.types.kinds import kind_of_arity
from thih.types.standard import CHAR, DOUBLE, FLOAT, INT, INTEGER, STRING, fn
from thih.types.terms import Pred, TAp, TCon, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

# For each overloaded sort: its conversion, that method's class, and the types that need neither.
_OVERLOADED = {
    "integer": ("fromInteger", "Prelude.Num", {INT.name, INTEGER.name, FLOAT.name, DOUBLE.name}),
    "fractional": ("fromRational", "Prelude.Fractional", {FLOAT.name, DOUBLE.name}),
    "string": ("fromString", "Prelude.IsString", set()),
}
_RATIONAL = TAp(TCon("Prelude.Ratio", kind_of_arity(1)), INTEGER)
_WRITTEN: dict[str, Type] = {"integer": INTEGER, "fractional": _RATIONAL, "string": STRING}


def check_literal(ti: Inferencer, literal: ast.Literal, expected: Type, why: Reason | None) -> typed.Literal:
    """
    ───────────────    ─────────────────    ──────────────────────────  Lit (THIH 11.1)
    Γ ⊢ 'c' ⇒ Char     Num τ | Γ ⊢ 1 ⇐ τ    Fractional τ | Γ ⊢ 0.5 ⇐ τ
    """
    if literal.sort == "char":
        return typed.Literal(literal, ti.expect(literal, expected, CHAR, why))
    if literal.sort == "string" and "OverloadedStrings" not in ti.extensions:
        return typed.Literal(literal, ti.expect(literal, expected, STRING, why))
    conversion, class_name, primitive = _OVERLOADED[literal.sort]
    if ti.rebinding(conversion, literal) is not None:
        use, result = ti.use_standard(conversion, literal), ti.fresh()
        ti.expect(literal, fn(_WRITTEN[literal.sort], result), use.type)
        return typed.Literal(literal, ti.expect(literal, expected, result, why), use)
    if conversion in ti.rebound:
        use = ti.use_standard(conversion, literal)
        parts = ti.split_function(use.type, literal.span)
        return typed.Literal(literal, ti.expect(literal, expected, parts[1] if parts else use.type, why), use)
    known = resolve(expected)
    if type(known) is TCon and known.name in primitive:
        return typed.Literal(literal, expected)
    name = f"Prelude.{conversion}"
    wanted = ti.want(Pred(class_name, (monomorphic(expected),)), literal.span, name)
    return typed.Literal(literal, expected, typed.Var(literal, expected, name, None, (expected,), (wanted,)))
