"""From a checked module to a Core program, at either stage."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from thih.core.language import Binding, Expr, Program
from thih.core.tables import View, classes_of, data_types_of, equations_of
from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.limits import DEFAULT_LIMITS, LimitExceeded
from thih.program.cache import freeze
from thih.program.checked import Checked
from thih.program.interface import Interface
from thih.syntax.toplevel import ClassDecl, DataDecl
from thih.types.evidence import Assumed, Evidence, Givens, Wanted
from thih.types.names import split_name
from thih.types.terms import Pred, Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator
    from thih.core.specialize.growth import NoSpecialization
    from thih.program.workspace import Workspace


def compile_module(module: Checked, shown: Checked | None = None) -> Program:
    """The elaborated program of a module that was checked with `full`. Raises HaskellError.

    What counts as the program's own is that of the module itself, or of one in it that is to be `shown`.
    """
    module, shown = module.require(), shown or module
    written, selectors = _elaborate(shown, shown.source)
    units: dict[Interface, Mapping[str, Binding]] = {shown: _by_name([*written, *selectors])}
    homes: dict[str, list[Interface]] = {}
    for each in (module, *module.closure):
        homes.setdefault(each.home, []).append(each)

    def unit(each: Interface) -> Mapping[str, Binding]:
        if each not in units:
            units[each] = _unit(each) if isinstance(each, Checked) else library_core(module.workspace, each)
        return units[each]

    def find(name: str) -> Binding | None:
        candidates = homes.get(split_name(name)[0], [])
        for each in [each for each in candidates if name in each.declared.values] or candidates:
            if name in unit(each):
                return unit(each)[name]
        return None

    def prove(pred: Pred) -> Expr | None:
        proof = _prove(module, pred, ())
        return _elaborator(module, Report(module.source)).dictionary(proof) if proof else None

    def improve(preds: Sequence[Pred]) -> Iterable[tuple[Type, Type]]:
        from thih.classes.facts import Facts
        from thih.classes.refinement import refined

        facts = Facts(module.env.class_env, module.limits).extended([Assumed(pred) for pred in preds])
        return refined(facts).rewrites.items()

    assert shown.tree
    env, decls = module.env, shown.tree.body.decls
    return Program(
        View(find, lambda: [name for modules in homes.values() for each in modules for name in unit(each)]),
        [binding.name for binding in written],
        data_types_of(env),
        env.constructors,
        classes_of(env),
        equations_of(env),
        [decl.name.name for decl in decls if isinstance(decl, DataDecl | ClassDecl)],
        prove,
        improve,
    )


def specialize_program(
    module: Checked,
    entries: Sequence[str],
    *,
    keep_dictionaries: bool = False,
    program: Program | None = None,
) -> Program:
    """The specialized program, from these resolved names. `program` is the elaborated one, if it is at hand.

    Raises HaskellError.
    """
    from thih.core.specialize.growth import NoSpecialization
    from thih.core.specialize.specializer import specialize

    try:
        return specialize(program or compile_module(module), entries, module.limits, keep_dictionaries)
    except NoSpecialization as refusal:
        report = _explain(module, refusal)
    except LimitExceeded as exceeded:
        report = Report(Source("", module.source.name))
        report.limit(NOWHERE, exceeded)
    raise HaskellError(report.diagnostics)


def library_core(workspace: Workspace, library: Interface) -> Mapping[str, Binding]:
    """A library module's bindings, from the cache if they are there. Each is unpickled on first use."""

    def build() -> Mapping[str, Binding]:
        module = workspace.libraries.check(library.name).require()
        return freeze(_unit(module, Source(module.source.text, f"{library.name.replace('.', '/')}.hs")))

    return workspace.libraries.cached(library, "core", build, ("core",))


def _unit(module: Checked, source: Source | None = None) -> Mapping[str, Binding]:
    written, selectors = _elaborate(module, source or module.source)
    return _by_name([*written, *selectors])


def _by_name(bindings: Sequence[Binding]) -> dict[str, Binding]:
    return {binding.name: binding for binding in bindings}


def _elaborator(module: Checked, report: Report) -> Elaborator:
    from thih.core.elaborate.elaborator import Elaborator

    truth = module.rebound.get("True", "Prelude.True")
    if "Bool" in module.rebound and "True" not in module.rebound:  # a course's own, with other names
        boolean = data_types_of(module.env).get(module.rebound["Bool"])
        truth = boolean.constructors[-1] if boolean and boolean.constructors else truth
    limits = DEFAULT_LIMITS if module.is_library else module.limits
    return Elaborator(module.env, report, truth, module.is_library, limits)


def _elaborate(module: Checked, source: Source) -> tuple[list[Binding], list[Binding]]:
    from thih.core.elaborate.declarations import elaborate_module

    assert module.tree
    report = Report(source)
    found = elaborate_module(
        _elaborator(module, report), module.tree, lambda p, givens: _prove(module, p, givens)
    )
    if report.errors:
        raise HaskellError(report.diagnostics)
    return found


def _prove(module: Checked, pred: Pred, givens: Sequence[Assumed]) -> Evidence | None:
    from thih.classes.solver import Solver

    wanted = Wanted(pred, Givens(givens) if givens else None)
    outcome = Solver(module.env.class_env, module.limits).solve([wanted], 0)
    return None if outcome.stuck or outcome.failed else wanted


def _explain(module: Checked, refusal: NoSpecialization) -> Report:
    """The refusal, at the last call of its chain that the user wrote."""
    sources = {each.home: each.source for each in module.written_modules()}
    places = [(sources.get(split_name(c.template.origin)[0]), c.template.span) for c in refusal.chain]
    source, span = next(((s, span) for s, span in reversed(places) if s), (module.source, NOWHERE))
    report = Report(source)
    hints = [
        "the chain of calls is" + "".join([f"\n          {step}" for step in refusal.steps()]),
        "--keep-dictionaries leaves just these dictionaries in place",
    ]
    report.error("limit", span, f"no finite specialization exists: {refusal.reason}", hints=hints)
    return report
