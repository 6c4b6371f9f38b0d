"""Haskell's type system in Python, for learners, teachers and authors of courseware.

The names in `__all__` are the public API. Each is imported when it is first used.
"""

from importlib import import_module

__version__ = "0.1.0"

TYPE_CHECKING = False  # as `typing`'s, which takes milliseconds to import
if TYPE_CHECKING:
    from thih.classes.api import (
        ClassError,
        add_class,
        add_inst,
        ambiguities,
        by_inst,
        by_super,
        candidates,
        default_subst,
        defaulted_preds,
        entail,
        initial_env,
        overlap,
        reduce,
        simplify,
        split,
        to_hnf,
        to_hnfs,
    )
    from thih.classes.environment import ClassEnv
    from thih.classes.reduction import in_hnf
    from thih.courseware.magic import load_ipython_extension
    from thih.courseware.session import Session
    from thih.diagnostics import Diagnostic, Edit, Fix, HaskellError
    from thih.explanation.explaining import Explanation, explain
    from thih.grading.authoring import ExerciseKind, register_kind
    from thih.grading.exporting import export
    from thih.grading.generator.generating import generate
    from thih.grading.gradebook import Gradebook
    from thih.grading.grading import grade
    from thih.grading.importers.attempts import AnswersError
    from thih.grading.marking import Marker, mark, mark_exercise
    from thih.grading.sheets import SheetError, load_sheet, parse_sheet
    from thih.grading.verdicts import Mark
    from thih.inference.results import Binding
    from thih.limits import LimitExceeded, Limits
    from thih.program.api import infer, type_of
    from thih.program.checked import Checked
    from thih.program.resident.workspace import ResidentWorkspace
    from thih.program.running import Run, run
    from thih.program.solving import Solution, solve
    from thih.program.translating import Translation, elaborate, specialize
    from thih.program.workspace import Workspace
    from thih.types.kinds import STAR, Kfun
    from thih.types.standard import fn, list_of, tuple_of
    from thih.types.subst import UnificationError, apply, compose, merge, quantify, tv
    from thih.types.terms import Pred, Scheme, TAp, TCon, TVar, Type
    from thih.types.unify import match, match_pred, mgu, mgu_pred
    from thih.worker import Worker

__all__ = [
    "STAR",
    "AnswersError",
    "Binding",
    "Checked",
    "ClassEnv",
    "ClassError",
    "Diagnostic",
    "Edit",
    "ExerciseKind",
    "Explanation",
    "Fix",
    "Gradebook",
    "HaskellError",
    "Kfun",
    "LimitExceeded",
    "Limits",
    "Mark",
    "Marker",
    "Pred",
    "ResidentWorkspace",
    "Run",
    "Scheme",
    "Session",
    "SheetError",
    "Solution",
    "TAp",
    "TCon",
    "TVar",
    "Translation",
    "Type",
    "UnificationError",
    "Worker",
    "Workspace",
    "add_class",
    "add_inst",
    "ambiguities",
    "apply",
    "by_inst",
    "by_super",
    "candidates",
    "compose",
    "default_subst",
    "defaulted_preds",
    "elaborate",
    "entail",
    "explain",
    "export",
    "fn",
    "generate",
    "grade",
    "in_hnf",
    "infer",
    "initial_env",
    "list_of",
    "load_ipython_extension",
    "load_sheet",
    "mark",
    "mark_exercise",
    "match",
    "match_pred",
    "merge",
    "mgu",
    "mgu_pred",
    "overlap",
    "parse_sheet",
    "quantify",
    "reduce",
    "register_kind",
    "run",
    "simplify",
    "solve",
    "specialize",
    "split",
    "to_hnf",
    "to_hnfs",
    "tuple_of",
    "tv",
    "type_of",
]

_HOMES = {
    "classes.environment": "ClassEnv",
    "classes.api": """
        ClassError add_class add_inst ambiguities by_inst by_super candidates default_subst
        defaulted_preds entail initial_env overlap reduce simplify split to_hnf to_hnfs
    """,
    "classes.reduction": "in_hnf",
    "courseware.magic": "load_ipython_extension",
    "courseware.session": "Session",
    "diagnostics": "Diagnostic Edit Fix HaskellError",
    "explanation.explaining": "Explanation explain",
    "grading.exporting": "export",
    "grading.authoring": "ExerciseKind register_kind",
    "grading.generator.generating": "generate",
    "grading.gradebook": "Gradebook",
    "grading.grading": "grade",
    "grading.importers.attempts": "AnswersError",
    "grading.marking": "Marker mark mark_exercise",
    "grading.sheets": "SheetError load_sheet parse_sheet",
    "grading.verdicts": "Mark",
    "inference.results": "Binding",
    "limits": "Limits LimitExceeded",
    "program.api": "infer type_of",
    "program.checked": "Checked",
    "program.resident.workspace": "ResidentWorkspace",
    "program.running": "Run run",
    "program.solving": "Solution solve",
    "program.translating": "Translation elaborate specialize",
    "program.workspace": "Workspace",
    "types.kinds": "STAR Kfun",
    "types.subst": "UnificationError apply compose merge quantify tv",
    "types.standard": "fn list_of tuple_of",
    "types.terms": "Pred Scheme TAp TCon TVar Type",
    "types.unify": "match match_pred mgu mgu_pred",
    "worker": "Worker",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                import_module("thih.bundle").use_bundle(home)
                found = getattr(import_module(f"thih.{home}"), name)
                if type(found) is type(__getattr__):  # See Note [A guest in the process].
                    found = import_module("thih.limits").guest(found)
                    found.__module__ = __name__  # where `pickle` will look for it
                return globals().setdefault(name, found)
        raise AttributeError(f"module 'thih' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
