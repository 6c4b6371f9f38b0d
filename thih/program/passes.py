"""The passes that fill in a `Checked`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from thih.diagnostics import EXIT_CODES, Diagnostic, Report, Span, status_of
from thih.inference.inferencer import Inferencer
from thih.inference.module import infer_module
from thih.limits import DEFAULT_LIMITS, RESERVE
from thih.program.interface import Interface
from thih.program.sources import INTERFACE
from thih.scope.imports import NOTHING_KNOWN
from thih.scope.module import resolve_module
from thih.static import TYPE_CHECKING
from thih.syntax.extensions import LACKING
from thih.syntax.parser import parse_module
from thih.syntax.pragmas import read_options
from thih.syntax.regions import Outline
from thih.syntax.toplevel import Import
from thih.types.names import COERCIBLE, base_name
from thih.warnings.checking import OF_USAGE, check_definitions, check_usage

if TYPE_CHECKING:
    from thih.program.checked import Checked

CHECK = "THIH_CHECK"
"""With this environment variable set, the evidence of every module that is accepted is checked."""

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
        RESERVE.clear()
        from thih.program.faults import diagnostics_for

        report.diagnostics += diagnostics_for(error, module.source)
        module.bindings, module.exports = [], NOTHING_KNOWN
    module.own_diagnostics = finished(module, report.diagnostics)
    module.diagnostics = list(module.own_diagnostics)


def finished(module: Checked, diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """What the passes found, as the user gets it: in source order, and as the module's options have it."""
    found = sorted(diagnostics, key=lambda diagnostic: diagnostic.span[0])
    if module.source.name.endswith(INTERFACE):  # Most warnings would be about the definitions that it lacks.
        found = [diagnostic for diagnostic in found if diagnostic.severity == "error"]
    if found and not LACKING.isdisjoint(module.extensions):
        from thih.syntax.lacking import excused

        found = list(excused(found, module.extensions))
    if status_of(found) == "error":
        from thih.program.mending import mend_slips

        found = mend_slips(module, found)
    return beside_refusals(module.flags.select(found))


def beside_refusals(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """What we lack may be just what the rest of a program needs, so a refusal brings no other error."""
    if not any([d.code == "unsupported" for d in diagnostics]):
        return diagnostics
    return [d for d in diagnostics if d.code in EXIT_CODES or d.code == "package-description"]


def parse(module: Checked, report: Report, regions: Sequence[Span] | None = None) -> Outline:
    """Fill in the `tree`, of all the source or of some `regions`, and the flags that its pragmas choose."""
    outline = Outline([])
    module.tree = parse_module(
        module.source,
        report,
        module.workspace.dialect,
        limits=module.limits,
        literate=module.source.name.endswith(".lhs"),
        extensions=module.options.extensions,
        macros=module.options.macros,
        regions=regions,
        outline=outline,
    )
    module.flags = module.options.flags.after([*read_options(outline.text), *module.workspace.last_flags])
    return outline


def resolve(
    module: Checked,
    report: Report,
    imports: Sequence[tuple[Import, Interface | None]],
    *,
    is_prelude: bool = False,
) -> None:
    """Resolve the `tree`, given what each of its imports stands for."""
    assert module.tree
    if module.source.name.endswith(INTERFACE):
        from thih.syntax.bodiless import supply_bodies

        supply_bodies(module.tree)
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
    limits = DEFAULT_LIMITS if module.is_library else module.limits
    full = module.workspace.full if full is None else full
    ti = (inferencer or Inferencer)(
        module.tree, module.home, module.env, report, limits, full, module.rebound
    )
    if COERCIBLE in module.env.class_env.classes:
        from thih.inference.representations import Representations

        module.env.class_env.representations = Representations(
            module.env, lambda owner, c: module.scope.values.member(owner, base_name(c.name)) is not None
        )
    inferred = module.inferred = infer_module(ti)
    module.bindings = list(inferred.bindings)
    if inferred.all_problems or any([d.code == "suspicious-context" for d in report.diagnostics]):
        from thih.messages.reporter import report_problems
        from thih.program.mending import setting_of

        report_problems(ti, inferred, setting_of(module))
    if (
        module.workspace.checks_evidence
        and not report.errors
        and all([d.is_sound for d in inferred.definitions])
    ):
        from thih.inference.soundness import check_module

        check_module(module.env.class_env, inferred, ti.deferred)


def defer(module: Checked, report: Report, full: bool | None, inferencer: type[Inferencer] | None) -> None:
    """Make warnings of the errors that the module's flags defer, and type it in spite of them."""

    def infer_again(again: Report) -> None:
        module.forget_declarations()
        infer(module, again, full, inferencer)

    if module.tree and module.flags.deferred and report.errors:
        from thih.program.deferring import defer_errors

        defer_errors(module.tree, module.flags.deferred, report, infer_again)


def warn(module: Checked, report: Report) -> None:
    """As in GHC, a module with errors is spared the warnings, many of which the errors would cause."""
    if not module.tree or report.errors:
        return
    tree, enabled = module.tree, module.flags.enabled
    check_definitions(tree, module.scope, module.env, module.inferred, enabled, report)
    if enabled & OF_USAGE and not module.parent:
        from thih.warnings.usage import usage_of

        usages = [usage_of(decl, module.source, module.scope) for decl in tree.body.decls]
        check_usage(tree, usages, module.scope, module.exports, enabled, report)
