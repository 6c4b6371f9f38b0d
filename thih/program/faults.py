"""Exceptions as diagnostics, so that one file's trouble stays its own."""

from __future__ import annotations

import os

from thih import __version__
from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Report, Source, Unsupported
from thih.limits import LimitExceeded


def diagnostics_for(error: Exception, source: Source) -> list[Diagnostic]:
    """What to tell the user of an exception. With THIH_DEBUG set, a fault of ours is raised again."""
    report = Report(Source("", source.name))
    if isinstance(error, HaskellError):
        return list(error.diagnostics)
    if isinstance(error, LimitExceeded):
        report.limit(NOWHERE, error)
    elif isinstance(error, Unsupported):
        report.unsupported(NOWHERE, str(error))
    elif isinstance(error, MemoryError) or _lacks_a_frame(error):
        report.error("limit", NOWHERE, "this needs more memory than there is")
    elif os.environ.get("THIH_DEBUG"):
        raise error
    else:
        import traceback

        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{os.path.basename(frame.filename)}:{frame.lineno}"
        report.error(
            "internal",
            NOWHERE,
            "this is a fault in thih, not in your program",
            hints=[
                f"please report it: thih {__version__}, {place}, {type(error).__name__}: {str(error)[:200]}"
            ],
        )
    return report.diagnostics


def _lacks_a_frame(error: Exception) -> bool:
    """This is how Python 3.11 says that it has no memory for one more call."""
    return isinstance(error, SystemError) and "without" in str(error) and "exception" in str(error)
