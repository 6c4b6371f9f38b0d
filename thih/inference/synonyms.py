"""Pattern synonyms (Pickering and others, 2016)."""

from __future__ import annotations

from collections.abc import Collection

from thih.english import counted
from thih.inference import typed
from thih.inference.declarations.kinds import arrows
from thih.inference.declarations.refusal import Attempt, refuse
from thih.inference.declarations.signatures import read_predicates
from thih.inference.results import Inferred, Method
from thih.inference.top_level import conclude
from thih.static import TYPE_CHECKING
from thih.syntax import ast
from thih.syntax.toplevel import PatternDecl
from thih.types.entities import Constructor, DataType, PatternSynonym
from thih.types.kinds import STAR
from thih.types.names import is_local, prefix_form
from thih.types.printing import tidy
from thih.types.standard import as_function, fn, fns
from thih.types.subst import tv
from thih.types.terms import Scheme, TAp, TCon, TForall, TVar, Type, resolve, spine

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer

# Note [Pattern synonyms]
# To its users a synonym is a constructor: its required context is `demanded`, and its provided context is
# the `context` that a match gives. Its definition is a data type and some ordinary functions, which are
# checked as methods are. From
#     pattern P :: forall a. Required => forall b. Provided => X -> T
#     pattern P x = p
# come
#     data MatchP a = forall b. Provided => IsP X | NotP
#     match_P :: Required => T -> MatchP a;     match_P p = IsP x;  match_P _ = NotP
#     build_P :: (Required, Provided) => X -> T;  build_P x = p
# and in Core the pattern `P q` is the view `match_P -> IsP q`.


def define_among_synonyms(ti: Inferencer, result: Inferred) -> None:
    """Infer the module's groups, with each synonym after what it needs and before its uses."""
    groups, done = ti.module.body.groups, 0
    synonyms = [decl for decl in ti.module.body.decls if type(decl) is PatternDecl]
    for decl in sorted(synonyms, key=lambda decl: decl.position):
        result.definitions += [ti.define(group) for group in groups[done : decl.position[0]]]
        done = decl.position[0]
        with Attempt(ti, decl.name.span):
            if decl.name.name in ti.signatures:
                _read(ti, decl)
            else:
                _infer(ti, decl, result)
    result.definitions += [ti.define(group) for group in groups[done:]]
    for decl in synonyms:
        if synonym := ti.env.constructors.get(decl.name.name):
            result.declarations.append(_check(ti, decl, synonym, result))
    _check_bundles(ti)


def _check_bundles(ti: Inferencer) -> None:
    for span, name, owner in ti.module.bundled:
        synonym = ti.env.constructors.get(name)
        if synonym and type(head := spine(synonym.result)[0]) is TCon and head.name != owner:
            name, owner = prefix_form(name), prefix_form(owner)
            message = f"`{name}` matches `{synonym.result}`, so it is no member of `{owner}`"
            ti.report.error("pattern-synonym", span, message, hints=[f"export it as `pattern {name}`"])


def _read(ti: Inferencer, decl: PatternDecl) -> None:
    """A variable that no `forall` binds is universal if the required context or the result mentions it."""
    scheme, written = ti.assumptions.get(decl.name.name), ti.signatures[decl.name.name].type
    if not isinstance(scheme, Scheme):
        return
    assert isinstance(written.type, ast.Qualified)
    required = len(read_predicates(ti, written.context) or ())
    result = _split(ti, decl, scheme.type)[1]
    universals = {v.name for v in tv(result, *[t for p in scheme.context[:required] for t in p.types])}
    universals |= {binder.name for binder in written.binders or ()}
    for binder in [binder for binder in written.type.binders or () if binder.name in universals]:
        message = f"`{binder.name}` is existential, so the type of the matched value cannot mention it"
        refuse(ti, "pattern-synonym", binder.span, message)
    _declare(ti, decl, scheme, required, [v for v in scheme.variables if v.name not in universals])


def _infer(ti: Inferencer, decl: PatternDecl, result: Inferred) -> None:
    """
    Required | Γ ⊢ p ⇐ τ ⇝ Γ, x̄ : σ̄, within ∀β̄. Provided ⇒ …
    ─────────────────────────────────────────────────────────────  Synonym
    Γ ⊢ pattern P x̄ <- p ⇝ P : ∀ᾱ. Required ⇒ ∀β̄. Provided ⇒ σ̄ → τ
    """
    ti.wanteds, ti.problems, ti.guesses = [], [], 0
    with ti.deeper():
        pattern = ti.check_pattern(decl.pattern, matched := ti.fresh())
    packed = [p for p in _subpatterns(pattern) if type(p) is typed.PCon]
    existentials = [v for p in packed for v in p.variables]
    provided = [given.pred for p in packed for given in p.givens]
    fields = [t if isinstance(t := ti.assumptions.get(name), Type) else ti.guess() for name in decl.variables]
    whole = fns([*fields, *[t for p in provided for t in p.types]], matched)
    wanteds, ti.wanteds = ti.wanteds, []
    group = ti.generalize(decl.body.groups[0], [], [whole], wanteds)
    residual, problems = conclude(ti)
    for wanted in residual:  # the check of the matcher wants each of them again
        ti.deferred.pop(wanted, None)
    result.problems += problems
    if not (problems or ti.guesses):
        context = (*[given.pred for given in group.givens], *provided)
        scheme = tidy(Scheme((*group.variables, *existentials), context, fns(fields, matched)))
        _declare(ti, decl, scheme, len(group.givens), scheme.variables[len(group.variables) :])


