"""Questions to the installed GHC 9.0 about its libraries, for the tools beside this file."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from thih.types.names import base_name, split_name

SEPARATOR = "@@@"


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
    listed = run("ghc", "--show-iface", str(modules()[module].interface)).partition("\nexports:")[2]
    found = []
    for line in re.split(r"\n(?! )", listed)[0].splitlines()[1:]:
        head, brace, rest = line.strip().partition("{")
        if head.endswith("#"):  # A program cannot even spell such a name.
            continue
        has_owner = not (brace and head.endswith("|"))
        origin, name = split_name(head if has_owner else head[:-1])
        entity = Entity(origin or module, name, bool(brace) or name[0].isupper() or name[0] == ":")
        found.append(Export(entity, [base_name(member) for member in rest[:-1].split()], has_owner))
    return found


def ask_ghci(setup: Sequence[str], questions: Sequence[str]) -> list[str]:
    """What GHCi prints for each of the questions."""
    script = [*setup, *[f'Prelude.putStrLn "{SEPARATOR}"\n{q}' for q in questions]]
    command = ["ghc", "--interactive", "-v0", "-w", "-ignore-dot-ghci", "-dppr-cols=99999"]
    return run(*command, text="\n".join(script)).split(SEPARATOR + "\n")[1:]
