"""Checking small programs in process, over libraries that are loaded once."""

from functools import cache

from thih.program.workspace import Workspace


@cache
def workspace(dialect="ghc"):
    return Workspace(dialect)


def check(text, dialect="ghc"):
    return workspace(dialect).check(text)


def check_files(folder, files, dialect="ghc"):
    """Write the files, and check the first."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return workspace(dialect).load(folder / next(iter(files)))


def errors(module):
    return [d.code for d in module.diagnostics if d.severity == "error"]


def types(module):
    return {binding.name: binding.type for binding in module.bindings}
