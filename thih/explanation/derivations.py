"""The typing derivation of a well-typed group, at the types that inference ended with.

A premise that binds something (a pattern, a statement, a group) extends the context of those after it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Span
from thih.explanation.naming import Naming, quantified
from thih.explanation.observer import Group, Notes
from thih.explanation.recorder import Recorder
from thih.record import record
from thih.syntax import ast
from thih.types.evidence import Givens
from thih.types.names import prefix_form
from thih.types.terms import Pred, Scheme, TVar, Type, fn, to_scheme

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


class Deriver:
    """Makes at most about `size` judgements. Each run of premises that it leaves out is one `OMITTED`."""

    def __init__(self, recorder: Recorder, notes: Notes, naming: Naming, size: int) -> None:
        self.is_complete = True
        self._recorder = recorder
        self._notes = notes
        self._naming = naming
        self._fuel = size
        self._depth = 0
        self._context = Context()
        self._equations: dict[ast.Alt, Type | None] = {}

    def derive(self, group: ast.BindGroup) -> Derivation:
        self._extend((), self._preds(_assumed(self._notes.definition.scope[1])))
        return self._group(self._notes.groups[group])

    def _group(self, group: Group) -> Derivation:
        tree, outer = group.tree, self._context
        rule = "Sig" if group.is_signed else "Gen" if group.variables or group.givens else "Mono"
        schemes = [(name, self._naming.scheme(scheme)) for name, scheme in group.schemes.items()]
        d = Derivation(rule, tree, tree.bindings[0].span, outer, schemes=schemes)
        d.variables, d.givens = self._variables(group.variables), self._preds(group.givens)
        parts: list[Part] = []
        recursive = []
        for binding, t in zip(tree.bindings, group.types):
            if isinstance(binding, ast.PatternBinding):
                parts.append(binding)
                continue
            self._equations |= dict.fromkeys(binding.alts, t)
            alt = binding.alts[0]
            is_plain = not (alt.patterns or alt.where or alt.branches[0].guards)
            parts += [alt.branches[0].body] if is_plain else binding.alts
            if t and binding.name.name in self._recorder.recurring:
                recursive.append((binding.name.name, to_scheme(self._naming.type(t))))
        self._extend(recursive, d.givens)
        d.premises = self._premises(parts)
        self._context = outer
        if not group.is_signed:
            self._extend(schemes)
        return d

    def _premises(self, parts: Iterable[Part | ast.Block]) -> list[Derivation]:
        premises = []
        self._depth += 1
        for part in self._opened(parts):
            if self._fuel <= 0 or self._depth > DEEPEST:
                self.is_complete = False
                span = part.span if isinstance(part, ast.Node) else part.bindings[0].span
                premises.append(Derivation(OMITTED, part, span, self._context))
                break
            self._fuel -= 1
            if isinstance(part, ast.BindGroup):
                premises.append(self._group(self._notes.groups[part]))
            else:
                premises.append(self._node(part))
        self._depth -= 1
        return premises

    def _opened(self, parts: Iterable[Part | ast.Block]) -> Iterable[Part]:
        """A block stands for its groups, and its signatures hold from its start."""
        for part in parts:
            if isinstance(part, ast.Block):
                groups = [self._notes.groups[group] for group in part.groups]
                signed = [item for group in groups if group.is_signed for item in group.schemes.items()]
                self._extend([(name, self._naming.scheme(scheme)) for name, scheme in signed])
                yield from part.groups
            else:
                yield part

    def _node(self, node: ast.Node) -> Derivation:
        while isinstance(node, ast.Paren | ast.PParen):
            node = node.inner
        outer, t = self._context, self._type_of(node)
        rule = "Equation" if node in self._equations else RULES[type(node)]
        d = Derivation(rule, node, node.span, outer, self._naming.type(t) if t else None)
        if extras := self._recorder.extras.get(node):
            d.needs = self._preds([self._recorder.asked[wanted] for wanted in extras.wanteds])
            d.variables, d.givens = self._variables(extras.variables), self._preds(extras.givens)
            self._extend((), d.givens)
        if isinstance(node, ast.Var | ast.Con) and node in self._notes.uses:
            d.general = self._naming.used(node.name, self._notes.uses[node])
        if isinstance(node, ast.PVar) and d.type:
            self._extend([(node.name, to_scheme(d.type))])
        d.premises = self._premises(_parts(node))
        if not isinstance(node, ast.Pattern | ast.Generator):
            self._context = outer
        return d

    def _type_of(self, node: ast.Node) -> Type | None:
        types = self._notes.types
        if isinstance(node, ast.Alt):
            result = types[node.branches[0].body]
            return self._equations[node] if node in self._equations else fn(types[node.patterns[0]], result)
        if isinstance(node, ast.Guarded):
            return types[node.body]
        return types[node.pattern] if isinstance(node, ast.PatternBinding) else types.get(node)

    def _extend(self, assumptions: Sequence[tuple[str, Scheme]], givens: Sequence[Pred] = ()) -> None:
        if assumptions or givens:
            self._context = Context(self._context, assumptions, givens)

    def _preds(self, preds: Iterable[Pred]) -> list[Pred]:
        return list(dict.fromkeys([self._naming.pred(pred) for pred in preds]))

    def _variables(self, variables: Iterable[TVar]) -> list[TVar]:
        return [self._naming.variable(v) for v in variables]


def _parts(node: ast.Node) -> Sequence[Part | ast.Block]:
    """What a node's premises are about, in the order of scope."""
    match node:
        case ast.App():
            return [node.function, *node.arguments]
        case ast.Infix():
            return [node.operator, node.left, node.right]
        case ast.LeftSection() | ast.RightSection():
            return [node.operator, node.operand]
        case ast.Negate():
            return [node.operand]
        case ast.Range():
            return [part for part in (node.start, node.then, node.end) if part]
        case ast.Lambda():
            return [*node.patterns, node.body]
        case ast.Let():
            return [node.block, node.body]
        case ast.If():
            return [node.condition, node.consequent, node.alternative]
        case ast.MultiIf():
            return node.branches
        case ast.Case():
            return [node.scrutinee, *node.alternatives] if node.scrutinee else node.alternatives
        case ast.Do():
            return _statements(node.statements)
        case ast.Comprehension():
            return [*_statements(node.statements), node.result]
        case ast.Tuple() | ast.List() | ast.PTuple() | ast.PList():
            return [item for item in node.items if item]
        case ast.Construct():
            return [field.value for field in node.fields]
        case ast.Update():
            return [node.record, *[field.value for field in node.fields]]
        case ast.Generator():
            return [node.source, node.pattern]
        case ast.Guarded():
            return [*_statements(node.guards), node.body]
        case ast.Alt():
            bodies = [branch if branch.guards else branch.body for branch in node.branches]
            return [*node.patterns, *([node.where] if node.where else []), *bodies]
        case ast.PatternBinding():
            return [node.pattern, *_parts(node.rhs)]
        case ast.PCon():
            return node.arguments
        case ast.PAs():
            return [node.variable, node.inner]
        case ast.PPlus():
            return [node.variable]
        case ast.Annotated() | ast.PBang() | ast.PLazy() | ast.PAnnotated():
            return [node.inner]
    return []


def _statements(statements: Sequence[ast.Statement]) -> list[Part | ast.Block]:
    return [
        s.block if isinstance(s, ast.LetStatement) else s.body if isinstance(s, ast.Action) else s
        for s in statements
    ]


def _assumed(givens: Givens | None) -> list[Pred]:
    return [*_assumed(givens.parent), *[evidence.pred for evidence in givens.assumed]] if givens else []
