"""Building the static site."""

from __future__ import annotations

import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import parsy

from thih import __version__
from thih.courseware.web.destination import ASSETS, Destination
from thih.courseware.web.licences import notices
from thih.courseware.web.tools import find_tool, run_tool
from thih.program.cache import SHIPPED
from thih.program.workspace import Workspace
from thih.storage import PACKAGE
from thih.syntax.extensions import DIALECTS

CLIENT = Path(__file__).with_name("client")

# No package's install script is run. package.json pins the indirect dependencies too, in place of a lock.
_INSTALL = ["install", "--ignore-scripts", "--no-package-lock", "--no-audit", "--no-fund", "--prefer-offline"]


def build_site(folder: Path) -> None:
    """Write the site into `folder`, which is only touched once all has been built. Raises SiteError."""
    npm, node = find_tool("npm"), find_tool("node")
    destination = Destination(folder)
    destination.require_free(["index.html", "thih.js"])
    with tempfile.TemporaryDirectory(prefix="thih-web-") as scratch:
        work = Path(scratch)
        _copy(CLIENT, work)
        run_tool("fetch the JavaScript packages", [npm, *_INSTALL], work)
        _gather_python(work / "packages")
        run_tool("bundle the site", [node, "build.mjs", __version__], work)
        (work / "site" / ASSETS / "LICENSES.txt").write_text(notices(work), encoding="utf-8")
        destination.fill_from(work / "site")


def _gather_python(packages: Path) -> None:
    """This very package and its parser library, laid out as a wheel would install them."""
    ours = packages / "thih"
    _copy(Path(PACKAGE), ours, CLIENT.name, "cli")
    _copy(Path(parsy.__file__).parent, packages / "parsy")
    if not Path(SHIPPED).is_dir():  # as in a checkout
        _copy(Path(Workspace().libraries.folders[0]).parent, ours / "prelude")
        command = [sys.executable, "-m", "thih.program.prebuild", "--ship", str(ours / "prebuilt")]
        commands = [[*command, "--dialect", dialect] for dialect in DIALECTS]
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda each: run_tool("check the libraries", each, Path(PACKAGE).parent), commands))


def _copy(source: Path, target: Path, *left_out: str) -> None:
    """Permissions are not copied, as an installed package may be read-only."""
    target.mkdir(parents=True, exist_ok=True)
    for path in source.iterdir():
        if path.name in ("__pycache__", "node_modules", *left_out):
            continue
        if path.is_dir():
            _copy(path, target / path.name, *left_out)
        else:
            shutil.copyfile(path, target / path.name)
