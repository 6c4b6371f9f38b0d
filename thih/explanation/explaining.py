"""Explaining an expression, a binding or a whole module."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from thih.diagnostics import NOWHERE, Diagnostic, Source, Span, status_of
from thih.explanation.definitions import groups_in, owner_of, written
from thih.explanation.recorder import Recorder
from thih.explanation.sections import DEFAULT_METHOD, Section, section_of
from thih.inference.inferencer import Inferencer
from thih.inference.results import Definition
from thih.limits import DEFAULT_LIMITS, Limits, guests
from thih.program.api import check_source
from thih.program.checked import Checked
from thih.program.faults import diagnostics_for
from thih.program.workspace import Path, Workspace
from thih.record import record, replace
from thih.syntax import ast
from thih.types.names import base_name, prefix_form, unbracketed

METHODS = (DEFAULT_METHOD, "w", "constraints")

SIZE = 300
"""The steps, the judgements and the proofs that are shown of one group. All groups get twenty times that."""

_Target = tuple[Definition, ast.BindGroup, str]

Check = Callable[[type[Inferencer]], Checked]
"""Checks something with the inferencer that it is given."""


@guests
@record
class Explanation:
    """How types were found: a section for each binding group, then the `diagnostics` of the whole source.

    `omitted` counts the groups that were left out for their number.
    """

    source: Source
    sections: Sequence[Section]
    diagnostics: Sequence[Diagnostic]
    omitted: int = 0

    @property
    def status(self) -> str:
        return status_of(self.diagnostics)

    @property
    def remark(self) -> str:
        return f"{self.omitted:,} more definitions are left out; ask for one by name." if self.omitted else ""

    def text(self) -> str:
        """The sections, without the diagnostics."""
        from thih.explanation.text import to_text

        return to_text(self)

    def to_json(self) -> dict[str, object]:
        from thih.explanation.data import to_json

        return to_json(self)

    def html(self, *, fragment: bool = False) -> str:
        """A page that needs nothing else, or a `fragment` for a page that has the `css()`."""
        from thih.explanation.html import to_fragment, to_page

        return to_fragment(self) if fragment else to_page(self)

    @staticmethod
    def css() -> str:
        """Its rules touch only what is inside a fragment."""
        from thih.explanation.html import stylesheet

        return stylesheet()

    def latex(self, *, fragment: bool = False) -> str:
        """A document for pdflatex, or a `fragment` with only the trees, in mathematical notation."""
        from thih.explanation.latex import to_latex, to_trees

        return to_trees(self) if fragment else to_latex(self)

    @staticmethod
    def script() -> str:
        """JavaScript that starts the steppers of the fragments before it."""
        from thih.explanation.html import script

        return script()

    def short(self) -> Explanation:
        """The same without the steps and the proofs, to fit a slide."""
        return replace(self, sections=[section.brief() for section in self.sections])

    def __str__(self) -> str:
        return "\n".join(filter(None, [self.text(), *[str(diagnostic) for diagnostic in self.diagnostics]]))

    def __repr__(self) -> str:
        return f"<Explanation {self.source.name}: {self.status}, {len(self.sections)} sections>"

    def _repr_html_(self) -> str:
        from thih.explanation.html import script_for

        return f"<style>{self.css()}</style>{self.html(fragment=True)}{script_for(self)}"


def explain(
    source: str | bytes | os.PathLike[str] = "",
    *,
    expression: str | None = None,
    binding: str | None = None,
    method: str = DEFAULT_METHOD,
    size: int = SIZE,
    dialect: str = "ghc",
    prelude: Path | Source | None = None,
    include: Iterable[Path] = (),
    limits: Limits = DEFAULT_LIMITS,
    flags: Iterable[str] = (),
) -> Explanation:
    """Explain each binding of a module, given as text or as a `pathlib.Path`, or one, or an expression.

    Errors are reported in the result, not raised.
    """
    module = check_source(source, Workspace(dialect, prelude, include, limits, flags=flags))
    return explain_module(module, expression=expression, binding=binding, method=method, size=size)


def explain_module(
    module: Checked,
    *,
    expression: str | None = None,
    binding: str | int | None = None,
    method: str = DEFAULT_METHOD,
    size: int = SIZE,
) -> Explanation:
    """As `explain`, for a module that is checked already.

    A `binding` is `name` or `outer.name`, or an offset into a top-level definition or a method.
    """
    if expression is not None and binding is not None:
        raise ValueError("give an expression or a binding, not both")
    if size < 1:
        raise ValueError("the size must be above 0")
    if method not in METHODS:
        raise ValueError(f"the method must be one of {', '.join(METHODS)}, not {method!r}")
    if module.tree is None or (expression is not None and module.status != "ok"):
        return Explanation(module.source, [], module.diagnostics)
    if method != DEFAULT_METHOD:
        return _by_textbook(
            module if expression is None else module.expression(expression), binding, method, size
        )
    if expression is None:
        return explain_check(_again(module), binding, size)
    return explain_check(lambda ti: module.expression(expression, full=False, inferencer=ti), None, size)


def explain_check(check: Check, binding: str | int | None = None, size: int = SIZE) -> Explanation:
    """Explain what `check` checks."""
    module, recorder = _record(check)
    if recorder is None:
        return Explanation(module.source, [], module.diagnostics)
    faults = [d.span[0] for d in module.diagnostics if d.severity == "error" and d.source is module.source]

    def section(definition: Definition, group: ast.BindGroup, owner: str) -> Section:
        return section_of(recorder, definition, group, owner, size, faults)

    return _explanation(module, binding, _targets(module, binding), section, size)


def _by_textbook(module: Checked, binding: str | int | None, method: str, size: int) -> Explanation:
    """A local binding comes with the definition around it, which makes the context that it is typed in."""
    from thih.explanation.textbook.deriving import textbook_section

    refusals: dict[tuple[Span, str], Diagnostic] = {}

    def section(definition: Definition, group: ast.BindGroup, owner: str) -> Section:
        made, diagnostics = textbook_section(module, group, owner, method=method, size=size)
        refusals.update({(d.span, d.message): d for d in diagnostics if d not in module.diagnostics})
        return made

    wanted = {definition for definition, _, _ in _targets(module, binding)}
    result = _explanation(module, binding, [t for t in _top_level(module) if t[0] in wanted], section, size)
    return replace(result, diagnostics=[*result.diagnostics, *refusals.values()])


def _explanation(
    module: Checked,
    binding: str | int | None,
    targets: Sequence[_Target],
    section: Callable[[Definition, ast.BindGroup, str], Section],
    size: int,
) -> Explanation:
    diagnostics = list(module.diagnostics)
    if module.status == "internal":
        return Explanation(module.source, [], diagnostics)
    if isinstance(binding, str) and not targets:
        diagnostics.append(_not_found(module, binding))
    sections: list[Section] = []
    budget = 20 * size
    try:
        for target in targets:
            if budget > 0:
                sections.append(section(*target))
                budget -= len(sections[-1].steps) + 1
    except Exception as error:
        diagnostics += diagnostics_for(error, module.source)
    return Explanation(module.source, sections, diagnostics, len(targets) - len(sections))


def _targets(module: Checked, binding: str | int | None) -> list[_Target]:
    if isinstance(binding, str):
        return _named(module, binding)
    return [
        target
        for target in _top_level(module)
        if binding is None or any([b.span[0] <= binding <= b.span[1] for b in target[1].bindings])
    ]


def _again(module: Checked) -> Check:
    """Checks a module's source once more, in the same scope."""
    if parent := module.parent:
        return lambda inferencer: parent.extend(module.source, full=False, inferencer=inferencer)
    return lambda inferencer: module.workspace.complete(module.afresh(), None, inferencer)


