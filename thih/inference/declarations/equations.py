"""The instances of type and data families, under GHC's rules.

Note [Data instances]
`data instance D [a] = C a` declares a data type of its own, say `D#1 a`, and the equation `D [a] = D#1 a`.
A data family is a `TCon`, which is never rewritten. Its equations serve to find and compare its instances.
"""

from __future__ import annotations

from collections.abc import Sequence

from thih.classes.families import compatible, equation_fault
from thih.diagnostics import NOWHERE, Span
from thih.english import spelt_out
from thih.inference.declarations.forms import families_in
from thih.inference.declarations.kinds import KindVariable, arrows, leaves, unfold, unify_kinds
from thih.inference.declarations.ordering import owners_of_data
from thih.inference.declarations.reader import Entity, TypeReader, flatten
from thih.inference.declarations.refusal import Attempt, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.ast import (
    Binder,
    Decl,
    KindArgument,
    Kinded,
    Node,
    TypeApp,
    TypeCon,
    TypeExpr,
    TypeVar,
    TypeWildcard,
)
from thih.syntax.toplevel import ClauseDecl, DataDecl, EquationDecl
from thih.syntax.walk import walk
from thih.types.entities import DataType, Equation, Family, Synonym
from thih.types.kinds import STAR, Kind, KVar, kinds_agree
from thih.types.names import prefix_form
from thih.types.subst import tv
from thih.types.terms import TCon, TFam, TVar, Type, applied, kind_of, spine
from thih.types.unify import expand

if TYPE_CHECKING:
    from thih.inference.declarations.heads import Heads
    from thih.inference.inferencer import Inferencer

_KIND_INDEXED = "equations that differ only in their kinds are not supported"


def declare_instances(ti: Inferencer, decls: Sequence[Decl]) -> None:
    """Those at the top level. The data instances are declared already, among the data types."""
    associated = owners_of_data(decls)
    for decl in decls:
        with Attempt(ti, decl.span):
            if type(decl) is EquationDecl:
                family, equation = read_equation(reader := TypeReader(ti), decl)
                reader.finish()
                _check_place(ti, family.name, family.owner, decl.left.span)
                if family.is_closed:
                    message = (
                        f"`{prefix_form(family.name)}` is closed: all its equations stand after its `where`"
                    )
                    refuse(ti, "associated-type", decl.left.span, message)
                declare(ti, equation, decl.span)
            elif type(decl) is DataDecl and decl.instance_of and decl.name.name not in associated:
                head = flatten(decl.instance_of)[0]
                if type(head) is TypeCon and type(data := ti.env.types.get(head.name)) is DataType:
                    _check_place(ti, head.name, data.family_of or "", head.span)


def read_equation(
    reader: TypeReader, decl: EquationDecl, owner: ClauseDecl | None = None
) -> tuple[Family, Equation]:
    """`owner` is the class instance that it stands in."""
    ti, (head, written) = reader.ti, flatten(decl.left)
    family = _family_named(reader, head)
    if type(family) is not Family:
        message = f"`{ti.report.source.quote(head.span)}` is a data family, so an instance needs `data`"
        refuse(ti, "associated-type", head.span, message)
    arity, given = len(family.parameters), len([t for t in written if type(t) is not KindArgument])
    if given != arity:
        message = f"`{prefix_form(family.name)}` takes {spelt_out(arity, 'argument')}, but is given {given}"
        refuse(ti, "associated-type", decl.left.span, message)
    filled, kind = _filled(ti, decl.left, family.parameters, owner), KindVariable()
    left = _read_left(reader, filled, decl.binders, decl.right, kind)
    assert type(left) is TFam
    return family, Equation(family.name, left.arguments, reader.monotype(decl.right, kind))


