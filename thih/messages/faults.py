"""Advice is a courtesy: a fault in it must never cost a program its verdict."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager

from thih.limits import LimitExceeded


@contextmanager
def optional() -> Iterator[None]:
    """Gives up the block at a limit or a fault of ours. With THIH_DEBUG set, a fault is raised again."""
    try:
        yield
    except (LimitExceeded, RecursionError):
        pass
    except Exception:
        if os.environ.get("THIH_DEBUG"):
            raise