def _record(check: Check) -> tuple[Checked, Recorder | None]:
    """The result of a check, and its recorder unless it stopped before inference."""
    made: list[Recorder] = []

    def start(*arguments: Any) -> Recorder:
        made.append(Recorder(*arguments))
        return made[0]

    factory: Any = start
    module = check(factory)
    if made:
        made[0].notice(module.inferred.problems)
    return module, made[0] if made else None


def _top_level(module: Checked) -> list[_Target]:
    return [(each, each.source, owner_of(each, module.source)) for each in written(module.inferred)]


def _named(module: Checked, binding: str) -> list[_Target]:
    """The top-level groups and methods with this name, or failing those the local ones."""
    name = unbracketed(binding)
    found = [target for target in _top_level(module) if name in _names(target[1])]
    for definition, top, _ in [] if found else _top_level(module):
        owner = ", ".join([prefix_form(n.name) for n in top.names]) or "a pattern binding"
        for group in [group.tree for group in groups_in(definition)[1:]]:
            if any(name in (own, *[f"{outer}.{own}" for outer in _names(top)]) for own in _names(group)):
                found.append((definition, group, owner))
    return found


def _names(group: ast.BindGroup) -> list[str]:
    return [base_name(name.name) for name in group.names]


def _not_found(module: Checked, binding: str) -> Diagnostic:
    from difflib import get_close_matches

    known = {
        name for each in written(module.inferred) for group in groups_in(each) for name in _names(group.tree)
    }
    hints = [f"did you mean `{name}`?" for name in get_close_matches(binding, sorted(known), 1)]
    hints = hints or ["a name from elsewhere can be explained as an expression, with `-e`"]
    message = f"no equation here defines `{binding}`"
    source = Source("", module.source.name)
    return Diagnostic("error", "undefined-name", message, source, NOWHERE, "", tuple(hints))
