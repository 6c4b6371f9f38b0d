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


def test_each_error_code_is_documented():
    call = re.compile(r'\b(?:error|warning|complain|Message|Fault)\(\s*"([a-z-]+)",')
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "thih").rglob("*.py")]
    codes = {code for source in sources for code in call.findall(source)}
    assert len(codes) > 40
    page = (ROOT / "docs" / "errors.md").read_text(encoding="utf-8")
    assert sorted(code for code in codes if f"`{code}`" not in page) == []
