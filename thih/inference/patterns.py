"""The types of patterns (THIH, section 11.2). Each rule adds the pattern's variables to the assumptions."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from thih.english import counted
from thih.inference import cuts, typed
from thih.inference.declarations.refusal import pragma_hint
from thih.inference.declarations.signatures import read_annotation
from thih.inference.higher_rank import check_adapted, monomorphic
from thih.inference.literals import check_literal
from thih.inference.reasons import Reason
from thih.inference.records import field_type
from thih.static import TYPE_CHECKING, Any
from thih.syntax import ast
from thih.types.entities import Constructor, DataType
from thih.types.evidence import Assumed
from thih.types.names import prefix_form
from thih.types.standard import fn, fns, list_of, tuple_of
from thih.types.subst import Subst, apply, apply_pred
from thih.types.terms import EQUALITY, Pred, TForall, TVar, Type, resolve

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def _variable(ti: Inferencer, pattern: ast.PVar, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    ────────────────────  P-Var
    Γ ⊢ x ⇐ σ ⇝ Γ, x : σ
    """
    name = pattern.name
    if name in ti.signatures and type(resolve(expected)) is TForall:
        return check_adapted(ti, pattern, pattern, expected, ti.fresh(), why)  # its own signature decides
    monomorphic(expected)
    if name in ti.recursive and isinstance(known := ti.assumptions[name], Type):
        ti.expect(pattern, expected, known, why)  # a pattern binding's variables have types beforehand
    elif name not in ti.signatures:
        ti.assumptions[name] = expected
    return typed.PVar(pattern, expected, name)


def _wildcard(ti: Inferencer, pattern: ast.PWildcard, expected: Type, why: Reason | None) -> typed.Pattern:
    return typed.PWildcard(pattern, monomorphic(expected))


def _standard(ti: Inferencer, pattern: ast.Pattern, base: str, expected: Type) -> typed.Var:
    use = ti.use_standard(base, pattern)
    ti.expect(pattern, expected, use.type)
    return use


