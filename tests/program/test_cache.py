"""The cache is tried on a library of two tiny modules."""

import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.scope.support import types
from thih.program import cache
from thih.program.libraries import Libraries
from thih.program.workspace import Workspace


class Site:
    def __init__(self, root, monkeypatch):
        self.sources, self.cache, self.built = root / "library", root / "cache", []
        (self.sources / "Thih").mkdir(parents=True)
        (self.sources / "Prelude.hs").write_text("module Prelude (module Thih.Base) where\nimport Thih.Base")
        self.define("T")
        monkeypatch.setenv("THIH_CACHE", str(self.cache))
        monkeypatch.delenv("THIH_CACHE_TRUST", raising=False)
        monkeypatch.setattr(cache, "SHIPPED", str(root / "shipped"))
        monkeypatch.setattr(cache, "_sources", lambda package: [])
        check = Libraries.check
        monkeypatch.setattr(
            Libraries, "check", lambda s, name, **k: self.built.append(name) or check(s, name, **k)
        )

    def define(self, name):
        (self.sources / "Thih/Base.hs").write_text(f"module Thih.Base where\ndata {name} = C")

    def workspace(self, store=None):
        workspace = Workspace()
        workspace.libraries = Libraries(workspace, store)
        workspace.libraries.folders = [str(self.sources)]
        return workspace

    def run(self, store=None):
        """The type that a new process would find, and how many modules it had to check."""
        self.built.clear()
        return types(self.workspace(store).check("x = C"))["x"], len(self.built)

    def entries(self):
        return sorted(self.cache.rglob("*.interface"))


@pytest.fixture
def site(tmp_path, monkeypatch):
    return Site(tmp_path, monkeypatch)


def test_the_second_run_checks_no_library(site):
    assert [site.run(), site.run()] == [("T", 2), ("T", 0)]


def test_an_edit_spoils_the_importers_too_and_leaves_no_litter(site):
    site.run()
    site.define("U")
    assert [site.run(), site.run()] == [("U", 2), ("U", 0)]
    assert len(site.entries()) == 2


def test_an_edit_of_our_own_sources_spoils_all_unless_trusted(site, monkeypatch):
    site.run()
    monkeypatch.setattr(cache, "_sources", lambda package: [("a.py", 1, 1)])
    monkeypatch.setenv("THIH_CACHE_TRUST", "1")
    assert site.run() == ("T", 0)
    monkeypatch.delenv("THIH_CACHE_TRUST")
    assert site.run() == ("T", 2)


@pytest.mark.parametrize(
    "damage",
    [
        lambda b: b"",
        lambda b: b[:-9],
        lambda b: b"\xff" * 99,
        lambda b: b.replace(b"Prelude.T", b"Prelude.X"),
    ],
)
def test_damage_only_costs_time(site, damage):
    site.run()
    for entry in site.entries():
        entry.write_bytes(damage(entry.read_bytes()))
    assert [site.run(), site.run()] == [("T", 2), ("T", 0)]


def test_an_unwritable_cache_only_costs_time(site):
    site.cache.write_text("a file, where a folder should be")
    assert [site.run(), site.run()] == [("T", 2), ("T", 2)]


def test_many_may_fill_the_cache_at_once(site):
    with ThreadPoolExecutor(4) as pool:
        assert {found for found, _ in pool.map(lambda _: site.run(), range(8))} == {"T"}
    assert site.run() == ("T", 0)


def test_shipped_entries_need_no_cache(site, monkeypatch):
    os.mkdir(cache.SHIPPED)
    site.run(cache.Store(cache.SHIPPED))
    monkeypatch.setattr(cache, "_sources", lambda package: [("installed.py", 2, 2)])
    assert site.run() == ("T", 0)
    assert not site.cache.exists()


def test_a_relative_path_is_never_the_cache(site, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in "THIH_CACHE", "XDG_CACHE_HOME", "HOME", "USERPROFILE", "LOCALAPPDATA":
        monkeypatch.setenv(variable, "cache")
    assert site.run() == ("T", 2)
    assert not site.cache.exists()


def test_only_old_folders_of_ours_are_pruned(site):
    for name, is_ours, age in ("thih-old", True, 0), ("thih-new", True, None), ("thih-other", False, 0):
        (site.cache / name).mkdir(parents=True)
        (site.cache / name / ("CACHEDIR.TAG" if is_ours else "notes")).touch()
        os.utime(site.cache / name, None if age is None else (age, age))
    site.run()
    assert [(site.cache / f"thih-{name}").exists() for name in ("old", "new", "other")] == [False, True, True]


def test_more_can_be_kept_beside_an_interface(site):
    def fetch(value):
        libraries = site.workspace().libraries
        return libraries.cached(libraries.interface("Prelude"), "note", lambda: value)

    assert [fetch(1), fetch(2)] == [1, 1]
    site.define("U")
    assert fetch(3) == 3


def test_an_error_in_a_library_is_ours_and_has_its_place(site):
    site.define("T = Nope Nope\ndata U")
    module = site.workspace().check("x = C")
    assert module.status == "internal"
    assert (module.diagnostics[-1].file, module.diagnostics[-1].line) == (
        str(site.sources / "Thih/Base.hs"),
        2,
    )


def test_a_frozen_mapping_survives_pickling():
    assert dict(pickle.loads(pickle.dumps(cache.freeze({"a": [1], "b": None})))) == {"a": [1], "b": None}
