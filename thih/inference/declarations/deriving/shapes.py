"""Where in a field a container holds its elements, which tells how to map, fold and traverse it."""

from __future__ import annotations

from thih.inference.declarations.deriving.subject import Subject
from thih.record import record
from thih.types.entities import Constructor
from thih.types.names import prefix_form, tuple_size
from thih.types.standard import as_function
from thih.types.subst import tv
from thih.types.terms import TAp, TCon, TForall, TVar, Type, resolve, spine


@record
class Shape:
    """`sort` is `element`, `tuple`, `function`, or `inside` a `container`. Without elements it is None."""

    sort: str
    parts: tuple[Shape | None, ...] = ()
    container: Type | None = None


def shapes_of(subject: Subject, constructor: Constructor) -> list[Shape | None]:
    """One for each field."""
    (element,) = subject.dropped

    def shape(t: Type, is_covariant: bool) -> Shape | None:
        t = resolve(t)
        if t.ground:
            return None
        if type(t) is TVar:
            if t.name == element.name and not is_covariant:
                subject.refuse(f"{owner} uses `{element}` as the argument of a function")
            return Shape("element") if t.name == element.name else None
        if type(t) is TForall:
            return shape(t.body, is_covariant)
        if function := as_function(t):
            sides = shape(function[0], not is_covariant), shape(function[1], is_covariant)
            if any(sides) and subject.stock != "Functor":
                subject.refuse(f"{owner} holds `{element}` inside a function")
            return Shape("function", sides) if any(sides) else None
        head, arguments = spine(t)
        if type(head) is TCon and tuple_size(head.name):
            items = tuple([shape(argument, is_covariant) for argument in arguments])
            return Shape("tuple", items) if any(items) else None
        if element in tv(t.left if type(t) is TAp else t):
            subject.refuse(f"{owner} uses `{element}` in `{t}`, where it may only be the last argument")
        if type(t) is TAp and (inner := shape(t.right, is_covariant)):
            return Shape("inside", (inner,), t.left)
        return None

    owner = f"the constructor `{prefix_form(constructor.name)}`"
    return [shape(t, True) for t in constructor.fields]


def containers(shape: Shape | None) -> list[Type]:
    """The type constructors that the elements lie in, each of which needs an instance itself."""
    if shape is None:
        return []
    inner = [container for part in shape.parts for container in containers(part)]
    return [shape.container, *inner] if shape.container else inner
