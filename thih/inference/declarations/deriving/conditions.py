"""Whether a class can be derived for a type, and which other instances that needs."""

from __future__ import annotations

from thih.inference.declarations.deriving.shapes import containers, shapes_of
from thih.inference.declarations.deriving.subject import OF_CONTAINERS, OF_TYPES, Subject
from thih.inference.declarations.forms import hints_for
from thih.record import record
from thih.types.entities import Constructor
from thih.types.names import prefix_form
from thih.types.subst import tv
from thih.types.terms import Pred, Type


@record
class Need:
    """A predicate that the methods use, on account of a constructor and perhaps one `field` of it."""

    pred: Pred
    constructor: Constructor
    field: Type | None = None


def needs_of(subject: Subject) -> list[Need]:
    """The needs of a derivation that `check_derivable` has passed, each once."""
    if via := subject.via():
        (constructor,) = subject.constructors
        return [Need(via, constructor, constructor.fields[0])] if subject.cls.methods else []
    needs: dict[object, Need] = {}
    for constructor in subject.constructors:
        if subject.dropped:
            parts = [containers(shape) for shape in shapes_of(subject, constructor)]
        else:
            parts = [[field] for field in constructor.fields]
        found = [Need(pred, constructor) for pred in constructor.demanded]
        for field, types in zip(constructor.fields, parts):
            found += [Need(Pred(subject.cls.name, (t,)), constructor, field) for t in types]
        for need in found:
            needs.setdefault((need.pred, constructor.context), need)
    return list(needs.values())


def check_derivable(subject: Subject, is_standalone: bool) -> None:
    if via := subject.via():
        from thih.inference.declarations.deriving.roles import check_reusable

        check_reusable(subject, via)
    elif subject.stock:
        if not is_standalone:
            _check_ordinary(subject)
        if subject.stock in OF_CONTAINERS:
            _check_container(subject)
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


def _check_ordinary(subject: Subject) -> None:
    """A `deriving` clause serves fewer types than a standalone declaration."""
    standalone = f"a standalone `deriving instance {subject.head}` may work"
    is_allowed = subject.stock in OF_CONTAINERS or "EmptyDataDeriving" in subject.ti.extensions
    if not subject.constructors and not is_allowed:
        subject.refuse("it has no constructors", standalone)
    for constructor in subject.constructors:
        if constructor.existentials or constructor.context:
            name = prefix_form(constructor.name)
            subject.refuse(f"the constructor `{name}` has a `forall` or a context", standalone)


def _check_constructors(subject: Subject) -> None:
    name, constructors = subject.stock, subject.constructors
    if not constructors and name in ("Enum", "Bounded", "Ix"):
        subject.refuse("it has no constructors")
    for constructor in constructors:
        owner = f"the constructor `{prefix_form(constructor.name)}`"
        hidden = constructor.existentials
        if (
            hidden
            and name in ("Eq", "Ord", "Read", "Bounded", "Ix")
            and set(hidden) & set(tv(*constructor.fields))
        ):
            subject.refuse(f"{owner} hides the type `{hidden[0]}`, which may differ from value to value")
        if (constructor.fields or constructor.context) and name == "Enum":
            subject.refuse(f"it must be an enumeration, but {owner} has fields")
        if constructor.fields and name in ("Bounded", "Ix") and len(constructors) > 1:
            subject.refuse(f"it must be an enumeration or have just one constructor, but {owner} has fields")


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
