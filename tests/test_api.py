import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import thih

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize("name", thih.__all__)
def test_each_public_name_loads_and_is_documented(name):
    assert not isinstance(getattr(thih, name), type(sys))
    assert re.search(rf"`{name}[`(]", (ROOT / "docs" / "api.md").read_text(encoding="utf-8"))


def test_importing_the_package_loads_none_of_it():
    code = "import sys, thih; print([name for name in sys.modules if name.startswith(('thih.', 'parsy'))])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_imports_follow_the_pipeline():
    linter = Path(sys.executable).with_name("lint-imports")
    done = subprocess.run([linter, "--no-cache"], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


# The functions and records that make a diagnostic, and which of their arguments is its code.
CODE_POSITIONS = {
    **dict.fromkeys(["error", "warning", "complain", "Message", "Fault"], 0),
    **dict.fromkeys(["refuse", "Diagnostic", "Stated"], 1),
    "_acyclic": 3,
}


def is_code(node):
    return isinstance(node, ast.Constant) and re.fullmatch(r"[a-z-]+", str(node.value))


def codes_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.keyword) and node.arg == "code":
            yield node.value
        elif isinstance(node, ast.Assign) and re.search(r"code", ast.unparse(node.targets[0])):
            yield from node.value.elts[:1] if isinstance(node.value, ast.Tuple) else [node.value]
        elif isinstance(node, ast.Call):
            *owner, name = ast.unparse(node.func).split(".")
            # A table of a sheet takes the key at fault, and gives the code `sheet` itself.
            is_key = name == "error" and path.parent.name == "grading" and owner[-1:] != ["report"]
            if name in CODE_POSITIONS and not is_key:
                yield from node.args[CODE_POSITIONS[name] :][:1]


def documented_codes():
    page = (ROOT / "docs" / "errors.md").read_text(encoding="utf-8")
    return {code for cell in re.findall(r"^\| (`.*?) \|", page, re.M) for code in re.findall("`(.*?)`", cell)}


def test_each_error_code_is_documented():
    paths = list((ROOT / "thih").rglob("*.py"))
    codes = {node.value for path in paths for node in codes_in(path) if is_code(node)}
    assert len(codes) > 70
    assert sorted(codes - documented_codes()) == []


def test_each_documented_code_is_in_use():
    sources = "".join([path.read_text(encoding="utf-8") for path in (ROOT / "thih").rglob("*.py")])
    assert sorted(code for code in documented_codes() if f'"{code}"' not in sources) == []
