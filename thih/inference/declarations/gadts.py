"""Constructors that are declared by their signatures, whose results may refine the type's parameters.

As in GHC, `Lit :: Int -> Term Int` means `Lit :: forall a. (a ~ Int) => Int -> Term a`.
"""

from __future__ import annotations

from itertools import count

from thih.inference.declarations.refusal import pragma_hint, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.toplevel import ConstructorDecl
from thih.types.entities import Constructor, DataType
from thih.types.kinds import KVar
from thih.types.names import base_name, is_operator, prefix_form
from thih.types.standard import fns
from thih.types.subst import apply, pairing, tv
from thih.types.terms import EQUALITY, Pred, Scheme, TAp, TVar, Type, resolve
from thih.types.unify import match_into

if TYPE_CHECKING:
    from thih.inference.declarations.reader import TypeReader


def refine(
    reader: TypeReader,
    data_type: DataType,
    written: ConstructorDecl,
    constructor: Constructor,
    has_fixity: bool,
) -> None:
    """Read the result, and complete a constructor that was read as if all its variables were existential."""
    assert written.result
    ti, name, template = reader.ti, prefix_form(constructor.name), constructor.result
    result = reader.monotype(written.result)
    reader.check_kind_variables(written.span)
    whole = fns(constructor.fields, result)
    types = tv(whole, *[t for pred in constructor.context for t in pred.types])
    variables = [v for v in reader.bound if v in types or v.name not in reader.as_kinds]
    constructor.signature = Scheme(tuple(variables), constructor.context, whole)
    # The kinds are checked already, and are not final yet.
    pattern = apply({p.name: TVar(p.name, KVar("k")) for p in data_type.parameters}, template)
    s: dict[str, Type] = {}
    if not match_into(s, pattern, result):
        what = (
            f"an instance of `{template}`"
            if data_type.instance_of
            else f"a `{prefix_form(data_type.con.name)}`"
        )
        message = f"the constructor `{name}` must build {what}, but its result is `{result}`"
        refuse(ti, "constructor-result", written.result.span, message)
    existentials, parameters, equalities = list(variables), [], []
    for parameter in data_type.parameters:
        t = resolve(s[parameter.name])
        if type(t) is TVar and t in existentials:
            existentials.remove(t)
            parameters.append(t)
        else:
            stem = "a" if "#" in parameter.name else parameter.name
            unused = next(v for n in count() if (v := f"{stem}{n or ''}") not in reader.scope)
            parameters.append(reader.new(unused, parameter.kind))
            equalities.append(Pred(EQUALITY, (parameters[-1], s[parameter.name])))
    constructor.parameters, constructor.existentials = tuple(parameters), tuple(existentials)
    constructor.context = (*equalities, *constructor.context)
    constructor.result = apply(pairing(data_type.parameters, parameters), template)
    # With no other sign of how it is meant, an operator that has a fixity is shown between its fields.
    is_binary = len(constructor.fields) == 2 and not constructor.labels
    constructor.is_infix = has_fixity and is_binary and is_operator(base_name(constructor.name))
    if constructor.context or existentials:
        if data_type.is_newtype:
            message = (
                f"the constructor of a newtype cannot hide a type or refine its result, as `{name}` does"
            )
            refuse(ti, "bad-newtype", written.span, message, "write `data` in place of `newtype`")
        if ti.extensions.isdisjoint(["GADTs", "ExistentialQuantification"]):
            message = (
                f"`{name}` hides a type, has a context or refines its result, which needs the extension GADTs"
            )
            ti.report.error("missing-extension", written.span, message, hints=[pragma_hint("GADTs")])


def written_result(constructor: Constructor) -> Type:
    assert constructor.signature
    t = constructor.signature.type
    for _ in constructor.fields:
        assert type(t) is TAp
        t = t.right
    return t
