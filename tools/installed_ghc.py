"""Questions to the installed GHC 9.0 about its libraries, for the tools beside this file."""

from __future__ import annotations

import re
import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from thih.storage import digest, user_folder, write
from thih.types.names import base_name, is_operator, split_name

SEPARATOR = "@@@"
TYPE_LEVEL = ("Data.Type.Bool", "Data.Type.Equality", "GHC.TypeLits", "GHC.TypeNats", "GHC.Types")
"""All the operators that these define are types, which GHC's list of exports does not say."""
ORPHANAGES = """
    Control.Monad.Error Control.Monad.STM Data.Text Data.Text.Lazy Data.Time Data.Time.Clock.TAI
    Data.Vector.Unboxed Prelude Test.Hspec Text.Show.Functions
"""
"""These bring instances that GHCi tells of only while they are imported."""


class Installed(NamedTuple):
    package: str
    interface: Path


class Entity(NamedTuple):
    """Something at the top level of the module that defines it. Types and classes share a namespace."""

    origin: str
    name: str
    is_type: bool


class Export(NamedTuple):
    """The `members` of a type or class may be exported without it."""

    entity: Entity
    members: list[str]
    has_owner: bool

    @property
    def names(self) -> list[str]:
        return [self.entity.name, *self.members] if self.has_owner else self.members


def run(*command: str, text: str | None = None) -> str:
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout


@cache
def modules() -> dict[str, Installed]:
    """Each module that GHC lets a program import."""
    found: dict[str, Installed] = {}
    for package in run("ghc-pkg", "dump").split("\n---\n"):
        fields = dict(re.findall(r"^([\w-]+):(.*(?:\n .*)*)", package, re.M))
        if fields.get("exposed", "").strip() == "True" and "import-dirs" in fields:
            names = re.sub(r" from \S+", "", fields.get("exposed-modules", "")).replace(",", " ").split()
            folder = Path(fields["import-dirs"].split()[0])
            for name in names:
                interface = folder / f"{name.replace('.', '/')}.hi"
                if interface.exists() or name not in found:  # A package may only pass a module on.
                    found[name] = Installed(fields["name"].strip(), interface)
    return found


@cache
def exports(module: str) -> list[Export]:
    found = []
    for line in _export_lines(modules()[module].interface):
        head, brace, rest = line.strip().partition("{")
        if head.endswith("#"):  # A program cannot even spell such a name.
            continue
        has_owner = not (brace and head.endswith("|"))
        origin, name = split_name(head if has_owner else head[:-1])
        origin = origin or module
        is_type = name[0].isupper() or name[0] == ":" or (is_operator(name) and origin in TYPE_LEVEL)
        entity = Entity(origin, name, bool(brace) or is_type)
        found.append(Export(entity, [base_name(member) for member in rest[:-1].split()], has_owner))
    return found


def _export_lines(interface: Path) -> list[str]:
    """GHC must be started for each interface file, so its answers are kept, beside thih's own cache."""
    folder = Path(user_folder() or tempfile.mkdtemp()).with_name("installed-ghc")
    kept = folder / f"{interface.stem}-{digest(interface.read_bytes())}.exports"
    if not kept.exists():
        listed = run("ghc", "--show-iface", str(interface)).partition("\nexports:")[2]
        folder.mkdir(parents=True, exist_ok=True)
        write(str(kept), re.split(r"\n(?! )", listed)[0].encode())
    return kept.read_text("utf-8").splitlines()[1:]


def ask_ghci(loaded: Sequence[str], questions: Sequence[str], *flags: str) -> list[str]:
    """What GHCi prints for each question, with every name qualified and the instances of `loaded` known.

    Each command takes longer for each import, so the modules are loaded and then put out of scope. To show a
    setting is the quickest way to print a separator.
    """
    script = [
        ":set -XNoImplicitPrelude",
        f":set editor {SEPARATOR}",
        f":module {' '.join(loaded)}",
        ":module",
    ]
    script += [f"import {name} ()" for name in ORPHANAGES.split() if name in loaded]
    script += [f":show editor\n{question}" for question in questions]
    command = ["ghc", "--interactive", "-v0", "-w", "-ignore-dot-ghci", "-dppr-cols=99999"]
    said = run(*command, *flags, "+RTS", "-A64m", text="\n".join(script))
    return said.split(f'"{SEPARATOR}"\n')[1:]
