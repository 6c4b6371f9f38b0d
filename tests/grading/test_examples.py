"""The Gradescope and PrairieLearn examples, run as those systems document that they run them."""

import json
import os
import re
import runpy
import shutil
import subprocess
import sys
from uuid import UUID

import pytest

import thih
from tests.grading.support import EXAMPLES

needs_bash = pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")


@needs_bash
def test_gradescope(tmp_path):
    shutil.copytree(EXAMPLES / "gradescope", tmp_path / "source")
    shutil.copy(EXAMPLES / "lab.toml", tmp_path / "source" / "sheet.toml")
    shutil.copytree(EXAMPLES / "submissions" / "00124", tmp_path / "submission")
    (tmp_path / "submission_metadata.json").write_text(json.dumps({"users": [{"email": "s@example.org"}]}))
    environment = os.environ | {"AUTOGRADER_ROOT": str(tmp_path), "THIH_PYTHON": sys.executable}
    subprocess.run([tmp_path / "source" / "run_autograder"], env=environment, check=True)
    results = json.loads((tmp_path / "results" / "results.json").read_text())
    assert results["score"] == 3
    assert [
        (test["name"], test["score"], test["max_score"], test["status"]) for test in results["tests"]
    ] == [
        ("Exercise lab: size", 2, 2, "passed"),
        ("Exercise lab: flatten", 0, 2, "failed"),
        ("Exercise lab: insert", 1, 2, "failed"),
    ]


@needs_bash
def test_gradescope_setup_installs_the_wheel_where_the_grader_looks(tmp_path):
    """A stand-in for Python records its arguments, so that nothing is installed."""
    python = tmp_path / "python3.13"
    python.write_text(
        '#!/bin/sh\necho "$@" >> "$AUTOGRADER_ROOT/calls"\n'
        'if [ "$2" = venv ]; then mkdir -p "$3/bin" && cp "$0" "$3/bin/python"; fi\n'
    )
    python.chmod(0o755)
    (tmp_path / "source").mkdir()
    (tmp_path / "source" / "thih-1-py3-none-any.whl").touch()
    environment = os.environ | {"AUTOGRADER_ROOT": str(tmp_path), "PATH": f"{tmp_path}:{os.environ['PATH']}"}
    subprocess.run([EXAMPLES / "gradescope" / "setup.sh"], env=environment, check=True)
    assert (tmp_path / "calls").read_text().splitlines() == [
        "-c import ensurepip",
        f"-m venv {tmp_path}/venv",
        f"-m pip install {tmp_path}/source/thih-1-py3-none-any.whl",
    ]


def submit(answer_to):
    server = runpy.run_path(str(EXAMPLES / "prairielearn" / "server.py"))
    data = {key: {} for key in ("params", "feedback", "format_errors", "partial_scores")}
    data |= {"variant_seed": 12, "score": 0}
    server["generate"](data)
    data["submitted_answers"] = {"type": answer_to(data["params"]["expression"])}
    server["grade"](data)
    return json.loads(json.dumps(data))  # as it is stored


def test_prairielearn():
    right = submit(lambda expression: thih.mark(expression, "").principal)
    assert (right["score"], right["partial_scores"]["type"]["score"], right["format_errors"]) == (1, 1, {})
    assert submit(lambda expression: "a -> b")["score"] == 0.25
    refused = submit(lambda expression: "<b>")
    assert (refused["partial_scores"], list(refused["format_errors"])) == ({}, ["type"])
    html = (EXAMPLES / "prairielearn" / "question.html").read_text()
    assert all(name in right[table] for table, name in re.findall(r"\{\{(\w+)\.(\w+)\}\}", html))
    assert "{{{" not in html
    assert UUID(json.loads((EXAMPLES / "prairielearn" / "info.json").read_text())["uuid"])
