"""One case before both sides, and how the outcome is named."""

from __future__ import annotations

import re
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from thih.limits import Limits
from thih.program.checked import Checked
from thih.program.workspace import Workspace
from tools.differential.departures import NEEDS_SIGNATURES, departure, signatures_for_hugs
from tools.differential.equivalence import Equivalence
from tools.differential.judges import PATIENCE, Hugs, Judge, Verdict


@dataclass(frozen=True)
class Case:
    """A module's text. Its imports are in the folder of its `origin`."""

    text: str
    origin: Path

    @property
    def folder(self) -> Path:
        return self.origin.resolve().parent


@dataclass(frozen=True)
class Outcome:
    """`kind` stays the same while a failure is shrunk; `detail` is for the reader."""

    kind: str
    is_failure: bool = False
    detail: str = ""


_GHCS_DEPTH = 200
"""A search that goes deeper than GHC would only costs time."""

BOTH_ACCEPT = Outcome("both accept")
BOTH_REJECT = Outcome("both reject")


class Comparison:
    def __init__(self, judge: Judge, scratch: Path) -> None:
        self._judge = judge
        self.workspace = Workspace(judge.dialect, limits=Limits(solver_depth=_GHCS_DEPTH))
        self._scratch = scratch
        self._numbers = count()

    def __call__(self, case: Case) -> Outcome:
        try:
            with _deadline():
                ours = self.workspace.check(case.text, case.origin.name, folder=case.folder)
        except _Hang:
            return Outcome("we hang", True)
        outcome = self._ask(case, ours)
        if outcome.is_failure and isinstance(self._judge, Hugs):
            self._judge.close()  # after many loads it may confuse the names of its own Prelude
            outcome = self._ask(case, ours)
        if not outcome.is_failure:
            return outcome
        if isinstance(self._judge, Hugs) and ours.status == "ok":
            signed = Case(case.text + signatures_for_hugs(ours), case.origin)
            if self._ask(signed, ours) == BOTH_ACCEPT:
                return Outcome(f"known: {NEEDS_SIGNATURES}")
        reason = departure(self._judge.dialect, f"{outcome.kind}\n{outcome.detail}", case.text)
        return Outcome(f"known: {reason}") if reason else outcome

    def _ask(self, case: Case, ours: Checked) -> Outcome:
        # Each file has a new name, as a judge may take an old one for a file that it has read already.
        path = self._scratch / f"Case{next(self._numbers)}{case.origin.suffix}"
        path.write_text(case.text, encoding="utf-8")
        theirs = self._judge.ask(path, case.folder, [b.name for b in ours.bindings if ours.status == "ok"])
        path.unlink()
        return _compare(ours, theirs)


def _compare(ours: Checked, theirs: Verdict) -> Outcome:
    errors = [d for d in ours.diagnostics if d.severity == "error"]
    if ours.status == "internal":
        return Outcome("internal error", True, "\n".join(map(str, errors)))
    if theirs.status == "hang":
        return Outcome("the judge hangs or crashes")
    if ours.status in ("unsupported", "limit"):
        return Outcome(f"{ours.status}, and the judge says {theirs.status}")
    if ours.status == theirs.status == "error":
        return BOTH_REJECT if errors[0].message else Outcome("an error without a message", True)
    if ours.status != "ok":
        return Outcome(f"we reject: {errors[0].code}", True, str(errors[0]))
    if theirs.status != "ok":
        gist = re.findall(r"[A-Za-z]+", re.sub(r"‘.*?’|\".*?\"", "", theirs.message))[:3]
        return Outcome(f"we accept: {' '.join(gist)}", True, theirs.message)
    found = {binding.name: binding.type for binding in ours.bindings}
    equivalence = Equivalence(ours)
    for name, expected in theirs.types.items():
        if name not in found:
            return Outcome("we give no type, and no error", True, name)
        if not equivalence.same(found[name], expected):
            return Outcome("types differ", True, f"{name} :: {found[name]}, not {expected}")
    return BOTH_ACCEPT


class _Hang(BaseException):
    """No `Exception`, which the checker would turn into a diagnostic."""


@contextmanager
def _deadline() -> Iterator[None]:
    def expire(*_: object) -> None:
        raise _Hang

    before = signal.signal(signal.SIGVTALRM, expire)
    signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
