"""From a checked module to a Core program, at either stage."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from thih.core.built_in import built_in_binding
from thih.core.language import Binding, Expr, Program
from thih.core.tables import View, classes_of, data_types_of, equations_of
from thih.diagnostics import NOWHERE, HaskellError, Report, Source
from thih.limits import DEFAULT_LIMITS, LimitExceeded
from thih.program.cache import freeze
from thih.program.checked import Checked
from thih.program.interface import Interface
from thih.program.libraries import public_name
from thih.program.sources import INTERFACE
from thih.syntax.toplevel import ClassDecl, DataDecl, PatternDecl
from thih.types.evidence import Assumed, Evidence, Implication, Wanted
from thih.types.names import split_name
from thih.types.terms import Pred, Type

if TYPE_CHECKING:
    from thih.core.elaborate.elaborator import Elaborator
    from thih.core.elaborate.required import Supplier
    from thih.core.specialize.growth import NoSpecialization
    from thih.program.workspace import Workspace

Units = Callable[[Interface], Mapping[str, Binding]]
"""The bindings of each module."""


def compile_module(module: Checked, shown: Checked | None = None) -> Program:
    """The elaborated program of a module that was checked with `full`. Raises HaskellError.

    What counts as the program's own is that of the module itself, or of one in it that is to be `shown`.
    """
    module, shown = module.require(), shown or module
    units: dict[Interface, Mapping[str, Binding]] = {}
    homes = _by_home([module, *module.closure])

    def unit(each: Interface) -> Mapping[str, Binding]:
        if each not in units:
            units[each] = (
                _unit(each, each.source, unit)
                if isinstance(each, Checked)
                else library_core(module.workspace, each)
            )
        return units[each]

    written, selectors = _elaborate(shown, shown.source, unit)
    units[shown] = _by_name([*written, *selectors])

    def prove(pred: Pred) -> Expr | None:
        proof = _prove(module, pred, None)
        if proof is None:
            return None
        el = _elaborator(module, Report(module.source))
        found = el.dictionary(proof)
        if module.env.class_env.has_requirements:
            found = _supplier(el, module, [module, *module.closure], unit).expr(found)
        if el.report.errors:
            raise HaskellError(el.report.diagnostics)
        return found

    def improve(preds: Sequence[Pred]) -> Iterable[tuple[Type, Type]]:
        from thih.classes.givens import Givens
        from thih.classes.refinement import refined

        givens = Givens(module.env.class_env, module.limits).extended([Assumed(pred) for pred in preds])
        return refined(givens).rewrites.items()

    assert shown.tree
    env, decls = module.env, shown.tree.body.decls
    return Program(
        View(
            lambda name: built_in_binding(name) or _find(name, homes, unit),
            lambda: [name for modules in homes.values() for each in modules for name in unit(each)],
        ),
        [binding.name for binding in written],
        data_types_of(env),
        env.constructors,
        classes_of(env),
        equations_of(env),
        [decl.name.name for decl in decls if isinstance(decl, DataDecl | ClassDecl)]
        + [decl.outcomes[0] for decl in decls if isinstance(decl, PatternDecl)],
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
        source = Source(module.source.text, f"{library.name.replace('.', '/')}.hs")
        return freeze(_unit(module, source, lambda each: library_core(workspace, each)))

    return workspace.libraries.cached(library, "core", build, ("core",))


def _by_home(modules: Iterable[Interface]) -> dict[str, list[Interface]]:
    homes: dict[str, list[Interface]] = {}
    for each in modules:
        homes.setdefault(each.home, []).append(each)
    return homes


def _find(name: str, homes: Mapping[str, Sequence[Interface]], unit: Units) -> Binding | None:
    candidates = homes.get(split_name(name)[0], [])
    for each in [each for each in candidates if name in each.declared.values] or candidates:
        if name in unit(each):
            return unit(each)[name]
    return None


def _unit(module: Checked, source: Source, unit: Units) -> Mapping[str, Binding]:
    written, selectors = _elaborate(module, source, unit)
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


def _supplier(el: Elaborator, module: Checked, others: Iterable[Interface], unit: Units) -> Supplier:
    from thih.core.elaborate.required import Supplier

    homes = _by_home([m for m in others if isinstance(m, Checked) and m.env.class_env.has_requirements])
    return Supplier(el, lambda p, givens: _prove(module, p, givens), lambda name: _find(name, homes, unit))


def _elaborate(module: Checked, source: Source, unit: Units) -> tuple[list[Binding], list[Binding]]:
    from thih.core.elaborate.declarations import elaborate_module

    assert module.tree
    report = Report(source)
    el = _elaborator(module, report)
    written, selectors = elaborate_module(
        el, module.tree, module.inferred, lambda p, givens: _prove(module, p, givens)
    )
    if module.env.class_env.has_requirements:
        written = _supplier(el, module, module.closure, unit).module(written)
    if report.errors:
        raise HaskellError(report.diagnostics)
    if module.source.name.endswith(INTERFACE):
        from thih.core.absent import mark_absent

        written = mark_absent(written, module.tree, public_name(module.name))
    return written, selectors


def _prove(module: Checked, pred: Pred, givens: Implication | None) -> Evidence | None:
    from thih.classes.solver import Solver

    wanted = Wanted(pred, givens)
    outcome = Solver(module.env.class_env, module.limits).solve([wanted], 0)
    return None if outcome.stuck or outcome.failed else wanted


def _explain(module: Checked, refusal: NoSpecialization) -> Report:
    """The refusal, at the last call of its chain that the user wrote."""
    sources = {each.home: each.source for each in module.written_modules()}
    places = [(sources.get(split_name(origin)[0]), span) for origin, span in refusal.places]
    source, span = next(((s, span) for s, span in places if s), (module.source, NOWHERE))
    report = Report(source)
    hints = [
        "the chain of calls is" + "".join([f"\n          {step}" for step in refusal.steps()]),
        "--keep-dictionaries leaves just these dictionaries in place",
    ]
    report.error("limit", span, f"no finite specialization exists: {refusal.reason}", hints=hints)
    return report
