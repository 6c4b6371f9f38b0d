"""Transcripts of expressions and their values, which GHCi or Hugs gave.

A transcript starts with Haskell imports and declarations. Then each `> expression` is followed by one
line: what printing it shows, or `error: ` and the message with which it stops.

`python -m tests.prelude.transcripts FILE...` asks the judge of the file's dialect, and rewrites the values.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).parent
ERROR = "error: "
GHCI = ["ghc", "--interactive", "-v0", "-w", "-ignore-dot-ghci"]
JUDGES = {
    "ghc": [*GHCI, "-XNoExtendedDefaultRules", "-XFlexibleContexts"],
    "haskell98": ["hugs", "+98", "-p "],
}
STOP = re.compile(r".*?(?:\*\*\* Exception|Program error): ", re.S)


def load(path):
    """The header, and each expression with its value."""
    header, *entries = re.split(r"^> ", path.read_text(encoding="utf-8"), flags=re.M)
    return header, [entry.rstrip("\n").partition("\n")[::2] for entry in entries]


def ask_judge(path):
    """Each expression with the judge's value."""
    header, entries = load(path)
    script = "".join(f'putStrLn "@@@"\nprint ({expression})\n' for expression, _ in entries)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Header.hs").write_text(f"module Header where\n{header}", encoding="utf-8")
        said = subprocess.run(
            [*JUDGES[path.parent.name], "Header.hs"],
            input=script,
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=True,
            timeout=120,
        ).stdout
    values = [STOP.sub(ERROR, answer, 1).strip().partition("\n")[0] for answer in said.split("@@@\n")[1:]]
    return [(expression, value) for (expression, _), value in zip(entries, values, strict=True)]


if __name__ == "__main__":
    for file in map(Path, sys.argv[1:]):
        text = load(file)[0] + "".join(f"> {expression}\n{value}\n" for expression, value in ask_judge(file))
        file.write_text(text, encoding="utf-8")
