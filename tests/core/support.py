from functools import cache

from thih.program.running import run_module
from thih.program.translating import elaborated, specialized
from thih.program.workspace import Workspace


@cache
def workspace(dialect="ghc"):
    return Workspace(dialect, full=True)


def module_of(source, dialect="ghc"):
    return workspace(dialect).check(source, "T.hs").require()


def sound(translation):
    assert translation.status == "ok", str(translation)
    return translation


def elaboration(source, dialect="ghc"):
    return sound(elaborated(module_of(source, dialect), check=True))


def specialization(source, *entries, keep=False):
    return specialized(module_of(source), entries or ["main"], keep_dictionaries=keep, check=True)


def definitions(translation, *, types=False):
    """The text of each binding, by its name."""
    return {item["name"]: item["core"] for item in sound(translation).to_json(types=types)["bindings"]}


def results(module, expression=None):
    """How the program ends at each stage, both checked."""
    return [
        run_module(module, expression, stage=stage, check=True) for stage in ("elaborated", "specialized")
    ]


def output(source, expression=None, dialect="ghc"):
    first, second = results(module_of(source, dialect), expression)
    assert (first.status, second.status) == ("ok", "ok"), f"{first}\n{second}"
    assert first.stdout == second.stdout
    return first.stdout
