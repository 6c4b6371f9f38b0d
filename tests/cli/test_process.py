"""Every command ends cleanly in a process of its own, whatever its surroundings."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from thih.cli import COMMANDS, main

GRADING = Path(__file__).parents[2] / "examples" / "grading"
THIH = [sys.executable, "-m", "thih"]
CALLS = {
    "infer": ["A.hs"],
    "elaborate": ["A.hs"],
    "specialize": ["A.hs"],
    "run": ["A.hs"],
    "solve": ["--goal", "Eq [λ]"],
    "mark": ["A.hs", "-e", "λ", "--answer", "λ"],
    "grade": [str(GRADING / "sheet.toml"), str(GRADING / "answers.csv")],
    "generate": ["--seed", "1", "--count", "1"],
    "export": [str(GRADING / "sheet.toml"), "--paper", "paper.html"],
    "lsp": ["--help"],
    "explain": ["A.hs", "--binding", "main"],
    "repl": ["A.hs"],
    "web": ["--help"],
}

# Python imports these itself, from the working folder, before it runs any `-m` module.
STARTERS = "importlib types warnings contextlib collections functools operator keyword reprlib threading"
TRAPS = {*sys.stdlib_module_names, "parsy", "tabulate", "openpyxl"} - set(STARTERS.split())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A student's folder, in which a file named as any module of Python's would leave a mark."""
    folder = tmp_path_factory.mktemp("student")
    (folder / "A.hs").write_text('λ = "λ"\nmain = putStrLn λ\n', encoding="utf-8")
    for name in TRAPS:
        (folder / f"{name}.py").write_text("open('trapped', 'w')")
    return folder


def spawn(words, folder, stdout=subprocess.PIPE):
    env = os.environ | {"PYTHONIOENCODING": "ascii"}
    options = {"stdout": stdout, "stderr": subprocess.PIPE, "cwd": folder, "env": env, "timeout": 300}
    return subprocess.run(words, input=b":browse\n:type id\n", **options)


def test_a_program_that_runs_ours_ends_in_its_own_way(tmp_path):
    code = """if True:
        import atexit, contextlib, runpy, sys
        atexit.register(print, "the end")
        sys.argv = ["thih", "infer", "-e", "True"]
        with contextlib.suppress(SystemExit):
            runpy.run_module("thih", run_name="__main__")
        sys.exit(7)
    """
    done = spawn([sys.executable, "-c", code], tmp_path)
    assert (done.returncode, done.stdout.splitlines()) == (7, [b"it :: Bool", b"the end"])


def test_each_command_is_tried():
    assert CALLS.keys() == COMMANDS.keys()


@pytest.mark.parametrize("name", CALLS)
def test_an_ascii_terminal_in_a_folder_of_traps(name, folder):
    done = spawn([*THIH, name, *CALLS[name]], folder)
    assert done.returncode == (name == "solve"), done.stderr
    assert done.stdout or name == "export"
    assert not (folder / "trapped").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
@pytest.mark.parametrize("name", sorted(CALLS.keys() - {"export", "lsp", "web"}))
def test_a_closed_pipe(name, folder):
    reader, writer = os.pipe()
    os.close(reader)
    done = spawn([*THIH, name, *CALLS[name]], folder, writer)
    os.close(writer)
    assert done.returncode == 141
    assert b"Error" not in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="this needs a shell")
def test_streams_that_are_closed_from_the_start(folder):
    assert spawn(["sh", "-c", '"$@" >&- 2>&-', "sh", *THIH, "run", "A.hs"], folder).returncode == 0


def test_workers_that_start_afresh_import_nothing_from_the_folder(folder, tmp_path):
    script = tmp_path / "spawning.py"
    script.write_text(
        "import multiprocessing, thih.cli\n"
        "if __name__ == '__main__':\n"
        "    multiprocessing.set_start_method('spawn')\n"
        "    thih.cli.script()\n"
    )
    done = spawn([sys.executable, script, "grade", *CALLS["grade"], "--jobs", "2"], folder)
    assert done.returncode == 0
    assert b"worker" not in done.stderr
    assert not (folder / "trapped").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="signals differ there")
def test_ctrl_c_stops_a_running_program():
    endless = "mapM_ print [1 ..]"
    with subprocess.Popen(
        [*THIH, "run", "-e", endless], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        assert run.stdout.readline() == b"1\n"
        run.send_signal(signal.SIGINT)
        assert (run.communicate(timeout=300)[1], run.returncode) == (b"", 130)


@pytest.mark.parametrize("name", sorted(CALLS.keys() - {"generate", "lsp", "web"}))
@pytest.mark.parametrize(("error", "code"), [(KeyboardInterrupt, 130), (ZeroDivisionError, 70)])
def test_an_interrupt_or_a_fault_of_ours(name, error, code, folder, monkeypatch, capsys):
    def fail(*_, **__):
        raise error

    monkeypatch.delenv("THIH_DEBUG", raising=False)
    monkeypatch.chdir(folder)
    monkeypatch.setattr("thih.program.workspace.Libraries", fail)
    assert main([name, *CALLS[name]]) == code
    assert ("a fault in thih" in "".join(capsys.readouterr())) == (code == 70)
