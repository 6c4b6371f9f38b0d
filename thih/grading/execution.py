"""Marking many answers, here or on any executor. Where they are marked never changes their marks."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from thih.grading.exercises import Question
from thih.grading.marking import Marker
from thih.grading.verdicts import Mark
from thih.limits import Limits, guest

if TYPE_CHECKING:
    from concurrent.futures import Executor

Job = tuple[Question, str]
Progress = Callable[[int, int], None]
"""Hears how many distinct answers are marked, and of how many."""

# Each batch loads the prelude anew, which must stay a small part of its work.
_SMALLEST_BATCH, _LARGEST_BATCH, _BATCHES = 100, 2000, 32
_MOST_ON_WINDOWS = 61  # it cannot wait for more processes at once
_ANSWERS_IN_A_LAB = 25


@guest
def mark_batch(jobs: Sequence[Job], limits: Limits) -> list[Mark]:
    """The task that a worker runs. It needs nothing but its arguments, so it can be run again elsewhere."""
    marker = Marker(limits)
    return [marker.mark(question, answer) for question, answer in jobs]


def mark_all(
    jobs: Sequence[Job],
    marker: Marker,
    executor: Executor | None,
    progress: Progress,
    notify: Callable[[str], None],
) -> dict[Job, Mark]:
    """Whatever the executor fails to mark is marked here, and `notify` hears of it."""
    marks: dict[Job, Mark] = {}
    progress(0, len(jobs))
    if executor is not None:
        for batch, found in _run_batches(jobs, marker.limits, executor, notify):
            marks.update(zip(batch, found))
            progress(len(marks), len(jobs))
    for job in jobs:
        if job not in marks:
            marks[job] = marker.mark(*job)
            progress(len(marks), len(jobs))
    return marks


def _run_batches(
    jobs: Sequence[Job], limits: Limits, executor: Executor, notify: Callable[[str], None]
) -> Iterator[tuple[Sequence[Job], list[Mark]]]:
    from concurrent.futures import BrokenExecutor, CancelledError, as_completed

    def failed(error: BaseException) -> None:
        notify(f"a worker failed ({type(error).__name__}), so its answers were marked in this process")

    smallest = _SMALLEST_BATCH // (_ANSWERS_IN_A_LAB if any([q.tests for q, _ in jobs]) else 1)
    size = min(max(len(jobs) // _BATCHES, smallest), _LARGEST_BATCH)
    futures = {}
    try:
        try:
            for start in range(0, len(jobs), size):
                batch = jobs[start : start + size]
                futures[executor.submit(mark_batch, batch, limits)] = batch
        except BrokenExecutor as error:
            failed(error)
        for future in as_completed(futures):
            try:
                marks = future.result()
            except (Exception, CancelledError) as error:
                failed(error)
            else:
                yield futures[future], marks
    finally:
        for future in futures:
            future.cancel()


@contextmanager
def process_pool(jobs: int | None) -> Iterator[Executor]:
    """So many processes, or one for each core."""
    import signal
    from concurrent.futures import ProcessPoolExecutor

    if sys.platform == "win32":
        jobs = min(jobs or os.cpu_count() or 1, _MOST_ON_WINDOWS)
    # Ctrl-C reaches every process of the terminal, and only ours should answer it.
    with ProcessPoolExecutor(
        jobs, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    ) as pool:
        yield pool


@contextmanager
def dask_cluster(address: str, patience: float = 10) -> Iterator[Executor]:
    """The workers of a running scheduler, which itself sends a lost worker's batches to another."""
    from distributed import Client

    try:
        client = Client(address, timeout=patience, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise ConnectionError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, patience)
        except TimeoutError:
            raise ConnectionError(f"the Dask cluster at {address} has no workers") from None
        yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
