"""Syntax trees as Haskell text, such that parsing the text gives the same tree.

Blocks are written with braces, so each declaration takes one line. Trees may be printed before or after
`scope`; parentheses that a built tree lacks are added around arguments and within types.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from thih.syntax import ast, toplevel
from thih.syntax.literals import show_integer, show_literal
from thih.types.names import base_name, is_operator, split_name, tuple_size

_ARROW, _OPERATOR, _APPLICATION, _ATOM = range(4)
_FIXITY_KEYWORDS = {"left": "infixl", "right": "infixr", "none": "infix"}
_NEEDS_PARENTHESES = (
    *(ast.App, ast.Operators, ast.Infix, ast.Negate, ast.Annotated, ast.Lambda, ast.Let, ast.If),
    *(ast.MultiIf, ast.Case, ast.Do, ast.POperators, ast.PAnnotated, ast.PPlus),
)


def show(node: ast.Node, *, resolved: bool = False) -> str:
    """Any node as text. In a `resolved` tree, names are shown as their definitions spell them."""
    return _Printer(base_name if resolved else str).show(node)


def _words(*parts: str) -> str:
    return " ".join([part for part in parts if part])


class _Printer:
    """One method for each class of node, under the name of that class in lower case."""

    def __init__(self, spell: Callable[[str], str]) -> None:
        self.spell = spell

    def show(self, node: Any) -> str:
        text: str = getattr(self, f"_{type(node).__name__.lower()}")(node)
        return text

    def each(self, nodes: Sequence[Any], separator: str = ", ") -> str:
        return separator.join([self.show(node) if node else "" for node in nodes])

    def atoms(self, nodes: Sequence[ast.Expr | ast.Pattern]) -> str:
        return " ".join([self.atom(node) for node in nodes])

    def atom(self, node: ast.Expr | ast.Pattern) -> str:
        is_applied = type(node) is ast.PCon and node.arguments and node.labels is None
        is_negative = type(node) is ast.PLiteral and node.negative
        text = self.show(node)
        return f"({text})" if is_applied or is_negative or isinstance(node, _NEEDS_PARENTHESES) else text

    def prefix(self, name: str) -> str:
        name = self.spell(name)
        return f"({name})" if is_operator(split_name(name)[1]) else name

    def infix(self, name: str) -> str:
        name = self.spell(name)
        return name if is_operator(split_name(name)[1]) else f"`{name}`"

    def _name(self, it: ast.Name | ast.Var | ast.Con | ast.PVar | ast.Hole) -> str:
        return self.prefix(it.name)

    _var = _con = _pvar = _hole = _name

    # Types

    def _type(self, it: ast.TypeExpr, place: int = _ARROW) -> str:
        text, level = self._type_with_level(it)
        return f"({text})" if level < place else text

    def _type_with_level(self, it: Any) -> tuple[str, int]:
        match it:
            case ast.TypeApp(_, ast.TypeCon(_, "->"), [argument, result]):
                return f"{self._type(argument, _OPERATOR)} -> {self._type(result)}", _ARROW
            case ast.TypeApp(_, ast.TypeCon(_, "[]"), [element]):
                return f"[{self._type(element)}]", _ATOM
            case ast.TypeApp(_, ast.TypeCon(_, name), items) if tuple_size(name) == len(items):
                return f"({self.each(items)})", _ATOM
            case ast.TypeApp(_, head, arguments):
                return " ".join([self._type(part, _ATOM) for part in (head, *arguments)]), _APPLICATION
            case ast.TypeOperators(_, operands, operators):
                return self._row([self._type(part, _APPLICATION) for part in operands], operators), _OPERATOR
            case ast.Kinded(_, inner, kind):
                return f"({self._type(inner)} :: {self._type(kind)})", _ATOM
            case ast.TypeNumber(_, number):
                return show_integer(number), _ATOM
            case ast.TypeString(span, text):
                return show_literal(ast.Literal(span, "string", text)), _ATOM
            case ast.TypeWildcard():
                return "_", _ATOM
            case ast.KindArgument(_, kind):
                return "@" + self._type(kind, _ATOM), _ATOM
            case ast.Qualified():
                return self._qualified(it), _ARROW
            case ast.TypeCon(_, name) if name[0] == "'":
                return "'" + self.prefix(name[1:]), _ATOM
        return ("*" if it.name == "*" else self.prefix(it.name)), _ATOM

    def _row(self, operands: list[str], operators: Sequence[ast.Name | ast.TypeCon | ast.TypeVar]) -> str:
        rest = [
            f" {self.infix(operator.name)} {operand}" for operator, operand in zip(operators, operands[1:])
        ]
        return operands[0] + "".join(rest)

    _typevar = _typecon = _typenumber = _typeapp = _typeoperators = _kinded = _type
    _typestring = _typewildcard = _type

    def _predicate(self, it: ast.Predicate) -> str:
        result = f"= {self._type(it.result)}" if it.result else ""
        return _words(self._type(it.type, _OPERATOR), result, "" if it.holds else "fails")

    def _binder(self, it: ast.Binder) -> str:
        text = _words(it.name, self.kind(it.kind))
        return f"{{{text}}}" if it.is_inferred else f"({text})" if it.kind else text

    def context(self, predicates: list[ast.Predicate], binders: list[ast.Binder] | None = None) -> str:
        quantifier = "" if binders is None else f"forall {self.each(binders, ' ')} ."
        listed = f"({self.each(predicates)})" if len(predicates) > 1 else self.each(predicates)
        return _words(quantifier, listed and f"{listed} =>")

    def _qualified(self, it: ast.Qualified) -> str:
        return _words(self.context(it.context, it.binders), self._type(it.type))

    # Expressions

    def _literal(self, it: ast.Literal) -> str:
        return show_literal(it)

    def _app(self, it: ast.App) -> str:
        return self.atoms([it.function, *it.arguments])

    def _typeargument(self, it: ast.TypeArgument) -> str:
        return "@" + self._type(it.type, _ATOM)

    def _operators(self, it: ast.Operators) -> str:
        return self.each(it.items, " ")

    def _operator(self, it: ast.Operator) -> str:
        return self.infix(it.operator.name)

    def _minus(self, it: ast.Minus) -> str:
        return "-"

    def _infix(self, it: ast.Infix) -> str:
        return f"{self.show(it.left)} {self.infix(it.operator.name)} {self.show(it.right)}"

    def _negate(self, it: ast.Negate) -> str:
        return f"- {self.show(it.operand)}"

    def _paren(self, it: ast.Paren | ast.PParen) -> str:
        return f"({self.show(it.inner)})"

    def _leftsection(self, it: ast.LeftSection) -> str:
        return f"({self.show(it.operand)} {self.infix(it.operator.name)})"

    def _rightsection(self, it: ast.RightSection) -> str:
        return f"({self.infix(it.operator.name)} {self.show(it.operand)})"

    def _lambda(self, it: ast.Lambda) -> str:
        patterns = self.atoms(it.patterns)
        return f"\\{' ' * (patterns[0] in '~!')}{patterns} -> {self.show(it.body)}"

    def _let(self, it: ast.Let) -> str:
        return f"let {self.show(it.block)} in {self.show(it.body)}"

    def _if(self, it: ast.If) -> str:
        return (
            f"if {self.show(it.condition)} then {self.show(it.consequent)} else {self.show(it.alternative)}"
        )

    def _multiif(self, it: ast.MultiIf) -> str:
        return f"if {{ {self.branches(it.branches, '->')} }}"

    def _case(self, it: ast.Case) -> str:
        head = f"case {self.show(it.scrutinee)} of" if it.scrutinee else "\\case"
        return f"{head} {_braces([self.show(alt) for alt in it.alternatives])}"

    def _do(self, it: ast.Do) -> str:
        return f"do {_braces([self.show(statement) for statement in it.statements])}"

    def _tuple(self, it: ast.Tuple | ast.PTuple) -> str:
        return f"({self.each(it.items)})"

    def _list(self, it: ast.List | ast.PList) -> str:
        return f"[{self.each(it.items)}]"

    def _range(self, it: ast.Range) -> str:
        start = self.each([it.start, it.then] if it.then else [it.start])
        return f"[{_words(start, '..', self.each([it.end]))}]"

    def _comprehension(self, it: ast.Comprehension) -> str:
        return f"[{self.show(it.result)} | {self.each(it.statements)}]"

    def _annotated(self, it: ast.Annotated) -> str:
        return f"{self.show(it.inner)} :: {self.show(it.signature)}"

    def _fieldvalue(self, it: ast.FieldValue) -> str:
        return f"{self.show(it.label)} = {self.show(it.value)}"

    def _construct(self, it: ast.Construct) -> str:
        return self.record(it.constructor, [self.show(field) for field in it.fields], it.wildcard)

    def _update(self, it: ast.Update) -> str:
        return f"{self.atom(it.record)} {{{self.each(it.fields)}}}"

    def record(self, constructor: ast.Node, fields: list[str], wildcard: bool) -> str:
        return f"{self.show(constructor)} {{{', '.join(fields + ['..'] * wildcard)}}}"

    def _generator(self, it: ast.Generator) -> str:
        return f"{self.show(it.pattern)} <- {self.show(it.source)}"

    def _letstatement(self, it: ast.LetStatement) -> str:
        return f"let {self.show(it.block)}"

    def _action(self, it: ast.Action) -> str:
        return self.show(it.body)

    # Patterns

    _pparen, _ptuple, _plist = _paren, _tuple, _list

    def _pwildcard(self, it: ast.PWildcard) -> str:
        return "_"

    def _pliteral(self, it: ast.PLiteral) -> str:
        return "-" * it.negative + show_literal(it.literal)

    def _pcon(self, it: ast.PCon) -> str:
        if it.labels is not None:
            fields = [
                f"{self.show(label)} = {self.show(value)}" for label, value in zip(it.labels, it.arguments)
            ]
            return self.record(it.constructor, fields, it.wildcard)
        return _words(self.show(it.constructor), self.atoms(it.arguments))

    def _poperators(self, it: ast.POperators) -> str:
        return self._row([self.show(operand) for operand in it.operands], it.operators)

    def _pas(self, it: ast.PAs) -> str:
        return self.marked(self.show(it.variable) + "@", it.inner)

    def _plazy(self, it: ast.PLazy) -> str:
        return self.marked("~", it.inner)

    def _pbang(self, it: ast.PBang) -> str:
        return self.marked("!", it.inner)

    def marked(self, mark: str, inner: ast.Pattern) -> str:
        text = self.atom(inner)
        return f"{mark}({text})" if text[0] in "~!" else mark + text

    def _pannotated(self, it: ast.PAnnotated) -> str:
        return f"{self.show(it.inner)} :: {self._type(it.annotation)}"

    def _pview(self, it: ast.PView) -> str:
        return f"{self.show(it.function)} -> {self.show(it.inner)}"

    def _pplus(self, it: ast.PPlus) -> str:
        return f"{self.show(it.variable)} + {show_literal(it.literal)}"

    # Bindings

    def branches(self, branches: list[ast.Guarded], sign: str) -> str:
        return " ".join([self._guarded(branch, sign) for branch in branches])

    def _guarded(self, it: ast.Guarded, sign: str = "=") -> str:
        return _words(f"| {self.each(it.guards)}" if it.guards else "", sign, self.show(it.body))

    def side(self, it: ast.Alt, sign: str) -> str:
        return self.branches(it.branches, sign) + (f" where {self.show(it.where)}" if it.where else "")

    def _alt(self, it: ast.Alt) -> str:
        return _words(self.each(it.patterns, " "), self.side(it, "->"))

    def _functionbinding(self, it: ast.FunctionBinding) -> str:
        return "; ".join([f"{self.left_side(it.name, alt)} {self.side(alt, '=')}" for alt in it.alts])

    def left_side(self, name: ast.Name, alt: ast.Alt) -> str:
        if not alt.is_infix:
            return _words(self.show(name), self.atoms(alt.patterns))
        left, right, *more = alt.patterns
        row = self._row([self.show(left), self.show(right)], [name])
        return f"({row}) {self.atoms(more)}" if more else row

    def _patternbinding(self, it: ast.PatternBinding) -> str:
        return f"{self.show(it.pattern)} {self.side(it.rhs, '=')}"

    def _signature(self, it: ast.Signature) -> str:
        return f"{self.each(it.names)} :: {self.show(it.type)}"

    def _fixitydecl(self, it: ast.FixityDecl) -> str:
        operators = ", ".join([self.infix(operator.name) for operator in it.operators])
        return f"{_FIXITY_KEYWORDS[it.associativity]} {it.precedence} {operators}"

    def _pragma(self, it: ast.Pragma) -> str:
        return f"{{-# {_words(it.sort, self.each(it.names))} #-}}"

    def _broken(self, it: ast.Broken) -> str:
        return "{- does not parse -}"

    def _block(self, it: ast.Block) -> str:
        return _braces([self.show(declaration) for declaration in it.decls])

    # Declarations of types and classes

    def head(
        self, keyword: str, context: list[ast.Predicate], name: ast.Name, parameters: list[ast.Binder]
    ) -> str:
        return _words(keyword, self.context(context), self.show(name), self.each(parameters, " "))

    def kind(self, kind: ast.TypeExpr | None) -> str:
        return f":: {self._type(kind)}" if kind else ""

    def _field(self, it: toplevel.Field, place: int = _ATOM) -> str:
        text = (
            "!" + self._type(it.type, _ATOM)
            if it.strict
            else self._type(it.type, _ARROW if it.label else place)
        )
        return f"{self.show(it.label)} :: {text}" if it.label else text

    def _constructordecl(self, it: toplevel.ConstructorDecl) -> str:
        if it.is_record:
            body = self.record(it.name, [self.show(field) for field in it.fields], False)
        elif it.is_infix:
            body = self._row([self._field(field, _APPLICATION) for field in it.fields], [it.name])
        else:
            body = self.each([it.name, *it.fields], " ")
        return _words(self.context(it.context, it.existentials or None), body)

    def _datadecl(self, it: toplevel.DataDecl) -> str:
        head = self.head("newtype" if it.is_newtype else "data", it.context, it.name, it.parameters)
        constructors = f"= {self.each(it.constructors, ' | ')}" if it.constructors else ""
        deriving = f"deriving ({self.each(it.deriving)})" if it.deriving else ""
        return _words(head, self.kind(it.kind), constructors, deriving)

    def _synonymdecl(self, it: toplevel.SynonymDecl) -> str:
        return f"{self.head('type', [], it.name, it.parameters)} = {self._type(it.body)}"

    def _familydecl(self, it: toplevel.FamilyDecl) -> str:
        return _words(self.head("type", [], it.name, it.parameters), self.kind(it.kind))

    def _equationdecl(self, it: toplevel.EquationDecl) -> str:
        return f"type {self._type(it.left)} = {self._type(it.right)}"

    def _dependencydecl(self, it: toplevel.DependencyDecl) -> str:
        return _words(self.each(it.determining, " "), "->", self.each(it.determined, " "))

    def body(self, block: ast.Block) -> str:
        return f"where {self.show(block)}" if block.decls else ""

    def _classdecl(self, it: toplevel.ClassDecl) -> str:
        dependencies = f"| {self.each(it.dependencies)}" if it.dependencies else ""
        return _words(self.head("class", it.supers, it.name, it.parameters), dependencies, self.body(it.body))

    def _clausedecl(self, it: toplevel.ClauseDecl) -> str:
        pragma = it.overlap and f"{{-# {it.overlap} #-}}"
        return _words(pragma, self.context(it.hypotheses, it.binders), self.show(it.head), self.body(it.body))

    def _instancedecl(self, it: toplevel.InstanceDecl) -> str:
        return _words("deriving" * it.is_derived, "instance", self.each(it.clauses, " else "))

    def _requiredecl(self, it: toplevel.RequireDecl) -> str:
        hypotheses = f"if {self.each(it.hypotheses)}" if it.hypotheses else ""
        return _words("require", self.each(it.conclusions), hypotheses)

    def _defaultdecl(self, it: toplevel.DefaultDecl) -> str:
        return f"default ({self.each(it.types)})"

    def _primitivedecl(self, it: toplevel.PrimitiveDecl) -> str:
        return f"foreign import prim {self.show(it.name)} :: {self.show(it.type)}"

    # Modules

    def _item(self, it: toplevel.Item) -> str:
        if it.sort == "module":
            return f"module {it.name}"
        members = "(..)" if it.everything else "" if it.members is None else f"({self.each(it.members)})"
        initial = split_name(it.name)[1][0]
        is_marked = it.sort == "type" and not (initial.isupper() or initial == ":")
        return _words("type" * is_marked, self.prefix(it.name), members)

    def listing(self, items: list[toplevel.Item] | None) -> str:
        return "" if items is None else f"({self.each(items)})"

    def _import(self, it: toplevel.Import) -> str:
        alias = f"as {it.alias}" if it.alias else ""
        qualified, hiding = "qualified" * it.qualified, "hiding" * it.hiding
        return _words("import", qualified, it.module.name, alias, hiding, self.listing(it.items))

    def _module(self, it: toplevel.Module) -> str:
        """Without pragmas, so the text must be parsed with the module's extensions."""
        header = [_words("module", it.name.name, self.listing(it.exports), "where")] if it.name else []
        return "".join(
            [f"{line}\n" for line in header + [self.show(item) for item in (*it.imports, *it.body.decls)]]
        )


def _braces(items: list[str]) -> str:
    return f"{{ {'; '.join(items)} }}" if items else "{}"
