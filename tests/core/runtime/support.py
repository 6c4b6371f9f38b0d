from functools import cache
from pathlib import Path

from thih.limits import Limits
from thih.program.running import STAGES, run_module
from thih.program.workspace import Workspace

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.hs"))


@cache
def workspace(steps=None):
    return Workspace(limits=Limits(steps=steps), full=True)


def run_both(source, expression=None, *, steps=None, **options):
    """The result, which must be the same at both stages."""
    module = workspace(steps).check(source, "T.hs")
    first, second = [run_module(module, expression, stage=stage, check=True, **options) for stage in STAGES]
    assert first.to_json() == second.to_json()
    return second


def output(source, expression=None, **options):
    result = run_both(source, expression, **options)
    assert result.status == "ok", str(result)
    return result.stdout


def error(source, expression=None, **options):
    """The line, column and text of the error with which a program stops."""
    result = run_both(source, expression, **options)
    (diagnostic,) = [d for d in result.diagnostics if d.severity == "error"]
    assert (result.status, result.exit_code, diagnostic.code) == ("error", 1, "runtime-error")
    return diagnostic.line, diagnostic.column, diagnostic.message
