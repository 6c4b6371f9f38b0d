"""The typing derivation of a well-typed group, at the types that inference ended with.

A premise that binds something (a pattern, a statement, a group) extends the context of those after it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Span
from thih.explanation.definitions import schemes_of
from thih.explanation.naming import Naming, quantified
from thih.inference import typed
from thih.inference.results import Definition
from thih.record import record
from thih.syntax import ast
from thih.types.evidence import Evidence, Implication
from thih.types.names import prefix_form
from thih.types.standard import fn
from thih.types.terms import Pred, Scheme, TVar, Type, to_scheme

DEEPEST = 60
OMITTED = "..."

RULES: dict[type, str] = {
    ast.Var: "Var",
    ast.Con: "Con",
    ast.Literal: "Lit",
    ast.App: "App",
    ast.Infix: "Op",
    ast.Negate: "Neg",
    ast.Range: "Range",
    ast.LeftSection: "Section-L",
    ast.RightSection: "Section-R",
    ast.Lambda: "Abs",
    ast.Let: "Let",
    ast.If: "If",
    ast.MultiIf: "Multi-If",
    ast.Case: "Case",
    ast.Do: "Do",
    ast.Tuple: "Tuple",
    ast.List: "List",
    ast.Comprehension: "Comp",
    ast.Annotated: "Ann",
    ast.Construct: "Record",
    ast.Update: "Update",
    ast.Generator: "Bind",
    ast.Guarded: "Guard",
    ast.Alt: "Alt",
    ast.PatternBinding: "Pat-Bind",
    ast.PVar: "P-Var",
    ast.PWildcard: "P-Wild",
    ast.PLiteral: "P-Lit",
    ast.PPlus: "P-Plus",
    ast.PCon: "P-Con",
    ast.PTuple: "P-Tuple",
    ast.PList: "P-List",
    ast.PAs: "P-As",
    ast.PBang: "P-Bang",
    ast.PLazy: "P-Lazy",
    ast.PAnnotated: "P-Ann",
    ast.PView: "P-View",
}

Part = ast.Node | ast.BindGroup


@record
class Context:
    """The `parent`, with more assumptions and given predicates. The outermost one has the top level."""

    parent: Context | None = None
    assumptions: Sequence[tuple[str, Scheme]] = ()
    givens: Sequence[Pred] = ()

    @property
    def entries(self) -> list[str]:
        typings = [f"{prefix_form(name)} :: {quantified(scheme)}" for name, scheme in self.assumptions]
        return [*[str(pred) for pred in self.givens], *typings]


@record
class Derivation:
    """By `rule`, `part` has this `type` in the `context`, provided that the predicates it `needs` hold.

    A group has `schemes` in place of a type, and a polymorphic name has a `general` scheme too.
    `variables` and `givens` are what a group, an annotation or an existential pattern brings into scope.
    """

    rule: str
    part: Part
    span: Span
    context: Context
    type: Type | None = None
    premises: Sequence[Derivation] = ()
    needs: Sequence[Pred] = ()
    general: Scheme | None = None
    schemes: Sequence[tuple[str, Scheme]] = ()
    variables: Sequence[TVar] = ()
    givens: Sequence[Pred] = ()


Premise = typed.Node | Sequence[typed.Group]


class Deriver:
    """Makes at most about `size` judgements. Each run of premises that it leaves out is one `OMITTED`."""

    def __init__(self, naming: Naming, size: int) -> None:
        self.is_complete = True
        self._naming = naming
        self._fuel = size
        self._depth = 0
        self._context = Context()
        self._equations: dict[typed.Alt, Type] = {}

    def derive(self, definition: Definition, group: typed.Group) -> Derivation:
        """That of the definition's own group, or of one inside it."""
        self._extend((), self._preds(_assumed(definition.scope[1])))
        return self._group(group)

    def _group(self, group: typed.Group) -> Derivation:
        outer = self._context
        rule = "Sig" if group.is_signed else "Gen" if group.variables or group.givens else "Mono"
        d = Derivation(rule, group.tree, group.source.span, outer, schemes=self._schemes(group))
        d.variables, d.givens = self._variables(group.variables), self._preds([g.pred for g in group.givens])
        recurring = {node.name for node in typed.walk(group) if type(node) is typed.Var and node.is_recursive}
        parts: list[Premise] = []
        recursive = []
        for binding in group.bindings:
            if isinstance(binding.source, ast.PatternBinding):
                parts.append(binding)
                continue
            alts, name = binding.body.alts, binding.source.name.name
            self._equations |= dict.fromkeys(alts, binding.type)
            is_plain = not (alts[0].patterns or alts[0].where or alts[0].branches[0].guards)
            parts += [alts[0].branches[0].body] if is_plain else alts
            if name in recurring:
                recursive.append((name, to_scheme(self._naming.type(binding.type))))
        self._extend(recursive, d.givens)
        d.premises = self._premises(parts)
        self._context = outer
        if not group.is_signed:
            self._extend(d.schemes)
        return d

    def _premises(self, parts: Iterable[Premise]) -> list[Derivation]:
        premises = []
        self._depth += 1
        for part in self._opened(parts):
            if self._fuel <= 0 or self._depth > DEEPEST:
                self.is_complete = False
                premises.append(Derivation(OMITTED, part.source, part.source.span, self._context))
                break
            self._fuel -= 1
            premises.append(self._group(part) if isinstance(part, typed.Group) else self._node(part))
        self._depth -= 1
        return premises

    def _opened(self, parts: Iterable[Premise]) -> Iterable[typed.Node]:
        """A block stands for its groups, and its signatures hold from its start."""
        for part in parts:
            if isinstance(part, typed.Node):
                yield part
            else:
                self._extend([entry for group in part if group.is_signed for entry in self._schemes(group)])
                yield from part

    def _node(self, node: typed.Node) -> Derivation:
        while isinstance(node, typed.Paren | typed.PWrapped) and isinstance(
            node.source, ast.Paren | ast.PParen
        ):
            node = node.inner
        outer, t = self._context, self._type_of(node)
        rule = "Equation" if node in self._equations else _rule_of(node)
        d = Derivation(rule, node.source, node.source.span, outer, self._naming.type(t) if t else None)
        d.needs = self._preds([proof.pred for proof in _needs(node)])
        binder = node.function if isinstance(node, typed.Call) and rule == "Ann" else node
        if isinstance(binder, typed.Abstraction | typed.PCon):
            d.variables, d.givens = (
                self._variables(binder.variables),
                self._preds([g.pred for g in binder.givens]),
            )
            self._extend((), d.givens)
        if isinstance(node, typed.Var) and node.scheme:
            d.general = self._naming.used(node.name, node.scheme)
        if isinstance(node, typed.PVar) and d.type:
            self._extend([(node.name, to_scheme(d.type))])
        d.premises = self._premises(_parts(binder))
        if not isinstance(node, typed.Pattern | typed.Generator):
            self._context = outer
        return d

    def _type_of(self, node: typed.Node) -> Type | None:
        if isinstance(node, typed.Alt):
            return self._equations.get(node) or fn(node.patterns[0].type, node.branches[0].body.type)
        if isinstance(node, typed.Guarded):
            return node.body.type
        return node.type if isinstance(node, typed.Expr | typed.Pattern | typed.Binding) else None

    def _extend(self, assumptions: Sequence[tuple[str, Scheme]], givens: Sequence[Pred] = ()) -> None:
        if assumptions or givens:
            self._context = Context(self._context, assumptions, givens)

    def _schemes(self, group: typed.Group) -> list[tuple[str, Scheme]]:
        return [(name, self._naming.scheme(scheme)) for name, scheme in schemes_of(group).items()]

    def _preds(self, preds: Iterable[Pred]) -> list[Pred]:
        return list(dict.fromkeys([self._naming.pred(pred) for pred in preds]))

    def _variables(self, variables: Iterable[TVar]) -> list[TVar]:
        return [self._naming.variable(v) for v in variables]


