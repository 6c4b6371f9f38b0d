"""What the search for fixes needs to know of a module."""

from __future__ import annotations

from collections.abc import Sequence

from thih.diagnostics import Diagnostic, Report, Source
from thih.inference.inferencer import Inferencer
from thih.limits import guest
from thih.messages.excerpts import Setting
from thih.static import TYPE_CHECKING
from thih.syntax.literate import unlit

if TYPE_CHECKING:
    from thih.program.checked import Checked

_SLIPS = (
    "parse-error",
    "undefined-name",
    "missing-binding",
    "constructor-arity",
    "equation-arity",
    "missing-extension",
)
_START = 1_500
"""What it costs to start the check of a whole module, in characters."""


@guest
def mend_slips(module: Checked, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """Give fixes to errors of syntax and scope. It needs no tree, so it serves a module checked in parts."""
    slips = [d for d in diagnostics if d.code in _SLIPS and d.severity == "error" and not d.fixes]
    if slips and (setting := setting_of(module)):
        from thih.messages.slips import with_fixes

        return with_fixes(setting, diagnostics, slips)
    return diagnostics


def setting_of(module: Checked) -> Setting | None:
    """None where nobody would read a fix: in a trial, a library, or a source that we have made up."""
    source = module.source
    if module.is_trial or module.is_library or source.name == "<prompt>":
        return None

    def recheck(text: str) -> Sequence[Diagnostic]:
        trial = module.afresh(Source(text, source.name))
        trial.is_trial = True
        return module.workspace.complete(trial, False, Inferencer).own_diagnostics

    # Imports are checked anew with it, and any that have errors would start searches of their own.
    imports = [] if module.parent else module.written_modules()[:-1]
    weight = _START + sum([len(each.source.text) for each in (module, *imports)])
    is_fit = not module.is_expression and all(
        [not each.diagnostics or each.status == "ok" for each in imports]
    )
    return Setting(
        source,
        unlit(source.text, Report(source)) if source.name.endswith(".lhs") else source.text,
        module.is_expression,
        module.home,
        module.workspace.dialect,
        module.extensions - {"MonomorphismRestriction"} if module.is_expression else module.extensions,
        module.rebound,
        module.scope,
        module.workspace.libraries.catalogue,
        module.env,
        module.limits,
        recheck,
        weight if is_fit else 1 << 30,
    )
