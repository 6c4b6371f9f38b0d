"""Stored regular expressions."""

import re

import pytest

from thih import regex, storage

PATTERN = r"(?ix) (?P<word> [a-zé]+ ) \s* ( \d+ )?"


@pytest.fixture
def afresh(tmp_path, monkeypatch):
    """Compiles as a new process would."""

    def forget():
        regex.compiled.cache_clear()
        regex._stored.cache_clear()

    monkeypatch.setenv("THIH_CACHE", str(tmp_path))
    yield lambda: forget() or regex.compiled(PATTERN)
    forget()


def test_a_stored_expression_is_the_one_that_re_makes(afresh, monkeypatch):
    assert afresh() == re.compile(PATTERN)
    expected = re.compile(PATTERN)
    monkeypatch.delattr(regex, "_program")
    monkeypatch.delattr(re, "compile")
    stored = afresh()
    monkeypatch.undo()
    assert stored == expected
    assert stored.match("CAFÉ 12").group("word", 2) == ("CAFÉ", "12")


def test_damage_only_costs_time(afresh):
    afresh()
    with open(storage.native_path("expressions"), "r+b") as file:
        file.truncate(30)
    assert afresh() == re.compile(PATTERN)


def test_a_python_with_another_compiler_uses_re(afresh, monkeypatch):
    monkeypatch.delattr(regex, "_program")
    assert afresh() is re.compile(PATTERN)
