"""What inference makes of a module, and of each of its definitions."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from thih.diagnostics import Span
from thih.record import record
from thih.static import TYPE_CHECKING, Literal
from thih.types.names import base_name, prefix_form
from thih.types.terms import Scheme, Type

if TYPE_CHECKING:
    from thih.inference import typed
    from thih.inference.inferencer import Scope
    from thih.inference.problems import Problem
    from thih.syntax import ast
    from thih.syntax.toplevel import ClassDecl, ClauseDecl, PatternDecl
    from thih.types.evidence import Wanted

Sort = Literal["value", "method", "field"]


@record
class Binding:
    """A top-level variable and its type."""

    resolved: str
    scheme: Scheme
    sort: Sort
    span: Span
    line: int

    @property
    def name(self) -> str:
        return base_name(self.resolved)

    @property
    def type(self) -> str:
        return str(self.scheme)

    def to_json(self) -> dict[str, object]:
        return {"name": self.name, "type": self.type, "line": self.line, "sort": self.sort}

    def __str__(self) -> str:
        return f"{prefix_form(self.resolved)} :: {self.type}"

    def __repr__(self) -> str:
        return f"<Binding {self}>"


@record
class Method:
    """What the class demands of a method in its `owner`, and the `signature` that an instance may give it."""

    owner: ClassDecl | ClauseDecl | PatternDecl
    scheme: Scheme
    signature: ast.Qualified | None = None
    declared: ast.Qualified | None = None
    """For a default, the class's own signature, whose `forall` scopes over it."""


@record
class Definition:
    """A top-level group or a method. Its `source`, `method` and `scope` are enough to infer it again.

    It has no typed `group` if it passed a limit. The `residual` wanteds wait for the end of the module.
    It `is_sound` if it has no problem, and uses no name whose type another error has hidden.
    """

    source: ast.BindGroup
    method: Method | None
    scope: Scope
    group: typed.Group | None
    residual: list[Wanted]
    problems: list[Problem]
    is_sound: bool


@record
class Inferred:
    """A typed module. Its `problems` are those that belong to no one definition.

    `definitions` are in the order of inference. `bindings` are those that are fine, in source order.
    """

    definitions: list[Definition]
    declarations: list[typed.Class | typed.Instance | typed.Synonym]
    problems: list[Problem]
    bindings: Sequence[Binding] = ()
    restricted: Collection[str] = ()
    """The names whose types the rest of the module decides, by the monomorphism restriction."""
    defaulted: Sequence[tuple[Type, Sequence[Wanted]]] = ()

    @property
    def groups(self) -> list[typed.Group]:
        """The top-level ones."""
        return [d.group for d in self.definitions if d.group and not d.method]

    @property
    def all_problems(self) -> list[Problem]:
        return [problem for definition in self.definitions for problem in definition.problems] + self.problems
