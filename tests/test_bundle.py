"""Bundles are tried on a small package of their own."""

import importlib
import inspect
import os
import subprocess
import sys
from importlib.machinery import SourceFileLoader

import pytest

from thih.bundle import Bundle


class Site:
    def __init__(self, root, monkeypatch):
        self.package, self.file, self.read = root / "parcel", root / "cache" / "ours" / "bundle", []
        (self.package / "inner").mkdir(parents=True)
        for name in "__init__", "a", "b", "inner/__init__", "inner/c":
            self.define(name, name)
        self.monkeypatch = monkeypatch
        monkeypatch.syspath_prepend(root)
        monkeypatch.setattr(sys, "dont_write_bytecode", True)
        get_code = SourceFileLoader.get_code
        monkeypatch.setattr(SourceFileLoader, "get_code", lambda s, n: self.read.append(n) or get_code(s, n))

    def define(self, name, result):
        (self.package / f"{name}.py").write_text(f"def f(): return {result!r}\n")

    def run(self, *names):
        """What a new process would get from these modules, and those that it had to read."""
        self.read.clear()
        bundle = Bundle(str(self.file), "parcel")
        with self.monkeypatch.context() as patch:
            patch.setattr(sys, "meta_path", [bundle, *sys.meta_path])
            try:
                self.modules = [importlib.import_module(f"parcel.{name}") for name in names]
            finally:
                bundle.save()
                for name in [name for name in sys.modules if name.split(".")[0] == "parcel"]:
                    del sys.modules[name]
        return [m.f() for m in self.modules], [n[7:] for n in self.read if n.startswith("parcel.")]


@pytest.fixture
def site(tmp_path, monkeypatch):
    return Site(tmp_path, monkeypatch)


def test_a_bundle_grows_by_what_it_lacked(site):
    assert site.run("a", "inner") == (["a", "inner/__init__"], ["a", "inner"])
    assert site.run("a", "inner.c") == (["a", "inner/c"], ["inner.c"])
    written = site.file.stat().st_ino
    assert site.run("inner.c", "a") == (["inner/c", "a"], [])
    assert site.file.stat().st_ino == written


def test_a_group_is_split_once_by_a_run_that_needs_less(site):
    files = []
    for names in "ab", "a", "b", "a", "ab":
        assert site.run(*names) == (list(names), [] if files else ["a", "b"])
        files.append(site.file.read_bytes())
    assert files[0] != files[1]
    assert len(set(files[1:])) == 1


def test_a_bundled_module_knows_its_source(site):
    site.run("a")
    site.run("a")
    assert site.modules[0].__file__ == str(site.package / "a.py")
    assert inspect.getsource(site.modules[0].f) == "def f(): return 'a'\n"


def test_an_edit_is_seen_though_the_size_is_the_same(site):
    site.run("a", "b")
    site.define("a", "z")
    os.utime(site.package / "a.py", (1, 1))
    assert [site.run("a", "b"), site.run("a", "b")] == [(["z", "b"], ["a"]), (["z", "b"], [])]


def test_a_module_that_is_gone_or_broken_fails_as_usual(site):
    site.run("a", "b")
    (site.package / "a.py").unlink()
    (site.package / "b.py").write_text("(")
    with pytest.raises(ModuleNotFoundError):
        site.run("a")
    with pytest.raises(SyntaxError):
        site.run("b")


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b.replace(b"parcel", b"pencil")]
)
def test_damage_only_costs_time(site, damage):
    site.run("a")
    site.file.write_bytes(damage(site.file.read_bytes()))
    assert [site.run("a"), site.run("a")] == [(["a"], ["a"]), (["a"], [])]


def test_the_bundle_of_another_python_is_not_used(site, monkeypatch):
    site.run("a")
    monkeypatch.setattr("thih.storage._NATIVE", "another")
    assert site.run("a") == (["a"], ["a"])


def test_an_unwritable_cache_only_costs_time(site):
    site.file.parent.parent.write_text("a file, where a folder should be")
    assert [site.run("a"), site.run("a")] == [(["a"], ["a"])] * 2


def test_inference_loads_no_costly_module_and_leaves_the_hosts_parsy_alone():
    code = """if True:
        import sys, thih
        thih.infer("f x = x + 1")
        print(sorted({"dataclasses", "inspect", "parsy", "argparse", "json"} & set(sys.modules)))
        import dataclasses, parsy
        print(dataclasses.is_dataclass(parsy.Result))
    """
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\nTrue\n"


@pytest.mark.parametrize("switches", [[], ["--json"]])
def test_a_second_infer_needs_no_costly_module(tmp_path, switches):
    (file := tmp_path / "Twice.hs").write_text("{-# LANGUAGE LambdaCase #-}\ntwice x = x + x\n")
    command = [sys.executable, "-X", "importtime", "-m", "thih", "infer", *switches, file]
    logs = [subprocess.run(command, capture_output=True, text=True, check=True).stderr for _ in range(2)]
    imported = {line.rpartition("|")[2].strip() for line in logs[1].partition(" runpy\n")[2].splitlines()}
    assert "thih.syntax.lexer" in imported
    assert not imported & {"argparse", "typing", "dataclasses", *([] if switches else ["re", "enum"])}
