import json
import shutil

import pytest

from tests.grading.support import EXAMPLES
from thih.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(words), *capsys.readouterr())


def test_mark_in_the_scope_of_a_file(run):
    code, out, _ = run(
        "mark", "-e", "flatten", "--answer", "Tree Int -> [Int]", "submissions/00123/Lab.hs", "--json"
    )
    found = json.loads(out)
    assert (code, found["version"], found["verdict"], found["principal"]) == (
        0,
        1,
        "too-specific",
        "Tree a -> [a]",
    )


@pytest.mark.parametrize("answer", ["->a", "--json", "--", "-"])
def test_an_answer_that_looks_like_an_option_is_marked(run, answer):
    code, out, _ = run("mark", "-e", "id", "--answer", answer)
    assert code == 0
    assert out.startswith(("malformed", "blank", "needs-review"))


def test_a_batch_has_a_result_for_every_line(run, tmp_path):
    lines = [
        '{"expression": "id", "answer": "a -> a"}',
        "{broken",
        '{"expression": "id"}',
        '{"expression": "id", "answer": null}',
    ]
    (tmp_path / "batch.jsonl").write_text("\n".join(lines), "utf-16")
    code, out, _ = run("mark", "--json", "--batch", "batch.jsonl")
    assert code == 2
    assert [json.loads(line)["verdict"] for line in out.splitlines()] == [
        "correct",
        "needs-review",
        "needs-review",
        "blank",
    ]


def test_a_missing_batch_is_reported_in_json(run):
    code, out, err = run("mark", "--json", "--batch", "nowhere.jsonl")
    assert (code, json.loads(out)["status"], err) == (2, "unreadable", "")


def test_jobs_change_nothing_and_files_are_written(run, tmp_path):
    serial = run("grade", "sheet.toml", "answers.csv", "--json")
    assert (
        run("grade", "sheet.toml", "answers.csv", "--json", "--jobs", "2", "--json-file", "out.json")
        == serial
    )
    assert (tmp_path / "out.json").read_text() == serial[1]


@pytest.mark.parametrize(
    ("words", "code", "said"),
    [
        ("mark -e id", 2, "--answer"),
        ("grade sheet.toml", 2, "ANSWERS or --check"),
        ("grade sheet.toml absent.csv", 2, "absent.csv"),
        ("grade absent.toml answers.csv", 2, "absent.toml"),
        ("grade answers.csv sheet.toml", 1, "not valid TOML"),
        ("grade sheet.toml lab.toml", 2, "who the student is"),
        ("grade sheet.toml answers.csv --csv answers.csv", 2, "would overwrite"),
        ("grade sheet.toml answers.csv --html absent/r.html", 2, "folder that exists"),
        ("grade sheet.toml answers.csv --gradescope r.json", 2, "--student"),
        ("grade sheet.toml answers.csv --encoding ascii", 2, "encoding"),
        ("grade sheet.toml answers.csv --encoding klingon", 2, "no encoding"),
        ("grade sheet.toml answers.csv --scheduler nonsense://", 2, "scheduler"),
    ],
)
def test_refusals(run, words, code, said):
    found, out, err = run(*words.split())
    assert (found, out) == (code, "")
    assert said in err


def test_handouts_follow_the_roster_and_stay_in_their_folder(run, tmp_path):
    (tmp_path / "roster.csv").write_text("Name;Student ID\nA;007\nB;../up\n")
    code, out, _ = run(
        "generate", "--seed", "1", "--count", "1", "--students", "roster.csv", "--handouts", "h"
    )
    assert code == 0
    assert sorted(path.name for path in (tmp_path / "h").iterdir()) == ["..%2Fup.txt", "007.txt"]
    assert (tmp_path / "h" / "007.txt").read_text().split(" of ")[1].split(", or say")[0] in out