def read_data_head(heads: Heads, decl: DataDecl, constructors: tuple[str, ...]) -> DataType:
    """See Note [Data instances]."""
    assert decl.instance_of
    ti, reader, head = heads.ti, heads.head_reader(decl), flatten(decl.instance_of)[0]
    if type(family := _family_named(reader, head)) is not DataType:
        message = (
            f"`{ti.report.source.quote(head.span)}` is a family of synonyms, so an instance needs `type`"
        )
        refuse(ti, "associated-type", head.span, message)
    if type(unfold(family.con.kind)[1]) is KVar:
        message = "an instance of a data family whose result may have any kind is not supported"
        refuse(ti, "unsupported", head.span, message)
    written = _filled(ti, decl.instance_of, family.parameters, heads.owners.get(decl.name.name))
    binders, kind = decl.parameters if decl.has_forall else None, KindVariable()
    left = _read_left(reader, written, binders, decl.kind, kind)
    if owner := heads.owners.get(decl.name.name):
        outer = {node.name for node in walk(owner.head) if type(node) is TypeVar}
        _refuse_unbound(reader, outer, [c for c in decl.constructors if not c.result])
    reader.is_open = not decl.has_forall
    if decl.kind and not unify_kinds(kind, reader.kind(decl.kind)):
        refuse(ti, "kind", decl.kind.span, "this is not the kind that the family gives its instance")
    left = applied(left, heads.unnamed_parameters(decl, kind))
    parameters = tuple(tv(left))
    con = TCon(decl.name.name, arrows([p.kind for p in parameters], STAR))
    return DataType(con, parameters, constructors, decl.is_newtype, left)


def declare_data_instance(ti: Inferencer, decl: DataDecl, data_type: DataType) -> None:
    assert data_type.instance_of
    family, arguments = spine(data_type.instance_of)
    assert type(family) is TCon
    with Attempt(ti, decl.span):
        equation = Equation(family.name, tuple(arguments), applied(data_type.con, data_type.parameters))
        declare(ti, equation, decl.name.span)


def declare(ti: Inferencer, equation: Equation, span: Span) -> None:
    ce = ti.env.class_env
    for earlier in equation.earlier:
        if not kinds_agree(kind_of(earlier.result), kind_of(equation.result)) and not compatible(
            earlier, equation
        ):
            refuse(ti, "unsupported", span, _KIND_INDEXED)
    if not (fault := equation_fault(ce, equation, ti.extensions)):
        ce.declare_equation(equation)
        return
    family = ti.env.types[equation.family]
    rivals = [
        e for e in ce.equations(equation.family).find(equation.arguments, True) if not compatible(e, equation)
    ]
    if rivals and not equation.earlier:
        if _may_differ_in_kind(family, equation):
            refuse(ti, "unsupported", span, _KIND_INDEXED)
        if type(family) is DataType:
            ours, theirs = [applied(family.con, e.arguments) for e in (equation, rivals[0])]
            fault = f"this instance for `{ours}` overlaps the one for `{theirs}`"
    refuse(ti, "associated-type", span, fault)


def _may_differ_in_kind(family: DataType | Synonym | Family, equation: Equation) -> bool:
    """Whether the family has a kind variable that no argument settles. See Note [Kinds are erased]."""
    general = unfold(family.con.kind if isinstance(family, DataType) else family.kind)
    parameters = [*general[0], general[1]]
    shown = [kind for kind, t in zip(parameters, equation.arguments) if not _kind_variables(kind_of(t))]
    return bool(_kind_variables(*parameters) - _kind_variables(*shown))


def _kind_variables(*kinds: Kind) -> set[str]:
    return {leaf.name for kind in kinds for leaf in leaves(kind) if type(leaf) is KVar}


def _family_named(reader: TypeReader, head: TypeExpr) -> Entity:
    entity = reader.entity(head.name, head.span) if type(head) is TypeCon and head.name not in "~*" else None
    if not isinstance(entity, Family) and (type(entity) is not DataType or entity.family_of is None):
        message = f"`{reader.ti.report.source.quote(head.span)}` is not a family, so it can have no instances"
        refuse(reader.ti, "associated-type", head.span, message)
    return entity


