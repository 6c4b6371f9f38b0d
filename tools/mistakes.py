"""Makes mistakes in right programs, and counts how often the message leads back to the original.

python tools/mistakes.py [--count 400] [--seed 1] [--show] [FILE...]
"""

from __future__ import annotations

import argparse
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import thih
from thih.diagnostics import Edit, Fix, Span
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local

PROGRAMS = Path(__file__).parent.parent / "benchmarks" / "programs"
COLUMNS = ("mistakes", "one error", "on the line", "has a fix", "first undoes it", "one undoes it")
_PAIRS = """
    : ++   ++ :   `div` /   / `div`   ^ **   . $   $ .   == =   /= !=   && +   print putStrLn   mapM_ map
    fst snd   snd fst   max maximum   foldr foldl   filter map   length sum   head tail   take elem
    words length
"""
CONFUSED = dict(re.findall(r"(\S+) (\S+)", _PAIRS))
"""What is right, and what is written in its place."""
Mistake = tuple[str, list[Edit]]


def mistakes_at(node: ast.Node, text: str, names: list[str], rng: random.Random) -> Iterator[Mistake]:
    """Each way to get this node wrong, under the name of its kind."""
    start, end = node.span
    written = text[start:end]

    def put(new: str, span: Span = node.span) -> list[Edit]:
        return [Edit(span, new)]

    match node:
        case ast.Paren() | ast.PParen():
            yield "brackets left out", put(written[1:-1])
            yield "square brackets", put(f"[{written[1:-1]}]")
        case ast.List(_, [_]):
            yield "a wrapping left out", put(written[1:-1])
        case ast.Literal(_, "char" | "string") if len(written) == 3:
            yield "the other quotes", put(written.translate(str.maketrans("'\"", "\"'")))
        case ast.Var() | ast.Con():
            if written in CONFUSED:
                yield "another function", put(CONFUSED[written])
            if is_local(node.name):
                yield "another variable", put(rng.choice(names))
                yield "a wrapping too many", put(f"[{written}]")
            if len(written) > 4 and written.isalpha():
                yield "a misspelling", put(written[:2] + written[3] + written[2] + written[4:])
        case ast.App(_, function, arguments):
            parts = [text[slice(*argument.span)] for argument in arguments]
            if text[slice(*function.span)] in ("fromIntegral", "show", "Just", "return", "read"):
                yield "a wrapping left out", put(parts[0])
            for left, right in pairwise([function, *arguments]):
                yield "an argument left out", put("", (left.span[1], right.span[1]))
            for index, (left, right) in enumerate(pairwise(arguments)):
                yield "arguments swapped", put(parts[index + 1], left.span) + put(parts[index], right.span)
            if len(arguments) > 1:
                yield "arguments as a tuple", put(f"({', '.join(parts)})", (function.span[1], end))
        case ast.Generator(_, ast.PVar()):
            yield "`let` or `<-`", put("let " + written.replace("<-", "=", 1))
        case ast.LetStatement():
            yield "`let` or `<-`", put(written.removeprefix("let ").replace("=", "<-", 1))
        case ast.Signature():
            yield "a wrong signature", put(re.sub(r"::.*=>", "::", written))
            yield "a wrong signature", put(re.sub(r"(::|=>) [^(>]*? ->", r"\1", written, count=1))
            yield "a wrong signature", put(re.sub(r"\[(\w+)\]", r"\1", written, count=1))


def mutants(workspace: thih.Workspace, text: str, rng: random.Random) -> Iterator[Mistake]:
    tree = workspace.check(text).require().tree
    assert tree
    for declaration in tree.body.decls:
        nodes = list(walk(declaration))
        names = [base_name(node.name) for node in nodes if isinstance(node, ast.PVar)] or ["x"]
        for node in nodes:
            yield from mistakes_at(node, text, names, rng)


def tokens(text: str) -> str:
    """Programs that differ only in spaces, round brackets and `$` count as the same."""
    return re.sub(r"[\s()$]", "", text)


def score(workspace: thih.Workspace, right: str, edits: list[Edit]) -> tuple[list[bool], str] | None:
    """One answer for each column, and the messages. None if the change is no error."""
    wrong = Fix("", tuple(edits)).apply(right)
    errors = [d for d in workspace.check(wrong).diagnostics if d.severity == "error"]
    if not errors:
        return None
    first, line = errors[0], right.count("\n", 0, edits[0].span[0]) + 1
    places = [first.span, *[edit.span for fix in first.fixes[:1] for edit in fix.edits]]
    is_on_line = any(first.source.position(span[0])[0] == line for span in places)
    mended = [fix.apply(wrong) for fix in first.fixes]
    # With its brackets left out a program has the same tokens, so there a fix must be exact.
    same = tokens if tokens(wrong) != tokens(right) else lambda text: re.sub(r"\s", "", text)
    undone = [same(text) == same(right) for text in mended]
    story = "\n".join([f"was: {right.splitlines()[line - 1]}", *[error.render() for error in errors]])
    return [True, len(errors) == 1, is_on_line, bool(mended), any(undone[:1]), any(undone)], story


def measure(files: list[Path], count: int, seed: int, show: bool = False) -> dict[str, Counter[str]]:
    workspace, rng = thih.Workspace(), random.Random(seed)
    texts = [path.read_text(encoding="utf-8") for path in files]
    pool = [(text, *mistake) for text in texts for mistake in mutants(workspace, text, rng)]
    rng.shuffle(pool)
    table: dict[str, Counter[str]] = defaultdict(Counter)
    for text, kind, edits in pool:
        if table["all"]["mistakes"] == count:
            break
        if table[kind]["mistakes"] < count / 8 and (result := score(workspace, text, edits)):
            passed = [column for column, answer in zip(COLUMNS, result[0]) if answer]
            table[kind].update(passed)
            table["all"].update(passed)
            if show and not {"one error", "first undoes it"} <= set(passed):
                print(f"== {kind}\n{result[1]}")
    return table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(PROGRAMS.glob("learners/*.hs")))
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", action="store_true", help="print each message that does not lead back")
    args = parser.parse_args()
    table = measure(args.files, args.count, args.seed, args.show)
    print(f"| kind | {' | '.join(COLUMNS)} |\n|---|{'---|' * len(COLUMNS)}")
    for kind in sorted(table, key=lambda kind: (kind == "all", kind)):
        print(f"| {kind} | {' | '.join([str(table[kind][column]) for column in COLUMNS])} |")


if __name__ == "__main__":
    main()
