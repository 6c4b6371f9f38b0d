"""What the translation of a term needs to know of the module around it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import count
from typing import TypeVar

from thih import paper
from thih.diagnostics import NOWHERE, HaskellError, Report, Span
from thih.inference.declarations.signatures import read_scheme
from thih.paper.bridge.types import Converter, Outside, paper_name
from thih.program.checked import Checked
from thih.syntax import ast
from thih.types.entities import Constructor
from thih.types.names import base_name, is_local

T = TypeVar("T")

_OTHER_RULES = frozenset(
    [
        "ExtendedDefaultRules",
        "InstanceChains",
        "MonadComprehensions",
        "MonoLocalBinds",
        "NumDecimals",
        "OverloadedLists",
        "OverloadedStrings",
        "PartialTypeSignatures",
        "PatternSynonyms",
        "RebindableSyntax",
        "UndecidableInstances",
    ]
)
"""The extensions that change the types of plain Haskell 98 syntax."""


class Context:
    """The `variables` are the top-level names that are being typed. Any other has its scheme already."""

    def __init__(self, module: Checked, variables: Collection[str]) -> None:
        for extension in sorted(module.extensions & _OTHER_RULES):
            raise Outside(f"`{extension}`")
        for name in module.rebound:
            raise Outside(f"way to take `{name}` from a course's own prelude")
        self.module = module
        self.variables = variables
        self.types = Converter(module.env.class_env)
        self.scoped: Collection[str] = ()
        """The type variables that an enclosing class or instance would lend to a signature."""
        self._places: dict[int, tuple[object, Span]] = {}
        self._serials = count(1)
        for name in ("Eq", "Num", "Fractional", "Integral"):  # literals ask for these
            self.types.load_class(f"Prelude.{name}")

    def at(self, span: Span, term: T) -> T:
        """Notes where a term comes from. It is held too, so that no other can take over its `id`."""
        self._places.setdefault(id(term), (term, span))
        return term

    def place(self, term: object) -> Span | None:
        """None for a term that the translation made up."""
        return self._places.get(id(term), (None, None))[1]

    def fresh_name(self, stem: str) -> paper.Id:
        return f"{stem}#0{next(self._serials)}"

    def name(self, resolved: str, span: Span) -> paper.Expr:
        if is_local(resolved) or resolved in self.variables:
            return self.at(span, paper.Var(resolved))
        if resolved not in self.module.env.values:
            raise self._faulty(resolved, span)
        with placed(span):
            scheme = self.types.scheme(self.module.env.values[resolved])
        return self.at(span, paper.Const(paper.Assump(paper_name(resolved), scheme)))

    def declared(self, constructor: str, span: Span) -> Constructor:
        if (found := self.module.env.constructors.get(constructor)) is None:
            raise self._faulty(constructor, span)
        if found.synonym:
            raise Outside(f"pattern synonyms, such as `{base_name(found.name)}`", span)
        if found.existentials or found.context:
            raise Outside(
                f"constructors that hide a type or a constraint, as `{base_name(found.name)}` does", span
            )
        return found

    def constructor(self, name: str, span: Span) -> paper.Assump:
        with placed(span):
            return paper.Assump(paper_name(name), self.types.scheme(self.declared(name, span).scheme))

    def signature(self, written: ast.Qualified) -> paper.Scheme:
        if written.binders is not None:
            raise Outside("`forall` in a signature", written.span)
        report = Report(self.module.source)
        scheme = read_scheme(self.module.inferencer(report), written)
        if scheme is None:
            raise HaskellError(report.diagnostics or self.module.diagnostics)
        if any(base_name(v.name) in self.scoped for v in scheme.variables):
            raise Outside("scoped type variables", written.span)
        with placed(written.span):
            return self.types.scheme(scheme)

    def _faulty(self, resolved: str, span: Span) -> HaskellError:
        report = Report(self.module.source)
        report.error("depends-on-error", span, f"the definition of `{base_name(resolved)}` has an error")
        return HaskellError(report.diagnostics)


@contextmanager
def placed(span: Span) -> Iterator[None]:
    """Gives a place to a refusal that has none yet."""
    try:
        yield
    except Outside as outside:
        outside.span = span if outside.span == NOWHERE else outside.span
        raise
