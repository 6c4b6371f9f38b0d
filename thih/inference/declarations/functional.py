"""Functional notation (Morris, section 3.2): `C a` stands for the `b` such that `C a b`."""

from __future__ import annotations

from thih.inference.declarations.refusal import refuse
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Predicate, TypeExpr
from thih.types.entities import Class, Synonym
from thih.types.evidence import Wanted
from thih.types.kinds import Kind
from thih.types.names import prefix_form
from thih.types.subst import apply, apply_pred, tv, variables_of, zonk_scheme
from thih.types.terms import Meta, Pred, Scheme, TVar, Type

if TYPE_CHECKING:
    from thih.inference.declarations.reader import Head, TypeReader
    from thih.inference.inferencer import Inferencer


def is_functional(cls: Class) -> bool:
    """Whether the other parameters determine the last one."""
    last = len(cls.parameters) - 1
    return any([last in d.determined and last not in d.determining for d in cls.dependencies])


def check_functional(ti: Inferencer, cls: Class, written: Predicate) -> None:
    if not is_functional(cls):
        message = f"`=` needs a dependency of `{prefix_form(cls.name)}` that determines its last parameter"
        refuse(ti, "functional-notation", written.span, message)


def functional_notation(
    reader: TypeReader, whole: TypeExpr, cls: Class, written: list[TypeExpr]
) -> Head | None:
    if not is_functional(cls) or len(written) < len(cls.parameters) - 1:
        return None
    *kinds, result = [parameter.kind for parameter in cls.parameters]
    return _result(reader, whole, cls.name, reader.arguments(written, kinds), result), result, len(kinds)


def name_results(reader: TypeReader, whole: TypeExpr, synonym: Synonym, s: dict[str, Type]) -> None:
    """Add to the arguments of a synonym the variables for the notation in its body."""
    for pred in synonym.implied:
        *known, named = pred.types
        assert type(named) is TVar
        s[named.name] = _result(reader, whole, pred.name, tuple([apply(s, t) for t in known]), named.kind)


def _result(reader: TypeReader, whole: TypeExpr, name: str, arguments: tuple[Type, ...], kind: Kind) -> Type:
    """The variable that stands for the class's last argument."""
    if reader.implied is None:
        message = f"the class `{prefix_form(name)}` can stand as a type only where a context could be written"
        hint = "under InstanceChains, that is in a signature, an instance, a synonym or a field of a `data`"
        refuse(reader.ti, "unsupported", whole.span, message, hint)
    for known in reader.implied:
        if known.name == name and known.types[:-1] == arguments:
            return known.types[-1]
    reader.ti.allowance.spend(len(reader.implied))  # synonyms can double their number at each step
    result = reader.add(f"#result{len(reader.implied)}", kind)
    reader.implied.append(Pred(name, (*arguments, result)))
    return result


def improved(ti: Inferencer, scheme: Scheme, implied: int) -> Scheme:
    """`Number (Add Z n)` is read as `Add Z n p => Number p`, and is improved to `Number n` (Morris, 6.3).

    The last `implied` predicates are those of the notation, and each ends in the variable that it names.
    """
    written, notation = scheme.context[:-implied], scheme.context[-implied:]
    results = {v.name: ti.fresh(v.kind) for v in tv(*[pred.types[-1] for pred in notation])}
    outcome = ti.solver.solve([Wanted(apply_pred(results, pred)) for pred in notation], ti.level)
    if outcome.failed:
        return scheme
    context = (*[apply_pred(results, pred) for pred in written], *[w.pred for w in outcome.stuck])
    t = apply(results, scheme.type)
    variables = [v for v in scheme.variables if v.name not in results]
    for unknown in variables_of([t, *[u for pred in context for u in pred.types]]):
        if type(unknown) is Meta:
            variables.append(TVar(f"#result{len(variables)}", unknown.kind))
            unknown.ref = variables[-1]
    return zonk_scheme(Scheme(tuple(variables), context, t))
