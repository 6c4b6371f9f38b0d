"""Kinds, types and classes, from the fast engine's form to the paper's and back."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from thih import paper
from thih.classes.environment import ClassEnv
from thih.diagnostics import NOWHERE, Span
from thih.types import standard, terms
from thih.types.entities import Clause
from thih.types.kinds import STAR, Kfun, Kind, KVar
from thih.types.names import base_name


class Outside(Exception):
    """Haskell that the paper's language cannot express."""

    def __init__(self, what: str, span: Span = NOWHERE) -> None:
        super().__init__(f"the language of Typing Haskell in Haskell has no {what}")
        self.span = span


def paper_name(resolved: str) -> paper.Id:
    """The Prelude's names lose their module, since the paper says `Num` and `Bool`."""
    return resolved.removeprefix("Prelude.")


class Converter:
    """`ce` gains each class when a predicate first names it, so an unused class is never in the way."""

    def __init__(self, class_env: ClassEnv) -> None:
        self._source = class_env
        self._classes: dict[paper.Id, paper.Class] = {}
        self._constructors: dict[paper.Id, terms.Type] = {}
        self._class_names: dict[paper.Id, str] = {}
        self.ce = paper.ClassEnv(self._classes, [self.type(t) for t in class_env.defaults])

    def kind(self, kind: Kind) -> paper.Kind:
        if isinstance(kind, Kfun):
            return paper.Kfun(self.kind(kind.argument), self.kind(kind.result))
        # A library type that takes arguments of any kind is used at `*`, as in Haskell 98.
        if kind is not STAR and not isinstance(kind, KVar):
            raise Outside(f"kind `{kind}`")
        return paper.STAR

    def type(self, t: terms.Type) -> paper.Type:
        match t := terms.resolve(t):
            case terms.TAp():
                return paper.TAp(self.type(t.left), self.type(t.right))
            case terms.TVar():
                return paper.TVar(t.name, self.kind(t.kind))
            case terms.TCon():
                self._constructors[paper_name(t.name)] = t
                return paper.TCon(paper_name(t.name), self.kind(t.kind))
            case terms.TFam():
                raise Outside(f"type families, such as `{base_name(t.name)}`")
        raise Outside(f"types such as `{t}`")

    def pred(self, p: terms.Pred) -> paper.Pred:
        if len(p.types) != 1 or not p.holds:
            raise Outside(f"constraints such as `{p}`: a class has one parameter")
        return paper.IsIn(self.load_class(p.name), self.type(p.types[0]))

    def scheme(self, scheme: terms.Scheme) -> paper.Scheme:
        return self.closed(scheme.context, scheme.type)

    def closed(self, context: Sequence[terms.Pred], t: terms.Type) -> paper.Scheme:
        qt = paper.Qual([self.pred(p) for p in context], self.type(t))
        return paper.quantify(paper.tv(qt), qt)

    def load_class(self, resolved: str) -> paper.Id:
        name = paper_name(resolved)
        if name not in self._classes:
            declared = self._source.classes[resolved]
            self._class_names[name] = resolved
            self._classes[name] = loaded = paper.Class([], [])
            try:
                for p in declared.supers:
                    if p.types != declared.parameters:
                        raise Outside(f"superclasses such as `{p}`")
                    loaded.supers.append(self.pred(p).name)
                for clause in [c for chain in self._source.chains(resolved) for c in chain.clauses]:
                    self._load_instance(loaded, clause)
            except Outside:
                del self._classes[name]
                raise
        return name

    def _load_instance(self, owner: paper.Class, clause: Clause) -> None:
        if clause.overlap:
            raise Outside(f"overlapping instances, such as `{clause.head}`")
        # The paper's search for a proof ends only because each step makes the type smaller.
        size = clause.head.types[0].size
        if all(len(p.types) == 1 and p.types[0].size < size for p in clause.hypotheses):
            # An instance that the paper cannot hold matters only to a program that uses it.
            with suppress(Outside):
                hypotheses = [self.pred(p) for p in clause.hypotheses]
                owner.insts.append(paper.Qual(hypotheses, self.pred(clause.head)))

    def back(self, scheme: paper.Scheme) -> terms.Scheme:
        """A closed scheme as the rest of thih knows it."""
        variables = [terms.TVar(f"#{n}", _kind_back(kind)) for n, kind in enumerate(scheme.kinds)]

        def convert(t: paper.Type) -> terms.Type:
            match t:
                case paper.TAp(left, right):
                    return terms.TAp(convert(left), convert(right))
                case paper.TGen(n):
                    return variables[n]
                case paper.TCon(name, kind):
                    known = self._constructors.get(name)
                    return known or terms.TCon(
                        f"Prelude.{name}" if name.isalnum() else name, _kind_back(kind)
                    )
            return standard.arbitrary(_kind_back(paper.kind(t)))

        context = [terms.Pred(self._class_names[p.name], (convert(p.type),)) for p in scheme.qual.preds]
        return terms.Scheme(tuple(variables), tuple(context), convert(scheme.qual.head))


def _kind_back(kind: paper.Kind) -> Kind:
    return Kfun(_kind_back(kind.argument), _kind_back(kind.result)) if isinstance(kind, paper.Kfun) else STAR