def _rule_of(node: typed.Node) -> str:
    """Mostly the source decides. A `forall` inside a type adds steps that have no syntax."""
    if isinstance(node, typed.Abstraction):
        return "Poly"
    if isinstance(node, typed.Call) and isinstance(node.source, ast.Var | ast.Con):
        return "Inst"
    if isinstance(node, typed.PView) and not isinstance(node.source, ast.PView):
        return "P-Inst"
    return RULES[type(node.source)]


def _is_implicit(node: typed.Node, parent: typed.Node) -> bool:
    """Whether the parent's syntax only implies the node, as a literal implies `fromInteger`."""
    if isinstance(node, typed.Var):
        return not isinstance(node.source, ast.Var | ast.Con) or node is getattr(parent, "constructor", None)
    return isinstance(node, typed.Instantiation) or (
        type(node) is typed.Literal and isinstance(parent, typed.Pattern)
    )


def _needs(node: typed.Node) -> list[Evidence]:
    """What the node's own rule asks for. A `do` block answers for all its statements."""
    holders = (
        node.statements if isinstance(node, typed.Do) else () if isinstance(node, typed.Statement) else [node]
    )
    implicit = [
        child for holder in holders for child in typed.children(holder) if _is_implicit(child, holder)
    ]
    return [*getattr(node, "evidence", ()), *[proof for child in implicit for proof in _needs(child)]]


def _parts(node: typed.Node) -> Sequence[Premise]:
    """What a node's premises are about, in the order of scope."""
    match node:
        case typed.Function(ast.Lambda()):
            return [*node.alts[0].patterns, node.alts[0].branches[0].body]
        case typed.Function():
            return node.alts
        case typed.Let():
            return [node.groups, node.body]
        case typed.Alt():
            return [*node.patterns, node.where, *[b if b.guards else b.body for b in node.branches]]
        case typed.Binding() if node.pattern:
            return [node.pattern, *_parts(node.body.alts[0])]
        case typed.PView() if not isinstance(node.source, ast.PView):
            return [node.inner]
    return [_unwrapped(child) for child in typed.children(node) if not _is_implicit(child, node)]


def _unwrapped(node: typed.Node) -> Premise:
    if isinstance(node, typed.LetStatement):
        return node.groups
    return node.body if isinstance(node, typed.Action) else node


def _assumed(implication: Implication | None) -> list[Pred]:
    return (
        [*_assumed(implication.parent), *[given.pred for given in implication.givens]] if implication else []
    )
