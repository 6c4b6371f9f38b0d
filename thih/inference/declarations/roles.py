"""Role annotations, which may only forbid coercions that the constructors would allow."""

from __future__ import annotations

from collections.abc import Sequence

from thih.english import spelt_out
from thih.inference.declarations.refusal import Attempt, refuse
from thih.static import TYPE_CHECKING
from thih.syntax.toplevel import RoleDecl
from thih.types.entities import DataType
from thih.types.names import prefix_form
from thih.types.roles import Role, Roles

if TYPE_CHECKING:
    from thih.inference.inferencer import Inferencer


def declare_roles(ti: Inferencer, decls: Sequence[RoleDecl]) -> None:
    for decl in decls:
        with Attempt(ti, decl.span):
            _annotate(ti, decl)
    roles = Roles(ti.env.types, ti.env.constructors)
    for decl in decls:
        if type(data_type := ti.env.types.get(decl.name.name)) is DataType and data_type.roles:
            for written, needed in zip(decl.roles, roles.needed(data_type)):
                if written.name != "_" and Role[written.name] < needed:
                    message = (
                        f"this parameter cannot be {written.name}: the constructors make it {needed.name}"
                    )
                    ti.report.error("role", written.span, message)


def _annotate(ti: Inferencer, decl: RoleDecl) -> None:
    name = decl.name.name
    if not (entity := ti.env.types.get(name) or ti.env.class_env.classes.get(name)):
        return
    is_class = name in ti.env.own.classes and "IncoherentInstances" in ti.extensions
    if not is_class and (type(entity) is not DataType or entity.family_of is not None):
        refuse(ti, "role", decl.name.span, "only a `data` or `newtype` can have a role annotation")
    for written in decl.roles:
        if written.name != "_" and written.name not in Role.__members__:
            hint = "the roles are `nominal`, `representational` and `phantom`; `_` leaves one to be inferred"
            refuse(ti, "role", written.span, f"`{written.name}` is not a role", hint)
    if len(decl.roles) != len(entity.parameters):
        message = (
            f"`{prefix_form(name)}` needs {spelt_out(len(entity.parameters), 'role')}, one for each parameter"
        )
        refuse(ti, "role", decl.span, message)
    if type(entity) is DataType:
        entity.roles = tuple([written.name for written in decl.roles])