def _subpatterns(pattern: typed.Pattern) -> list[typed.Pattern]:
    """Not those inside a view's function, nor those of a lazy pattern, which provide nothing."""
    if type(pattern.source) is ast.PLazy:
        return []
    parts = [part for part in typed.children(pattern) if isinstance(part, typed.Pattern)]
    return [pattern, *[inner for part in parts for inner in _subpatterns(part)]]


def _split(ti: Inferencer, decl: PatternDecl, t: Type) -> tuple[tuple[Type, ...], Type]:
    name, fields = prefix_form(decl.name.name), list[Type]()
    for _ in decl.parameters:
        if not (parts := as_function(t)):
            has = counted(len(decl.parameters), "parameter")
            message = f"`{name}` has {has}, but its signature gives it {len(fields) or 'none'}"
            refuse(ti, "pattern-synonym", decl.name.span, message)
        fields.append(parts[0])
        t = parts[1]
    if type(resolve(t)) is TForall:
        refuse(
            ti, "pattern-synonym", decl.name.span, f"what `{name}` matches cannot have a `forall` outermost"
        )
    return tuple(fields), t


def _declare(
    ti: Inferencer, decl: PatternDecl, scheme: Scheme, required: int, existentials: Collection[TVar]
) -> None:
    """The first so many predicates of the scheme are `required`, and the others provided."""
    name, (outcome, matched, unmatched) = decl.name.name, decl.outcomes
    fields, result = _split(ti, decl, scheme.type)
    universals = tuple([v for v in scheme.variables if v not in existentials])
    con = TCon(outcome, arrows([v.kind for v in universals], STAR))
    t: Type = con
    for variable in universals:
        t = TAp(t, variable)
    lazy, packed = (False,) * len(fields), (tuple(existentials), scheme.context[required:])
    ti.env.types[outcome] = DataType(con, universals, (matched, unmatched))
    ti.env.constructors[matched] = Constructor(matched, outcome, 0, universals, fields, t, lazy, (), *packed)
    ti.env.constructors[unmatched] = Constructor(unmatched, outcome, 1, universals, (), t, ())

    labels = tuple([label.name for label in decl.labels])
    synonym = Constructor(name, outcome, 0, universals, fields, result, lazy, labels, *packed)
    synonym.demanded, synonym.is_infix = scheme.context[:required], decl.is_infix
    complete = tuple([members for members in ti.module.complete if name in members])
    synonym.synonym = PatternSynonym(matched, bool(decl.body.decls), complete)
    ti.env.constructors[name] = synonym
    for label, field in zip(labels, fields):
        ti.env.owners[label] = name
        if set(tv(field)).isdisjoint(existentials):
            ti.env.values[label] = Scheme(universals, synonym.demanded, fn(result, field))


def _check(ti: Inferencer, decl: PatternDecl, synonym: Constructor, result: Inferred) -> typed.Synonym:
    """A mistake in the pattern would show again in what is made from it, so the first one ends the check."""
    signature = ti.signatures.get(decl.name.name)
    scoped = None
    if signature and isinstance(inner := signature.type.type, ast.Qualified):
        binders = [*(signature.type.binders or ()), *(inner.binders or ())]
        scoped = ast.Qualified(signature.span, binders, [], inner.type)
    outcome = ti.env.constructors[decl.outcomes[1]].result
    schemes = [
        Scheme(synonym.parameters, synonym.demanded, fn(synonym.result, outcome)),
        *[ti.env.values.get(label) for label in synonym.labels],
        synonym.scheme,
    ]
    checked = []
    for group, scheme in zip(decl.body.groups, schemes):
        if signature and is_local(group.names[0].name):
            ti.signatures[group.names[0].name] = signature  # for messages to point at
        if scheme:
            result.definitions.append(definition := ti.define(group, Method(decl, scheme, None, scoped)))
            if not (definition.is_sound and definition.group):
                break
            checked.append(definition.group)
    return typed.Synonym(decl, checked)


def update_by_synonym(expr: ast.Update, synonym: Constructor) -> ast.Expr:
    """`r {x = e}` is `case r of P x y -> P e y`."""
    span = expr.span
    old = [ast.PVar(span, f"field#{span[0]}0{span[1]}0{index}") for index in range(len(synonym.labels))]
    given = {field.label.name for field in expr.fields}
    kept = [
        ast.FieldValue(span, ast.Name(span, label), ast.Var(span, variable.name))
        for label, variable in zip(synonym.labels, old)
        if label not in given
    ]
    built = ast.Construct(span, ast.Con(span, synonym.name), [*kept, *expr.fields])
    pattern = ast.PCon(span, ast.Name(span, synonym.name), [*old])
    return ast.Case(span, expr.record, [ast.Alt(span, [pattern], [ast.Guarded(span, [], built)])])
