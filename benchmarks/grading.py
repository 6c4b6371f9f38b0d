"""How fast distinct answers are marked beside GHC and GHCi, and how grading grows with the class."""

from __future__ import annotations

import csv
import json
import re
import shutil
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from tabulate import tabulate

import thih
from benchmarks.measure import GHC_FLAGS, THIH, ghc_check, timed
from thih.grading.generator.generating import family

ANSWERS = 2_000
GHC_SAMPLE = 8
EXERCISES = 10


def questions(count: int) -> list[tuple[str, str]]:
    """Expressions of several topics, with their principal types."""
    pool = [e for topic in ("functions", "lists", "classes", "monads") for e in family(topic, "medium")]
    marker = thih.Marker()
    chosen = pool[:: len(pool) // count][:count]
    return [(e, marker.mark_exercise({"expression": e}, "")["principal"]) for e in chosen]


def answer(principal: str, student: int) -> str:
    """Half are right, and the rest too specific, too general or wrong. No two students' are the same."""
    body = principal.rpartition("=> ")[2]
    last = (re.findall(r"\b[a-e]\b", body) or ["a"])[-1]
    mistakes = [
        re.sub(rf"\b{last}\b", "Int", body),
        re.sub(r"\w+(?=\W*$)", "z", body),
        f"{principal} -> z",
    ]
    text = [*[principal] * 3, *mistakes][student % 6]
    return re.sub(r"\b[a-z]\b", rf"\g<0>{student}", text) + f" -- {student}"


def beside_ghc(folder: Path, expressions: int) -> list[object]:
    pairs = [(e, answer(t, n)) for e, t in questions(expressions) for n in range(ANSWERS // expressions)]
    batch = folder / "batch.jsonl"
    batch.write_text("".join([json.dumps({"expression": e, "answer": a}) + "\n" for e, a in pairs]))
    ours = timed([*THIH, "mark", "--json", "--batch", batch], repeat=3)[0] / len(pairs)
    if not shutil.which("ghc"):
        return [expressions, ours * 1000]
    processes = []
    for expression, given in pairs[:: len(pairs) // GHC_SAMPLE + 1]:
        (folder / "Answer.hs").write_text(f"module Answer where\nit :: {given}\nit = {expression}\n")
        processes.append(timed(ghc_check(folder / "Answer.hs"), repeat=2, exits=(0, 1))[0])
    ghci = ["ghci", "-ignore-dot-ghci", *GHC_FLAGS]
    script = "".join([f":type {e}\n:type ({e}) :: {a}\n" for e, a in pairs])
    # GHCi is warm, so its start is taken off. Ours stays in.
    whole, start = [timed(ghci, stdin=text, repeat=3)[0] for text in (script, ":type id\n")]
    warm = (whole - start) / len(pairs)
    return [expressions, ours * 1000, mean(processes) / ours, warm / ours]


def whole_class(folder: Path, answers: int) -> tuple[float, int]:
    """One `grade` of so many distinct answers, which writes every kind of file."""
    asked = questions(EXERCISES)
    tables = [f"[[exercise]]\nexpression = {json.dumps(expression)}\n" for expression, _ in asked]
    (folder / "sheet.toml").write_text("version = 1\n" + "".join(tables))
    with (folder / "answers.csv").open("w", newline="") as file:
        rows = [[f"{n:06}", *[answer(t, n) for _, t in asked]] for n in range(answers // EXERCISES)]
        csv.writer(file).writerows([["student", *[str(n + 1) for n in range(EXERCISES)]], *rows])
    outputs = [word for name in ("csv", "html", "json-file") for word in (f"--{name}", folder / name)]
    return timed([*THIH, "grade", folder / "sheet.toml", folder / "answers.csv", *outputs])


def main() -> None:
    with TemporaryDirectory() as name:
        rows = [beside_ghc(Path(name), expressions) for expressions in (20, 200)]
        headers = [f"expressions for {ANSWERS} answers", "ms each", "one GHC each/thih", "warm GHCi/thih"]
        print(tabulate(rows, headers, floatfmt=".2f"), end="\n\n", flush=True)
        runs = {answers: whole_class(Path(name), answers) for answers in (10_000, 100_000)}
    base = runs[10_000][0]
    rows = [[answers, seconds, seconds / base, peak >> 20] for answers, (seconds, peak) in runs.items()]
    print(tabulate(rows, ["distinct answers", "s", "growth", "MB"], floatfmt=".2f"))
