"""The signatures of default methods, which may ask more of an instance than the method itself does."""

from __future__ import annotations

from collections.abc import Sequence

from thih.inference.declarations.refusal import Attempt, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.ast import Name
from thih.types.entities import Class
from thih.types.names import prefix_form
from thih.types.subst import apply, tv
from thih.types.terms import Scheme, TVar, Type

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def add_default_signatures(ti: Inferencer, cls: Class, written: Sequence[tuple[Name, Scheme]]) -> None:
    for name, scheme in written:
        method, text = cls.methods.get(name.name), prefix_form(name.name)
        with Attempt(ti, name.span):
            if name.name in dict(cls.default_signatures):
                refuse(ti, "duplicate-definition", name.span, f"`{text}` has two default signatures")
            if method and name.name not in cls.defaults:
                message = f"there is a default signature for `{text}`, but no default definition beside it"
                refuse(ti, "missing-binding", name.span, message)
            if method and _shape(method) != _shape(scheme):
                message = f"the default signature of `{text}` must have the method's type, `{method.type}`"
                refuse(ti, "default-signature", name.span, message, "only its context can be another")
            cls.default_signatures += ((name.name, scheme),) if method else ()


def _shape(scheme: Scheme) -> Type:
    """The type without its context, and with its own variables named by their order."""
    own = [v for v in tv(scheme.type) if v in scheme.variables]
    return apply({v.name: TVar(f"#own{index}") for index, v in enumerate(own)}, scheme.type)
