"""The syntax tree of modules, and of the declarations that only a module can hold."""

from __future__ import annotations

from collections.abc import Mapping

from thih.diagnostics import Span
from thih.record import record
from thih.syntax.ast import Binder, Block, Decl, Name, Node, Pattern, Predicate, Qualified, TypeExpr


@record
class Field(Node):
    label: Name | None
    type: TypeExpr
    strict: bool = False


@record
class ConstructorDecl(Node):
    """`context` is what stands before `=>` or after `if`.

    In GADT syntax it has a `result`, and the `existentials` are all that its `forall` binds, if it has one.
    """

    name: Name
    existentials: list[Binder]
    context: list[Predicate]
    fields: list[Field]
    is_record: bool = False
    is_infix: bool = False
    result: TypeExpr | None = None
    has_forall: bool = False


@record
class WithStrategy(TypeExpr):
    """A class in a `deriving` clause whose `strategy` is `stock`, `newtype`, `anyclass` or `via`."""

    strategy: str
    type: TypeExpr
    via: TypeExpr | None = None


@record
class DataDecl(Decl):
    """An instance of a data family is one too: an `instance_of` this head, which `scope` gives a `name`.

    Its `parameters` are those of its `forall`, if it has one.
    """

    name: Name
    parameters: list[Binder]
    context: list[Predicate]
    constructors: list[ConstructorDecl]
    deriving: list[TypeExpr]
    is_newtype: bool = False
    kind: TypeExpr | None = None
    instance_of: TypeExpr | None = None
    has_forall: bool = False


@record
class SynonymDecl(Decl):
    name: Name
    parameters: list[Binder]
    body: TypeExpr


@record
class EquationDecl(Decl):
    """`type T [a] = a`: an instance of a family, an equation of a closed one, or a default in a class."""

    left: TypeExpr
    right: TypeExpr
    binders: list[Binder] | None = None


@record
class FamilyDecl(Decl):
    """`type family T a :: kind` or `data family`, also in a class. Only a closed family has `equations`."""

    name: Name
    parameters: list[Binder]
    kind: TypeExpr | None
    is_data: bool = False
    equations: list[EquationDecl] | None = None


@record
class KindSignature(Decl):
    name: Name
    kind: TypeExpr


@record
class RoleDecl(Decl):
    name: Name
    roles: list[Name]


@record
class DefaultSignature(Decl):
    """`default f :: type`, in a class."""

    names: list[Name]
    type: Qualified


@record
class AssociatedInstance(Decl):
    """What `scope` leaves of a data instance in a class instance, having moved it to the top level."""

    name: str
    family: str


@record
class DependencyDecl(Node):
    determining: list[Name]
    determined: list[Name]


@record
class ClassDecl(Decl):
    """The parser writes `class C a b = c` out as three parameters and a dependency."""

    name: Name
    parameters: list[Binder]
    supers: list[Predicate]
    dependencies: list[DependencyDecl]
    body: Block


@record
class ClauseDecl(Node):
    """One clause of an instance. `overlap` is its pragma, such as `OVERLAPPING`."""

    head: Predicate
    hypotheses: list[Predicate]
    body: Block
    overlap: str = ""
    binders: list[Binder] | None = None
    strategy: str = ""
    in_scope: frozenset[str] | None = None
    """The constructors that a standalone `deriving` may use: it must not see through an abstract type."""
    via: TypeExpr | None = None
    is_bodiless: bool = False
    """Whether it stands in an interface module, which leaves all its methods out."""


@record
class InstanceDecl(Decl):
    """`is_derived` marks `deriving instance`."""

    clauses: list[ClauseDecl]
    is_derived: bool = False


@record
class PatternDecl(Decl):
    """`pattern P x <- p`. If it builds values too, its `body` has the function that does so.

    `scope` fills in the rest: the `variables` of the pattern that the parameters name; the type and the two
    constructors of the `outcomes` of a match; the body's groups, which are the matcher, the selectors and the
    builder; and its `position`, which is how many groups and synonyms of the module are inferred before it.
    """

    name: Name
    parameters: list[Name]
    pattern: Pattern
    body: Block
    is_record: bool = False
    is_infix: bool = False
    variables: tuple[str, ...] = ()
    outcomes: tuple[str, str, str] = ("", "", "")
    position: tuple[int, int] = (0, 0)

    @property
    def labels(self) -> list[Name]:
        return self.parameters if self.is_record else []


@record
class RequireDecl(Decl):
    conclusions: list[Predicate]
    hypotheses: list[Predicate]


@record
class DefaultDecl(Decl):
    types: list[TypeExpr]


@record
class EmptySplice(Decl):
    """`return []`, which under TemplateHaskell ends a group of declarations."""


@record
class PrimitiveDecl(Decl):
    """`foreign import prim name :: type`, which only our own libraries may write."""

    name: Name
    type: Qualified


@record
class Item(Node):
    """An entry of an import or export list. `sort` is `value`, `type` or `module`.

    `members` is None without brackets; `everything` is `T(..)`.
    """

    sort: str
    name: str
    members: list[Name] | None = None
    everything: bool = False


@record
class Import(Node):
    """`package` is as PackageImports writes it, without its quotes."""

    module: Name
    qualified: bool = False
    alias: str | None = None
    hiding: bool = False
    items: list[Item] | None = None
    package: str = ""


@record
class Module(Node):
    """`name` is None without a header. `extensions` are the dialect's, as the pragmas change them.

    Under RebindableSyntax, `scope` fills in what each name that syntax stands for means where it starts.
    It also gathers the constructors of each `COMPLETE` pragma, and each pattern synonym that an export has
    `bundled` with a type.
    """

    name: Name | None
    exports: list[Item] | None
    imports: list[Import]
    body: Block
    dialect: str
    extensions: frozenset[str]
    rebindings: Mapping[tuple[int, str], str] | None = None
    complete: tuple[tuple[str, ...], ...] = ()
    bundled: tuple[tuple[Span, str, str], ...] = ()
