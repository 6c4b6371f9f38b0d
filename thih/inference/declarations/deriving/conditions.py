"""Whether a class can be derived for a type, and which other instances that needs."""

from __future__ import annotations

from thih.inference.declarations.data import check_matchable
from thih.inference.declarations.deriving.shapes import containers, shapes_of
from thih.inference.declarations.deriving.subject import GENERIC, OF_CONTAINERS, OF_TYPES, REFLECTIVE, Subject
from thih.inference.declarations.forms import hints_for
from thih.inference.declarations.refusal import pragma_hint
from thih.record import record
from thih.types.entities import Constructor
from thih.types.names import prefix_form
from thih.types.subst import apply, apply_pred, pairing, tv
from thih.types.terms import EQUALITY, Pred, TForall, Type, is_monotype, resolve, subterms
from thih.types.unify import match_into


@record
class Need:
    """A predicate that the methods use, on account of a constructor or a method, and perhaps one `field`."""

    pred: Pred
    owner: str
    field: Type | None = None
    givens: tuple[Pred, ...] = ()


def needs_of(subject: Subject) -> list[Need]:
    """The needs of a derivation that `check_derivable` has passed, each once."""
    if subject.is_empty_instance:
        return _needs_of_defaults(subject)
    if via := subject.via():
        from thih.inference.declarations.deriving.roles import coercions

        owner, field = next(((c.name, c.fields[0]) for c in subject.constructors), ("", None))
        coerced = [Need(pred, method) for method, pred in coercions(subject, via)]
        return [Need(via, owner, field), *coerced] if subject.cls.methods else []
    if subject.stock in GENERIC:
        return _needs_of_compositions(subject) if subject.dropped else []
    needs: dict[object, Need] = {}
    for constructor in subject.constructors:
        if subject.dropped:
            parts = [containers(shape) for shape in shapes_of(subject, constructor)]
        else:
            parts = [[_body(field)] for field in constructor.fields]
        owner = constructor.name
        found = [Need(pred, owner) for pred in constructor.demanded]
        for field, types in zip(constructor.fields, parts):
            inner = (
                [p for t in subterms([field]) if type(t) is TForall for p in t.context]
                if subject.dropped
                else []
            )
            givens = (*constructor.context, *inner)
            found += [Need(Pred(subject.cls.name, (t,)), owner, field, givens) for t in types]
        for need in found:
            needs.setdefault((need.pred, need.givens), need)
    return list(needs.values())


def _needs_of_compositions(subject: Subject) -> list[Need]:
    """`Generic1` maps over each container that holds another."""
    from thih.inference.declarations.deriving.generic import layers

    return [
        Need(Pred("Prelude.Functor", (outer,)), constructor.name, field)
        for constructor in subject.constructors
        for field in constructor.fields
        for outer in (layers(subject, constructor, field) or [])[:-1]
    ]


def _body(t: Type) -> Type:
    """A polymorphic field is used at any one instance of its type."""
    return _body(inner.body) if type(inner := resolve(t)) is TForall and not inner.context else t


def _owner(constructor: Constructor) -> str:
    return f"the constructor `{prefix_form(constructor.name)}`"


def _needs_of_defaults(subject: Subject) -> list[Need]:
    """What each default signature asks for, where its method's own context is given."""
    at, needs = pairing(subject.cls.parameters, subject.head.types), []
    for name, default in subject.cls.default_signatures:
        method = subject.cls.methods[name]
        rigid = {**at, **subject.ti.skolemize(method.variables)[1]}
        s = dict(at)
        match_into(s, default.type, apply(rigid, method.type))
        s = {v.name: subject.ti.fresh(v.kind) for v in default.variables} | s
        givens = tuple([apply_pred(rigid, pred) for pred in method.context])
        needs += [Need(apply_pred(s, pred), name, None, givens) for pred in default.context]
    return needs


