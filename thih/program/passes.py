"""The passes that fill in a `Checked`, once its source is parsed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from thih.diagnostics import Report
from thih.inference.inferencer import Inferencer
from thih.inference.module import infer_module
from thih.limits import DEFAULT_LIMITS
from thih.program.interface import Interface
from thih.scope.imports import NOTHING_KNOWN
from thih.scope.module import resolve_module
from thih.syntax.toplevel import Import

if TYPE_CHECKING:
    from thih.program.checked import Checked

_REBINDABLE = """
    fromInteger fromRational negate == >>= >> fail enumFrom enumFromThen enumFromTo enumFromThenTo
    Bool True False Num
"""


@contextmanager
def reporting(module: Checked) -> Iterator[Report]:
    """The report for the passes over a module. An exception ends up in it too."""
    report = Report(module.source)
    try:
        yield report
    except Exception as error:
        from thih.program.faults import diagnostics_for

        report.diagnostics += diagnostics_for(error, module.source)
        module.bindings, module.exports = [], NOTHING_KNOWN
    module.diagnostics += sorted(report.diagnostics, key=lambda diagnostic: diagnostic.span[0])


def resolve(
    module: Checked,
    report: Report,
    imports: Sequence[tuple[Import, Interface | None]],
    *,
    is_prelude: bool = False,
) -> None:
    """Resolve the `tree`, given what each of its imports stands for."""
    assert module.tree
    module.extensions = module.tree.extensions
    module.imports = list(dict.fromkeys([*module.imports, *[other for _, other in imports if other]]))
    offered = [(decl, other.exports if other else NOTHING_KNOWN) for decl, other in imports]
    shadow = is_prelude or module.parent is not None
    module.exports = resolve_module(
        module.resolver(report), module.tree, module.name, module.home, offered, shadow=shadow
    )
    if is_prelude:
        own = module.scope.values.own | module.scope.types.own
        module.rebound = {base: own[base].name for base in _REBINDABLE.split() if base in own}


def infer(
    module: Checked, report: Report, full: bool | None, inferencer: type[Inferencer] | None = None
) -> None:
    """Type the resolved `tree`. `full` and `inferencer` may be None, for the usual ones."""
    assert module.tree
    module.bindings = infer_module(
        module.tree,
        module.home,
        module.env,
        report,
        limits=DEFAULT_LIMITS if module.is_library else module.limits,
        full=module.workspace.full if full is None else full,
        rebound=module.rebound,
        inferencer=inferencer or Inferencer,
    )
