import pytest

from thih.cli import main
from thih.courseware.web import destination
from thih.courseware.web.destination import MANIFEST, Destination
from thih.courseware.web.tools import SiteError


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture
def build(tmp_path):
    def build(text):
        built = tmp_path / text
        (built / "thih-assets").mkdir(parents=True)
        for name in "index.html", "thih-assets/worker.js":
            (built / name).write_text(text)
        Destination(tmp_path / "site").fill_from(built)

    return build


@pytest.fixture
def site(tmp_path):
    (tmp_path / "site").mkdir()
    return tmp_path / "site"


def test_a_site_is_upgraded_beside_the_author_s_files(build, site):
    (site / "notes.html").write_text("mine")
    build("old")
    build("new")
    found = contents(site)
    assert found.pop(MANIFEST)
    assert found == {"notes.html": "mine", "index.html": "new", "thih-assets/worker.js": "new"}


@pytest.mark.parametrize("name", ["index.html", "thih-assets/worker.js", MANIFEST])
def test_nothing_is_written_if_one_of_our_files_was_changed(build, site, name):
    build("old")
    (site / name).write_text("mine")
    before = contents(site)
    with pytest.raises(SiteError, match=name):
        build("new")
    assert contents(site) == before


def test_a_link_is_not_followed(build, site, tmp_path):
    (site / "index.html").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(SiteError, match=r"index\.html"):
        build("new")
    assert not (tmp_path / "elsewhere").exists()


def test_a_build_that_was_cut_short_can_be_repeated(build, site, monkeypatch):
    def write(path, data):
        if path.name == "worker.js":
            raise KeyboardInterrupt
        path.write_bytes(data)

    build("first")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(destination, "write_atomically", write)
        build("second")
    build("third")
    assert contents(site)["thih-assets/worker.js"] == "third"


@pytest.fixture
def tools(tmp_path, monkeypatch):
    """The only folder on the path."""
    (tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))

    def install(script):
        for name in "npm", "node":
            (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / "bin" / name).chmod(0o755)

    return install


def test_the_command_says_that_npm_is_missing(tools, tmp_path, capsys):
    assert main(["web", str(tmp_path / "site")]) == 2
    assert "`npm` was not found" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_the_command_passes_on_npm_s_complaint(tools, tmp_path, capsys):
    tools("echo no network >&2; exit 1")
    assert main(["web", str(tmp_path / "site")]) == 2
    assert "could not fetch the JavaScript packages (exit code 1):\n  no network" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_the_command_refuses_before_it_fetches(tools, site, capsys):
    tools("exit 1")
    (site / "index.html").write_text("mine")
    assert main(["web", str(site)]) == 2
    assert "index.html would be replaced" in capsys.readouterr().err
    assert main(["web", str(site / "index.html")]) == 2
    assert "a file stands in its way" in capsys.readouterr().err
    assert contents(site) == {"index.html": "mine"}
