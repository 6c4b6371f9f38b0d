"""Write prelude/elsewhere.txt: the judges' modules, and their exports for each module that we ship.

Run it after adding a library module. It needs GHC 9.0 and Hugs.
"""

from __future__ import annotations

import re
import tempfile
from collections.abc import Container, Iterator
from pathlib import Path

from thih.program.workspace import Workspace
from thih.scope.catalogue import FORMAT, Listing
from tools.installed_ghc import exports, modules, run

TARGET = Path(__file__).parent.parent / "prelude" / "elsewhere.txt"
HUGS = Path("/usr/lib/hugs")

# What courses commonly take from Hackage. `M.*` is M and all below it.
HACKAGE = """
    Codec.Picture.* CodeWorld.* Control.Comonad.* Control.Concurrent.Async Control.Lens.* Control.Monad.Extra
    Control.Monad.Free.* Control.Monad.Logic.* Control.Monad.Loops Control.Monad.Random.* Control.Monad.Par.*
    Control.Parallel.* Criterion.* Data.Aeson.* Data.Attoparsec.* Data.Conduit.* Data.Csv.* Data.DList
    Data.Default.* Data.Function.Memoize Data.Functor.Foldable.* Data.Generics.* Data.Graph.Inductive.*
    Data.HashMap.* Data.HashSet Data.Hashable Data.Heap Data.List.Extra Data.List.Ordered Data.List.Split.*
    Data.List.Utils Data.Matrix Data.MemoTrie Data.MultiSet Data.Numbers.Primes Data.PQueue.*
    Data.Profunctor.* Data.Scientific Data.Tuple.Extra Data.Vector.* Debug.SimpleReflect.* Diagrams.*
    Euterpea.* Graphics.Gloss.* Graphics.Rendering.* Graphics.UI.* Hedgehog.* Lens.Micro.* Network.*
    Numeric.LinearAlgebra.* Options.Applicative.* Prettyprinter.* Safe.* System.Console.ANSI.* System.Random.*
    System.Time Test.Framework.*
    Test.HUnit.* Test.Hspec.* Test.LeanCheck.* Test.QuickCheck.* Test.SmallCheck.* Test.Tasty.*
    Text.Megaparsec.* Text.Pretty.Simple Text.Regex.* Text.Trifecta.*
"""

# A hint names the first module that has a name.
USUAL = """
    Prelude List Char Maybe Monad Ratio Ix Array Numeric IO Data.List Data.Char Data.Maybe Data.Either
    Data.Function Data.Ord Data.Tuple Data.Ratio Control.Monad Control.Applicative Data.Functor Data.Monoid
    Data.Foldable Data.Traversable Data.Map Data.Set Data.Array Data.Bits System.IO Text.Read
    Control.Monad.State Control.Exception Test.QuickCheck System.Random Data.List.Split Test.HUnit Data.Text
"""

# GHC lists a pattern synonym that belongs to no type just as it lists a type.
LONE_PATTERNS = ("Fn", "Fn2", "Fn3")


def ghc_listing(module: str, our_types: Container[str]) -> Listing:
    """GHC's list does not say which operators and which members of a class are types."""
    listing = Listing(set(), {})
    for entity, members, has_owner in exports(module):
        listing.values.update(members)
        if entity.name in LONE_PATTERNS or not (entity.is_type or entity.name in our_types):
            listing.values.add(entity.name)
        elif has_owner:
            listing.types[entity.name] = members
        listing.types |= {name: [] for name in members if name in our_types and name not in listing.types}
    return listing


def hugs_modules() -> set[str]:
    roots = [HUGS / "oldlib", *(HUGS / "packages").iterdir()]
    files = [
        file.relative_to(root) for root in roots for file in root.rglob("*") if file.suffix in (".hs", ".lhs")
    ]
    return {".".join(file.with_suffix("").parts) for file in files if not file.name.startswith("Paths_")}


def hugs_listing(module: str) -> Listing:
    def ask(commands: list[str]) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "Probe.hs")
            probe.write_text(f"module Probe where\nimport Prelude ()\nimport {module}\n")
            script = "\n".join([f":load {probe}", *commands, ""])
            return run("hugs", "-98", "-p@@", text=script).split("@@")[2:]

    browsed, everything = ask([":browse all Probe", ":names *"])[:2]
    values = {name.strip("()") for name in re.findall(r"^(\S+) ::", browsed, re.M)} - {"", ":", "[]"}
    listing = Listing(values, {})
    candidates = sorted(set(re.findall(r"\b[A-Z]\w*", browsed + everything)))
    for name, said in zip(candidates, ask([f":info {name}" for name in candidates])):
        for part in re.findall(
            r"^-- (?:type|constructor) (?:class|constructor)\n(?:.+\n|\n-- (?:constructors|selectors))*",
            said,
            re.M,
        ):
            members = [member.strip("()") for member in re.findall(r"^ *(\S+) ::", part, re.M)]
            listing.types[name] = [member for member in members if member in values]
    return listing


def section(name: str, dialect: str, listing: Listing) -> Iterator[str]:
    yield f"module {name} {dialect}"
    for owner, members in sorted(listing.types.items()):
        yield " ".join(["type", owner, *members])
    loose = sorted(listing.values.difference(*listing.types.values()))
    for start in range(0, len(loose), 10):
        yield " ".join(["values", *loose[start : start + 10]])


def main() -> None:
    usual = [name for name, module in modules().items() if module.package not in ("ghci", "libiserv")]
    real = {"ghc": {*usual, *HACKAGE.split()}, "haskell98": hugs_modules()}
    lines = ["# Written by tools/list_real_libraries.py; do not edit.", FORMAT]
    for dialect, theirs in real.items():
        libraries = Workspace(dialect).libraries
        ours = sorted(libraries.public_names(), key=lambda name: (not libraries.runs(name), name.count(".")))
        shared = [n for n in dict.fromkeys([*USUAL.split(), *ours]) if n in ours and n in theirs]
        for name in shared:
            types = libraries.interface(name).exports.types
            listing = ghc_listing(name, types) if dialect == "ghc" else hugs_listing(name)
            lines += section(name, dialect, listing)
            theirs.remove(name)
    for name in sorted(real["ghc"] | real["haskell98"]):
        lines.append(" ".join(["module", name, *[dialect for dialect in real if name in real[dialect]]]))
    TARGET.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
