"""Rewrite this overloaded definition so that it passes dictionaries (Wadler and Blott, 1989).

Note [Marking a translation]
The answer is checked in a scope where each class is a data type, and each overloaded name takes its
dictionaries as arguments. If it has the translated type there, and is the source again once its dictionaries
are erased, then by coherence it means what the source means. If only the second fails, a teacher decides.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, permutations

from thih.diagnostics import Source
from thih.grading.errors import explained, is_ill_typed, mistake
from thih.grading.judges.terms import TermJudge
from thih.grading.judges.types import TypeJudge
from thih.grading.scopes import fixity_of, scope_of, stub, unrestricted, with_literals
from thih.grading.verdicts import WRONG, Mark, for_review
from thih.program.checked import Checked
from thih.program.translating import elaborated
from thih.program.workspace import Workspace
from thih.record import replace
from thih.syntax import ast
from thih.syntax.extensions import DIALECTS
from thih.syntax.walk import children, walk
from thih.types.names import base_name, is_local
from thih.types.printing import Namer
from thih.types.terms import Pred, Type

_MOST_ORDERS = 6
_CONVERSIONS = ("fromInteger", "fromRational")
_DICTIONARY = re.compile(r"\b(?:d|super)[A-Z][\w']*")
_IMPLICIT = ast.Do | ast.Range | ast.Negate | ast.PLiteral
"""Syntax that uses a method without naming it, for which a course may have any convention."""


class DictionaryJudge(TermJudge):
    def solve(self) -> None:
        self._targets: dict[frozenset[str], Checked] = {}
        self.outer = unrestricted(self.scope)
        self.outer.extensions |= DIALECTS["ghc"] - {"MonomorphismRestriction"}
        typed = TypeJudge.of(self.question, self.outer)
        source = self.term_source(self.question.definition, "<definition>")
        checked = self.outer.expression(next(self.terms(source))).require()
        assert typed.scheme
        assert checked.tree
        self.scheme, self.tree = typed.scheme, checked.tree.body.groups[0].bindings[0]
        if sum([binding.sort == "value" for binding in typed.scope.bindings]) != 1:
            raise mistake(source.text, "give one function to translate, and put the rest in `declarations`")
        names = {
            node.name for node in walk(self.tree) if isinstance(node, ast.Var) and not is_local(node.name)
        }
        names |= {s.name for name in (*_CONVERSIONS, "negate") if (s := self.scope.scope.values.find(name))}
        values = self.scope.env.values
        self.overloaded = {base_name(name): values[name] for name in sorted(names) if values[name].context}
        self.classes = self._with_superclasses(
            [p for s in (self.scheme, *self.overloaded.values()) for p in s.context]
        )
        self.shapes = [_Eraser(0).shape(self.tree)]
        self.key = self.principal = self._elaborated(source)
        self.meaning = typed.meaning
        if (translated := self._check(self.key)).status == "ok":
            self.shapes.append(self._shape(translated))

    def _with_superclasses(self, preds: Iterable[Pred]) -> list[str]:
        found = [q for p in preds for q in self.scope.env.class_env.by_super(p)]
        if several := [p for p in found if len(p.types) != 1]:
            raise mistake(
                str(several[0]), f"`{several[0]}` has several parameters; only one can be translated"
            )
        return list(dict.fromkeys([p.name for p in found]))

    def _elaborated(self, source: Source) -> str:
        setting, plain = self.question.setting, self.scope.workspace
        full = Workspace(plain.dialect, setting.prelude_source, plain.include, self.limits, full=True)
        scope = scope_of(replace(setting, defaulting="ghci"), full)
        return elaborated(scope.extend(source)).text().strip()

    def model_answer(self) -> str:
        return self.key

    def working(self) -> list[str]:
        return [f"Its type `{self.scheme}` becomes `{_translated(self.scheme.context, self.scheme.type)}`."]

    def solution(self) -> str:
        return self.revealed(f"A translation is:\n{self.key}")

    def knows(self, word: str) -> bool:
        return bool(_DICTIONARY.fullmatch(word)) or super().knows(word)

    def mark_source(self, source: Source) -> Mark:
        text = source.text
        if re.search(r"^(?:data|newtype|type) ", text, re.M):
            return for_review("doubt", "it declares dictionaries of its own")
        checked = self._check(text)
        unknown = [d.source.quote(d.span) for d in checked.diagnostics if d.code == "undefined-name"]
        if "=" in text and (own := [name for name in unknown if name[1:] and not _DICTIONARY.match(name)]):
            return for_review(
                "doubt", f"`{own[0]}` may be the student's own name for a method or a dictionary"
            )
        if not is_ill_typed(checked):
            if self._shape(checked) in self.shapes:
                return self.correct()
            return for_review(
                "doubt", "it has the right type, but differs from the source in more than dictionaries"
            )
        if any([isinstance(node, _IMPLICIT) for node in walk(self.tree)]):
            return for_review(
                "doubt", "the source has syntax that hides a method, which it may translate its own way"
            )
        why = explained(checked.diagnostics, False)
        said = f"With dictionaries as arguments, it does not have the translated type: {why}"
        return Mark(WRONG, said + self.solution(), meaning=why)

    def _check(self, text: str) -> Checked:
        """The text at the translated type, with its dictionary parameters in any order that fits."""
        term = next(self.terms(self.haskell(text)))
        target = self._target(frozenset(_DICTIONARY.findall(text)))
        failures = []
        for context in islice(permutations(self.scheme.context), _MOST_ORDERS):
            checked = self.annotated(target, term, Source(_translated(context, self.scheme.type)))
            if checked.status != "error":
                return checked
            failures.append(checked)
        return failures[0]

    def _target(self, mentioned: frozenset[str]) -> Checked:
        if mentioned not in self._targets:
            text = "\n".join(self._declarations(mentioned))
            target = self.outer.extend(Source(text, "<dictionaries>")).require()
            self._targets[mentioned] = (
                target if self.question.setting.literals else with_literals(target, "number")
            )
        return self._targets[mentioned]

    def _shape(self, checked: Checked) -> object:
        assert checked.tree
        return _Eraser(len(self.scheme.context)).shape(checked.tree.body.groups[0].bindings[0])

    def _declarations(self, mentioned: frozenset[str]) -> Iterator[str]:
        """The scope of a translation, with only those instances that the answer names."""
        env = self.scope.env.class_env
        clauses = [clause for name in self.classes for chain in env.chains(name) for clause in chain.clauses]
        spellings = {base_name(clause.name): clause for clause in clauses}
        spellings |= {re.sub("Tuple2$", "Pair", name): clause for name, clause in spellings.items()}
        named = {name: spellings[name] for name in sorted(mentioned & spellings.keys())}
        classes = [env.classes[name] for name in self.classes]
        needed = self._with_superclasses([p for clause in named.values() for p in clause.hypotheses])
        for declared in classes + [env.classes[name] for name in needed if name not in self.classes]:
            name, kind = base_name(declared.name), declared.parameters[0].kind
            yield f"data {name} (a :: {kind})"
            yield from [f"type {alias} = {name}" for alias in (f"{name}Dict", f"Dict{name}", f"{name}D")]
            below = [base_name(c.name) for c in classes if declared.name in [p.name for p in c.supers]]
            if below and f"super{name}" in mentioned:
                yield f"class Has{name}' d where super{name} :: d a -> {name} a"
                yield from [f"instance Has{name}' {sub} where super{name} = super{name}" for sub in below]
        for name, clause in named.items():
            yield stub(name, _translated([*clause.hypotheses, clause.head], None))
        for name, scheme in self.overloaded.items():
            yield stub(name, _translated(scheme.context, scheme.type))
            yield fixity_of(self.scope, name)


def _translated(context: Sequence[Pred], t: Type | None) -> str:
    namer = Namer()
    result = [] if t is None else [namer.type(t)]
    return " -> ".join([*[namer.pred(p) for p in context], *result])


class _Eraser:
    """Gives a definition without its dictionaries, its signatures, its brackets and its variables' names."""

    def __init__(self, parameters: int) -> None:
        self._parameters = parameters
        self._erased: set[str | ast.Node] = set()
        self._numbers: dict[str, int] = {}

    def shape(self, it: ast.Node) -> object:
        bindings = [node for node in walk(it) if isinstance(node, ast.FunctionBinding)][1:]
        for alt in bindings[0].alts if bindings else ():
            patterns, body = list(alt.patterns), alt.branches[0].body
            while isinstance(body, ast.Lambda):
                patterns, body = patterns + body.patterns, body.body
            for pattern in patterns[: self._parameters]:
                self._erased |= {
                    pattern,
                    *[node.name for node in walk(pattern) if isinstance(node, ast.PVar)],
                }
        for binding in 2 * bindings[1:]:  # twice, as one dictionary may be built from a later one
            if self._is_dictionary(binding.alts[0].branches[0].body):
                self._erased |= {binding, binding.name.name}
        return self._shape(bindings[0] if bindings else it)

    def _is_dictionary(self, node: ast.Node) -> bool:
        while isinstance(node, ast.App | ast.Paren):
            node = node.function if isinstance(node, ast.App) else node.inner
        if not isinstance(node, ast.Var):
            return node in self._erased or isinstance(node, ast.Signature)
        return (
            node.name in self._erased
            if is_local(node.name)
            else bool(_DICTIONARY.match(base_name(node.name)))
        )

    def _shapes(self, nodes: Iterable[ast.Node]) -> list[object]:
        return [self._shape(node) for node in nodes if not self._is_dictionary(node)]

    def _shape(self, node: ast.Node) -> object:
        match node:
            case ast.Paren(inner=inner) | ast.PParen(inner=inner) | ast.Annotated(inner=inner):
                return self._shape(inner)
            case ast.Var(name=name) | ast.Con(name=name) | ast.PVar(name=name) | ast.Name(name=name):
                return (
                    self._numbers.setdefault(name, len(self._numbers)) if is_local(name) else base_name(name)
                )
            case ast.Literal():
                return (node.value,)
            case ast.App():
                return self._call([node.function, *node.arguments])
            case ast.Infix():
                return self._call([node.operator, node.left, node.right])
            case ast.LeftSection():
                return self._call([node.operator, node.operand])
            case ast.FunctionBinding():
                return self._shapes([node.name, *node.alts])
        parts = self._shapes(children(node))
        return (
            parts[0] if len(parts) == 1 and isinstance(node, ast.Let | ast.Lambda) else (type(node), *parts)
        )

    def _call(self, nodes: list[ast.Node]) -> object:
        function, *arguments = self._shapes(nodes)
        if function in _CONVERSIONS and len(arguments) == 1 and isinstance(nodes[-1], ast.Literal):
            return arguments[0]
        for argument in arguments:
            function = ("apply", function, argument)
        return function