def _filled(ti: Inferencer, left: TypeExpr, parameters: Sequence[TVar], owner: ClauseDecl | None) -> TypeExpr:
    """In an instance, a wildcard in the place of a class variable stands for that part of the head."""

    def fill(written: TypeExpr, model: TypeExpr | None) -> TypeExpr:
        if type(written) is TypeWildcard:
            return model or written
        if (
            type(written) is TypeApp
            and type(model) is TypeApp
            and len(written.arguments) == len(model.arguments)
        ):
            return TypeApp(written.span, written.head, list(map(fill, written.arguments, model.arguments)))
        return written

    name, types = flatten(owner.head.type) if owner else (None, [])
    if type(name) is not TypeCon or (cls := ti.env.class_env.classes.get(name.name)) is None:
        return left
    at, (family, arguments) = {p.name: t for p, t in zip(cls.parameters, types)}, flatten(left)
    filled = [fill(t, at.get(p.name)) for t, p in zip(arguments, parameters)]
    return TypeApp(left.span, family, filled + arguments[len(filled) :])


def _read_left(
    reader: TypeReader, written: TypeExpr, binders: list[Binder] | None, right: TypeExpr | None, kind: Kind
) -> Type:
    """The family at its patterns. Afterwards only the variables that these bind are in scope."""
    ti = reader.ti
    reader.bind(binders or ())
    reader.is_open, reader.has_wildcards = binders is None, True
    left = expand(reader.type(written, kind))
    if type(right) is Kinded:  # its kind variables are bound on the left too
        reader.kind(right.kind)
    reader.is_open = reader.has_wildcards = False
    head, arguments = spine(left)
    if nested := families_in([*arguments, *(head.arguments if type(head) is TFam else ())]):
        message = f"the type family `{prefix_form(nested[0].name)}` cannot stand in an argument on the left"
        refuse(ti, "associated-type", written.span, message, "an equation matches constructors and variables")
    matched = tv(left)
    kinds = {name for name, v in reader.scope.items() if getattr(v, "name", "") in reader.as_kinds}
    kinds |= _kind_variables(*[v.kind for v in matched])
    used = {node.name for node in walk(written) if type(node) is TypeVar} | kinds
    for binder in binders or ():
        if binder.name not in used:
            message = f"the `forall` binds `{binder.name}`, but the left side does not use it"
            refuse(ti, "associated-type", binder.span, message)
    reader.erased = frozenset([name for name in kinds if reader.scope.get(name) not in matched])
    reader.scope = {name: v for name, v in reader.scope.items() if v in matched or name in kinds}
    return left


def _refuse_unbound(reader: TypeReader, outer: set[str], right: Sequence[Node]) -> None:
    """GHC 9.0 lets a constructor use a variable that only the class instance binds."""
    nodes = [node for each in right for node in walk(each)]
    unbound = outer - reader.scope.keys() - {node.name for node in nodes if type(node) is Binder}
    for node in [node for node in nodes if type(node) is TypeVar and node.name in unbound]:
        message = f"the left side does not bind the instance's `{node.name}`, and that is not supported"
        refuse(reader.ti, "unsupported", node.span, message)


def _check_place(ti: Inferencer, family: str, owner: str, span: Span) -> None:
    if owner:
        name, cls = prefix_form(family), prefix_form(owner)
        message = f"`{name}` is an associated type, so this belongs inside an instance of `{cls}`"
        refuse(ti, "associated-type", span, message)


def check_imports(ti: Inferencer) -> None:
    """Two modules that do not import each other may clash only here, where both are imported."""
    ce = ti.env.class_env
    for name in dict.fromkeys([name for layer in ce.layers[1:] for name in layer.equations]):
        if type(family := ti.env.types[name]) is Family and family.is_closed:
            continue
        for one in [equation for layer in ce.layers[1:] for equation in layer.equations.get(name, ())]:
            if not all([compatible(one, other) for other in ce.equations(name).find(one.arguments, True)]):
                left = TFam(name, one.arguments)
                message = f"two of the imported modules have conflicting instances for `{left}`"
                ti.report.error("associated-type", NOWHERE, message)
                break
