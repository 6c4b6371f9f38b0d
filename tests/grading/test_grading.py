import io
import json
import multiprocessing
import threading
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

import thih
from tests.grading.support import EXAMPLES, NARROW, QUIZ, RIGHT, grade, verdicts
from thih.cli import main
from thih.grading.execution import dask_cluster, process_pool
from thih.grading.progress import ProgressBar

ATTEMPTS = [
    ["student", "submitted", "1", "2"],
    ["x", "2026-01-05 9:30", *RIGHT],
    ["x", "2026-01-05 10:00", NARROW, ""],
    ["x", "2026-01-04 23:00", "Int", RIGHT[1]],
]


@pytest.mark.parametrize(("policy", "total"), [("last", 0.5), ("first", 2), ("best", 3)])
def test_repeated_attempts(policy, total, tmp_path):
    assert grade(tmp_path, ATTEMPTS, f"attempts = '{policy}'\n{QUIZ}").scripts[0].total == total


def test_the_best_attempt_is_not_settled_while_a_better_may_await_review(tmp_path):
    sheet, huge = f"attempts = 'best'\n{QUIZ}", ["x", "2026-01-01 1:00", "(" * 20_000, RIGHT[1]]
    assert grade(tmp_path, [*ATTEMPTS, huge], sheet).scripts[0].total == 3
    assert grade(tmp_path, [ATTEMPTS[0], *ATTEMPTS[2:], huge], sheet).scripts[0].total is None


def test_a_finished_attempt_counts_before_a_later_unfinished_one(tmp_path):
    rows = [["id number", "status", "1", "2"], ["x", "Finished", *RIGHT], ["x", "In progress", "-", "-"]]
    assert grade(tmp_path, rows).scripts[0].total == 3


def test_dates_that_can_be_read_two_ways(tmp_path):
    rows = [ATTEMPTS[0], ["x", "02/03/2026", "Int", "Int"], ["x", "03/02/2026", NARROW, "Int"]]
    assert verdicts(grade(tmp_path, rows))["x"] == ["needs-review"] * 2
    assert verdicts(grade(tmp_path, [*rows, ["y", "03/13/2026", "", ""]]))["x"] == ["too-specific", "wrong"]
    assert verdicts(grade(tmp_path, [*rows, ["y", "13/03/2026", "", ""]]))["x"] == ["wrong", "wrong"]


def test_the_teacher_settles_a_review(tmp_path):
    rows = [["student", "1", "2"], ["x", RIGHT[0], "(" * 20_000]]
    assert grade(tmp_path, rows, QUIZ + "reviewed = { x = 'too-specific' }").scripts[0].total == 2


def test_equal_answers_are_marked_once(tmp_path, monkeypatch):
    asked, mark = [], thih.Marker.mark
    monkeypatch.setattr(thih.Marker, "mark", lambda self, q, text: asked.append(text) or mark(self, q, text))
    grade(tmp_path, [["student", "1", "2"], *[[str(n), *RIGHT] for n in range(50)]])
    assert sorted(filter(None, asked)) == sorted(RIGHT)


CLASS = [
    ["student", "1", "2"],
    *[[f"{n:03}", f"[(a, b{n})] -> [a]", f"x{n} -> (Bool, x{n})"] for n in range(300)],
]
MARKED = {row[0]: ["correct", "too-general"] for row in CLASS[1:]}


@pytest.mark.parametrize(
    "pool",
    [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, multiprocessing.get_context("spawn"))],
    ids=["threads", "processes"],
)
def test_any_executor(pool, tmp_path):
    with pool(2) as executor:
        book = grade(tmp_path, CLASS, executor=executor)
    assert (verdicts(book), book.notices) == (MARKED, ())


def test_what_an_executor_loses_is_marked_here(tmp_path):
    class Failing(ThreadPoolExecutor):
        def submit(self, *arguments):
            future = Future()
            future.set_exception(ConnectionError())
            return future

    book = grade(tmp_path, CLASS, executor=Failing())
    assert verdicts(book) == MARKED
    assert "a worker failed" in book.notices[0]


def test_dask_with_a_worker_lost_in_mid_run(tmp_path, capsys):
    distributed = pytest.importorskip("distributed")
    rows = [CLASS[0], *[[f"{n:04}", f"[(a, b{n})] -> [a]", RIGHT[1]] for n in range(1200)]]
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    lost = threading.Event()
    with (
        distributed.LocalCluster(
            **options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}, local_directory=tmp_path
        ) as cluster,
        dask_cluster(cluster.scheduler_address) as executor,
    ):
        victim = cluster.workers[0].process.process

        def progress(done, total):
            if 0 < done < total and not lost.is_set():
                lost.set()
                cluster.sync(victim.kill)

        book = grade(tmp_path, rows, executor=executor, progress=progress)
        assert lost.is_set()
        assert not victim.is_alive()
        files = [str(EXAMPLES / name) for name in ("sheet.toml", "answers.csv")]
        assert main(["grade", *files, "--json", "--scheduler", cluster.scheduler_address]) == 0
    assert json.loads(capsys.readouterr().out) == thih.grade(*files).to_json()
    assert [script.total for script in book.scripts] == [3] * 1200
    assert book.notices == ()


def test_a_dask_cluster_without_workers_is_named(tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path}
    with (
        distributed.LocalCluster(
            n_workers=0, **options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
        ) as cluster,
        pytest.raises(ConnectionError, match="has no workers"),
        dask_cluster(cluster.scheduler_address, patience=1),
    ):
        pass


@pytest.mark.parametrize("jobs", [None, 200])
def test_windows_waits_for_at_most_61_processes(jobs, monkeypatch):
    monkeypatch.setattr("concurrent.futures.ProcessPoolExecutor", lambda count, **_: nullcontext(count))
    monkeypatch.setattr("os.cpu_count", lambda: 128)
    monkeypatch.setattr("thih.grading.execution.sys", SimpleNamespace(platform="win32"))
    with process_pool(jobs) as count:
        assert count == 61


def test_the_progress_bar_moves_and_wipes_itself(tmp_path):
    terminal = io.StringIO()
    grade(tmp_path, CLASS, progress=ProgressBar(terminal))
    frames = terminal.getvalue().split("\r")
    assert "marking [###############...............] 301 of 602 distinct answers" in frames
    assert len(frames) < 110
    assert frames[-2].isspace()