def check_derivable(subject: Subject, is_standalone: bool) -> None:
    if subject.strategy:
        _check_strategy(subject)
    if subject.is_empty_instance:
        return
    if via := subject.via():
        from thih.inference.declarations.deriving.roles import check_reusable

        check_reusable(subject, via)
    elif subject.stock:
        if not is_standalone:
            _check_ordinary(subject)
        if subject.stock not in ("Read", "Bounded"):
            check_matchable(subject.ti, subject.constructors, subject.span, "the derived instance")
        if subject.stock in OF_CONTAINERS:
            _check_container(subject)
        elif subject.stock in REFLECTIVE:
            _check_reflective(subject)
        else:
            _check_constructors(subject)
    elif subject.may_reuse:
        last = " ".join([str(variable) for variable in subject.dropped])
        field = subject.constructors[0].fields[0]
        subject.refuse(f"its field `{field}` is not of the form `f {last}`, so there is no instance to reuse")
    else:
        derivable = OF_TYPES if subject.ti.dialect == "haskell98" else OF_TYPES + OF_CONTAINERS
        reason = f"only {', '.join(derivable[:-1])} and {derivable[-1]} can be derived"
        hints = hints_for(subject.ti, "GeneralizedNewtypeDeriving") if subject.data_type.is_newtype else []
        subject.refuse(reason, f"write the instance by hand: `instance {subject.head} where ...`", *hints)


def _check_strategy(subject: Subject) -> None:
    extension = {"anyclass": "DeriveAnyClass", "newtype": "GeneralizedNewtypeDeriving"}.get(subject.strategy)
    if extension and extension not in subject.ti.extensions:
        subject.refuse(
            f"`deriving {subject.strategy}` needs the extension {extension}", pragma_hint(extension)
        )
    if subject.strategy == "newtype" and not subject.data_type.is_newtype:
        subject.refuse("`deriving newtype` is only for a `newtype`")


def _check_reflective(subject: Subject) -> None:
    extension = "DeriveDataTypeable" if subject.stock == "Data" else "DeriveGeneric"
    if extension not in subject.ti.extensions:
        subject.refuse("this class is not derivable in standard Haskell", pragma_hint(extension))
    for constructor in subject.constructors if subject.stock != "Data" else ():
        is_plain = not (constructor.existentials or constructor.context or constructor.demanded)
        if not is_plain or not all(map(is_monotype, constructor.fields)):
            subject.refuse(f"{_owner(constructor)} has a `forall` or a context")


def _check_ordinary(subject: Subject) -> None:
    """A `deriving` clause serves fewer types than a standalone declaration."""
    standalone = "a standalone `deriving instance {}` may work"
    is_allowed = subject.stock in OF_CONTAINERS + REFLECTIVE or "EmptyDataDeriving" in subject.ti.extensions
    if not subject.constructors and not is_allowed:
        subject.refuse("it has no constructors", standalone.format(subject.head))
    for constructor in subject.constructors:
        if constructor.refinements:
            fault = "refines the type of its result"
        elif constructor.existentials or constructor.context:
            fault = "has a `forall` or a context"
        elif subject.stock not in OF_CONTAINERS and not all(map(is_monotype, constructor.fields)):
            fault = "has a polymorphic field"
        else:
            continue
        subject.refuse(f"{_owner(constructor)} {fault}", standalone.format(subject.head))


def _check_constructors(subject: Subject) -> None:
    name, constructors = subject.stock, subject.constructors
    if not constructors and name in ("Enum", "Bounded", "Ix"):
        subject.refuse("it has no constructors")
    for constructor in constructors:
        if name in ("Eq", "Ord", "Show", "Read") and not constructor.existentials:
            continue
        owner = _owner(constructor)
        # Two values of one type agree on whatever the equalities of their constructor tie to that type.
        tied = tv(*[t for pred in constructor.context if pred.name == EQUALITY for t in pred.types])
        hidden = [v for v in constructor.existentials if v not in tied and v in tv(*constructor.fields)]
        if hidden and name in ("Eq", "Ord", "Read", "Bounded", "Ix"):
            subject.refuse(f"{owner} hides the type `{hidden[0]}`, which may differ from value to value")
        has = "fields" if constructor.fields else "a `forall` or a context"
        is_plain = not (constructor.fields or constructor.context or constructor.existentials)
        if not is_plain and name == "Enum":
            subject.refuse(f"it must be an enumeration, but {owner} has {has}")
        if not is_plain and name in ("Bounded", "Ix") and len(constructors) > 1:
            subject.refuse(f"it must be an enumeration or have just one constructor, but {owner} has {has}")


def _check_container(subject: Subject) -> None:
    extension = f"Derive{subject.stock}"
    if extension not in subject.ti.extensions:
        subject.refuse("this class is not derivable in standard Haskell", *hints_for(subject.ti, extension))
    (element,) = subject.dropped
    for constructor in subject.constructors:
        shapes_of(subject, constructor)
        # A fold builds no new value, so it owes no constraint at a new element type.
        stored = () if subject.stock == "Foldable" else constructor.context
        for pred in constructor.demanded + stored:
            if element in tv(*pred.types):
                subject.refuse(f"its last parameter is constrained by `{pred}`")