def _literal(ti: Inferencer, pattern: ast.PLiteral, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    Γ ⊢ k ⇐ τ    Γ ⊢ (==) ⇐ τ → τ → Bool
    ────────────────────────────────────  P-Lit
               Γ ⊢ k ⇐ τ ⇝ Γ
    """
    literal = check_literal(ti, pattern.literal, expected, why)
    if not literal.conversion:
        return typed.PLiteral(pattern, literal.type, literal)
    equal = _standard(ti, pattern, "==", fns([expected, expected], ti.boolean))
    negate = _standard(ti, pattern, "negate", fn(expected, expected)) if pattern.negative else None
    return typed.PLiteral(pattern, expected, literal, equal, negate)


def _plus(ti: Inferencer, pattern: ast.PPlus, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    ──────────────────────────────────────  P-Plus (THIH 11.2)
    Integral τ | Γ ⊢ n + k ⇐ τ ⇝ Γ, n : τ
    """
    integral = ti.want(Pred("Prelude.Integral", (expected,)), pattern.span, "n+k")
    literal = check_literal(ti, pattern.literal, expected, why)
    at_least = _standard(ti, pattern, ">=", fns([expected, expected], ti.boolean))
    minus = _standard(ti, pattern, "-", fns([expected, expected], expected))
    variable = ti.check_pattern(pattern.variable, expected)
    return typed.PPlus(pattern, expected, [integral], literal, at_least, minus, variable)


def _constructor(ti: Inferencer, pattern: ast.PCon, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    K : ∀ᾱ β̄. Q ⇒ σ̄ → T ᾱ    Γ ⊢ pᵢ ⇐ [τ̄/ᾱ]σᵢ ⇝ Γ′
    ────────────────────────────────────────────────  P-Con
      Γ ⊢ K p̄ ⇐ T τ̄ ⇝ Γ′, within ∀β̄. [τ̄/ᾱ]Q ⇒ …

    Only an existential constructor has any β̄, and only a GADT's has an equality in Q.
    """
    constructor = ti.env.constructors.get(pattern.constructor.name)
    if constructor is None:
        unknown = [ti.check_pattern(argument, ti.guess()) for argument in pattern.arguments]
        return typed.PCon(pattern, expected, (), (), (), (), unknown)
    s: dict[str, Type] = {v.name: ti.fresh(v.kind, v.name) for v in constructor.parameters}
    types = list(s.values())
    t = ti.expect(pattern, expected, apply(s, constructor.result), why)
    demanded = [ti.want(apply_pred(s, p), pattern.span, constructor.name) for p in constructor.demanded]
    variables: Sequence[TVar] = ()
    givens: Sequence[Assumed] = ()
    if constructor.existentials or constructor.context:
        variables, givens = _unpack(ti, pattern, constructor, s)
    fields = _fields(ti, pattern, constructor, s)
    arguments = [
        ti.check_pattern(
            argument, fields[index] if fields else ti.guess(), Reason("component", pattern, index)
        )
        for index, argument in enumerate(pattern.arguments)
    ]
    return typed.PCon(pattern, t, types, demanded, variables, givens, arguments)


def _unpack(
    ti: Inferencer, pattern: ast.PCon, constructor: Constructor, s: dict[str, Type]
) -> tuple[list[TVar], list[Assumed]]:
    """Enter the scope of what the constructor packs, and add its skolems to `s`."""
    refines = any([p.name == EQUALITY for p in constructor.context])
    if (
        refines
        and not constructor.synonym
        and ti.extensions.isdisjoint(["GADTs", "TypeFamilies", "InstanceChains"])
    ):
        message = f"a match on `{prefix_form(constructor.name)}` refines a type, which needs an extension"
        ti.complain("needs-extension", pattern.span, message, pragma_hint("GADTs"))
    ti.level += 1
    skolems, hidden = ti.skolemize(constructor.existentials)
    s.update(hidden)
    return skolems, ti.assume([apply_pred(s, p) for p in constructor.context], skolems, is_opaque=True)


def _fields(ti: Inferencer, pattern: ast.PCon, constructor: Constructor, s: Subst) -> list[Type] | None:
    """The type of each argument, unless there are too many or too few."""
    if pattern.labels is not None:
        return [field_type(ti, constructor, label, s) for label in pattern.labels]
    name, arity, given = prefix_form(constructor.name), len(constructor.fields), len(pattern.arguments)
    if given == arity:
        return [apply(s, field) for field in constructor.fields]
    message = f"`{name}` has {counted(arity, 'field')}, but this pattern gives it {given or 'none'}"
    hint = f"a constructor and its fields go in brackets together: `({name}{' _' * arity})`"
    ti.complain("constructor-arity", pattern.span, message, *[hint] * bool(arity))
    return None


def _tuple(ti: Inferencer, pattern: ast.PTuple, expected: Type, why: Reason | None) -> typed.Pattern:
    """As P-Con, for the constructor of tuples."""
    types = [ti.fresh() for _ in pattern.items]
    t = ti.expect(pattern, expected, tuple_of(types), why)
    return typed.PTuple(pattern, t, [ti.check_pattern(item, u) for item, u in zip(pattern.items, types)])


def _list(ti: Inferencer, pattern: ast.PList, expected: Type, why: Reason | None) -> typed.Pattern:
    """As P-Con, for `p₁ : ⋯ : pₙ : []`."""
    element = ti.fresh()
    t = ti.expect(pattern, expected, list_of(element), why)
    return typed.PList(pattern, t, [ti.check_pattern(item, element) for item in pattern.items])


def _as(ti: Inferencer, pattern: ast.PAs, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    Γ, x : σ ⊢ p ⇐ σ ⇝ Γ′
    ─────────────────────  P-As
      Γ ⊢ x@p ⇐ σ ⇝ Γ′
    """
    variable = ti.check_pattern(pattern.variable, expected)
    return typed.PAs(pattern, expected, variable, ti.check_pattern(pattern.inner, expected))


def _wrapped(
    ti: Inferencer, pattern: ast.PParen | ast.PBang, expected: Type, why: Reason | None
) -> typed.Pattern:
    return typed.PWrapped(pattern, expected, ti.check_pattern(pattern.inner, expected, why))


def _lazy(ti: Inferencer, pattern: ast.PLazy, expected: Type, why: Reason | None) -> typed.Pattern:
    """It may never be matched, so nothing that a constructor packs can be relied on."""
    level, implication, _, barrier = ti.scope()
    inner = ti.check_pattern(pattern.inner, expected)
    if ti.level != level and any([type(p) is typed.PCon and p.variables for p in typed.walk(inner)]):
        ti.complain("lazy-existential", pattern.span, "a lazy pattern cannot open an existential constructor")
    else:
        ti.leave((level, implication, ti.scoped, barrier))
    return typed.PWrapped(pattern, expected, inner)


def _annotated(ti: Inferencer, pattern: ast.PAnnotated, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    σ ≤ σ′    Γ ⊢ p ⇐ σ′ ⇝ Γ′
    ─────────────────────────  P-Ann. Between monotypes, ≤ is equality.
     Γ ⊢ (p :: σ′) ⇐ σ ⇝ Γ′
    """
    written = read_annotation(ti, pattern.annotation) or ti.guess()
    if type(resolve(expected)) is TForall:
        return check_adapted(ti, pattern, pattern.inner, expected, written, None)
    t = ti.expect(pattern, expected, written, why)
    return typed.PWrapped(pattern, t, ti.check_pattern(pattern.inner, written))


def _view(ti: Inferencer, pattern: ast.PView, expected: Type, why: Reason | None) -> typed.Pattern:
    """
    Γ ⊢ f ⇐ σ → τ    Γ ⊢ p ⇐ τ ⇝ Γ′
    ───────────────────────────────  P-View
        Γ ⊢ (f -> p) ⇐ σ ⇝ Γ′
    """
    result, span = ti.hole(), pattern.function.span
    view = pattern.function
    if type(resolve(expected)) is TForall:  # the function may take the value at one of its types
        value = f"viewed#{span[0]}"
        view = ast.Lambda(span, [ast.PVar(span, value)], ast.App(span, view, [ast.Var(span, value)]))
    function = ti.check(view, fn(expected, result))
    return typed.PView(pattern, expected, function, ti.check_pattern(pattern.inner, result))


RULES: dict[type, Callable[[Inferencer, Any, Type, Reason | None], typed.Pattern]] = {
    ast.PVar: _variable,
    ast.PWildcard: _wildcard,
    ast.PLiteral: _literal,
    ast.PPlus: _plus,
    ast.PCon: _constructor,
    ast.PTuple: _tuple,
    ast.PList: _list,
    ast.PAs: _as,
    ast.PParen: _wrapped,
    ast.PBang: _wrapped,
    ast.PLazy: _lazy,
    ast.PAnnotated: _annotated,
    ast.PView: _view,
    cuts.PCut: cuts.check_pattern_cut,
}


def can_fail(ti: Inferencer, pattern: ast.Pattern) -> bool:
    """Whether some defined value does not match, so that a `do` needs `fail`."""
    match pattern:
        case ast.PVar() | ast.PWildcard() | ast.PLazy():
            return False
        case ast.PParen() | ast.PBang() | ast.PAs() | ast.PAnnotated() | ast.PView() | cuts.PCut():
            return can_fail(ti, pattern.inner)
        case ast.PTuple():
            return any([can_fail(ti, item) for item in pattern.items])
        case ast.PCon():
            constructor = ti.env.constructors.get(pattern.constructor.name)
            data = constructor and ti.env.types.get(constructor.data_type)
            has_siblings = isinstance(data, DataType) and len(data.constructors) > 1
            return has_siblings or any([can_fail(ti, argument) for argument in pattern.arguments])
    return True
