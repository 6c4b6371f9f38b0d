"""The notices for what a site holds of other people's work."""

from __future__ import annotations

import json
from importlib import metadata
from pathlib import Path

# Pyodide's package comes without its licence, so we say where that and the source are.
_PYODIDE = """\
Pyodide is distributed under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, with the list of the libraries that are compiled into it: https://github.com/pyodide/pyodide
It contains CPython, copyright Python Software Foundation: https://docs.python.org/3/license.html
and Emscripten's runtime: https://github.com/emscripten-core/emscripten/blob/main/LICENSE
Only python_stdlib.zip differs from the published package: some modules are compiled, and some left out.
"""


def notices(work: Path) -> str:
    """`work` is the folder of a finished build, whose `bundled.json` names the packages that it used."""
    sections = []
    for name in json.loads((work / "bundled.json").read_bytes()):
        folder = work / "node_modules" / name
        version = json.loads((folder / "package.json").read_bytes())["version"]
        text = _PYODIDE if name == "pyodide" else (folder / "LICENSE").read_text(encoding="utf-8")
        sections.append(_section(name, version, text))
    parsy = metadata.distribution("parsy")
    texts = [file.read_text() for file in parsy.files or () if file.name == "LICENSE"]
    sections.append(_section("parsy", parsy.version, "".join(texts) or "MIT License"))
    return "\n\n".join(["Beside thih, this site holds the following software.", *sections]) + "\n"


def _section(name: str, version: str, text: str) -> str:
    title = f"{name} {version}"
    return f"{title}\n{'=' * len(title)}\n\n{text.strip()}"
