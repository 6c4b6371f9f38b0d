"""What is copied, and the copies."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.dictionaries import as_predicate, split_context
from thih.core.language import Binding, Expr, Lam, PVar, abstract
from thih.core.specialize.shapes import Instance, Shape
from thih.diagnostics import Span
from thih.record import record
from thih.types.terms import Pred, TVar, Type


@record
class Template:
    """A binding or an instance's method, as `forall variables. context => type` and `\\parameters -> body`.

    An occurrence supplies a type for each of `interface`. `key` is the same in every round. `origin` is the
    top-level binding that it is written in.
    """

    key: tuple[str, str]
    name: str
    variables: Sequence[TVar]
    interface: Sequence[Type]
    parameters: Sequence[PVar]
    context: Sequence[Pred]
    type: Type
    body: Expr
    span: Span
    copies: dict[tuple[object, ...], Copy]
    sizes: set[int]
    """Of the copies' dictionaries, to notice growth cheaply."""
    queue: list[Copy] | None = None
    """For a local binding, the copies that its `let` has yet to make."""

    @property
    def origin(self) -> str:
        return self.key[0]


@record
class Copy:
    """A template at `types`, one for each of its variables, over the copy's own `variables`.

    Its dictionaries are `shapes`, and `fixed` has each type of the interface that had to be known.
    An occurrence is matched against `signature`, unless that is None because no type is any more special.
    """

    template: Template
    shapes: Sequence[Shape | None]
    fixed: Sequence[Type | None]
    variables: Sequence[TVar]
    types: Sequence[Type]
    signature: Sequence[Type] | None
    caller: Copy | None
    name: str = ""
    binding: Binding | None = None
    serial: int = 0
    within: Copy | None = None
    """For a version of a polymorphic argument, the copy in which that argument is written."""


def template_of(binding: Binding, origin: str, queue: list[Copy] | None = None) -> Template:
    parameters, context, t, body = _take_apart(binding)
    key, variables = (origin, binding.name), binding.variables
    return Template(
        key, binding.name, variables, variables, parameters, context, t, body, binding.span, {}, set(), queue
    )


def method_template(instance: Instance, name: str) -> Template:
    """The instance's variables and hypotheses come before the method's own."""
    method = next(binding for binding in instance.record.methods if binding.name == name)
    template = template_of(method, instance.binding.name)
    template.variables = [*instance.binding.variables, *method.variables]
    template.interface = [*instance.head.types, *method.variables]
    template.parameters = [*instance.parameters, *template.parameters]
    template.context = [*instance.hypotheses, *template.context]
    return template


def _take_apart(binding: Binding) -> tuple[Sequence[PVar], list[Pred], Type, Expr]:
    body = binding.body
    if type(body) is not Lam or not as_predicate(body.parameters[0].type):
        return (), [], binding.type, body
    context, t = split_context(binding.type)
    count = len(context)
    return body.parameters[:count], context, t, abstract(body.parameters[count:], body.body)
