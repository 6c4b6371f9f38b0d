import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.core.runtime.support import PROGRAMS, output, workspace
from thih.program.translating import specialized

needs_ghc = pytest.mark.skipif(not shutil.which("runghc"), reason="GHC is not installed")


def haskell(source, *entries):
    return specialized(workspace().check(source), entries or ["main"]).haskell()


def run_by_ghc(text, folder, stdin=""):
    (folder / "Main.hs").write_text(text, encoding="utf-8")
    done = subprocess.run(["runghc", "Main.hs"], cwd=folder, input=stdin, capture_output=True, text=True)
    assert not done.returncode, done.stderr
    return done.stdout


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_no_overloading_is_left(path):
    code = re.sub(r"'(\\.|[^'\\])'|\"(\\.|[^\"\\])*\"", "", haskell(path.read_text()))
    assert "\nmain :: IO ()\n" in code
    assert not re.search(r"^\s*(class|instance)\b|\bderiving\b|\s=>\s", code, re.M)


@needs_ghc
@pytest.mark.parametrize("path", PROGRAMS[:2], ids=lambda path: path.stem)
def test_ghc_prints_the_same(path, tmp_path):
    assert run_by_ghc(haskell(path.read_text()), tmp_path) == path.with_suffix(".out").read_text()


CORNERS = """{-# LANGUAGE TypeFamilies, ExistentialQuantification, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE KindSignatures, NoMonoLocalBinds, ScopedTypeVariables #-}
import Prelude hiding (Int, Maybe (..), map, (++), (.))
import qualified Prelude as P

data Maybe a = Nothing | Just a
data Int = Prelude | Int P.Int
data Tagged (f :: * -> *) = Tagged
data Nested a = Flat a | Deep (Nested (a, a))
data Some = forall s. Some s (s -> String)
newtype Count = Count Double deriving (Show, Bounded')
type Pair a = (a, a)

class Bounded' a where top :: a
instance Bounded' Double where top = 3

class Container c where
  type Item c
  first :: c -> Item c
instance Container [a] where
  type Item [a] = a
  first = head
data Chosen c = Chosen (Item c)

a ++ b = a P.++ "-" P.++ b
f . g = g P.. f
map = 'm'

depth :: forall a b. b -> Nested a -> Pair b
depth mark = go
  where
    go :: Nested c -> Pair b
    go (Flat _) = (mark, mark)
    go (Deep inner) = go inner

tag :: Tagged P.Maybe -> Tagged P.Maybe -> Char
tag _ _ = map

start = do
  name <- getLine
  putStrLn (name ++ "b" P.++ (P.map succ . reverse) "ab")
  print (case (Just 1, P.Just 2, Int 3) of (Just a, P.Just b, Int c) -> a + b + c)
  print (depth 'x' (Deep (Flat (1, 2))), tag Tagged Tagged, top :: Count)
  print (case Chosen (first "yz") :: Chosen String of Chosen c -> c)
  putStrLn (case Some 5 show of Some s f -> let pair x = (s, x) in f (fst (pair ())) P.++ snd (pair "!"))
main = start
"""


@needs_ghc
def test_names_and_types_that_could_clash(tmp_path):
    assert run_by_ghc(haskell(CORNERS), tmp_path, "a\n") == output(CORNERS, stdin="a\n")


@needs_ghc
def test_every_primitive_has_a_definition_of_its_type(tmp_path):
    text = (Path(__file__).parents[3] / "prelude/common/Thih/Primitive.hs").read_text()
    library = workspace().libraries.check("Thih.Primitive")
    module = specialized(library, re.findall(r"^foreign import prim (\w+)", text, re.M)).haskell()
    (tmp_path / "Specialized.hs").write_text(module)
    done = subprocess.run(
        ["ghc", "-fno-code", "Specialized.hs"], cwd=tmp_path, capture_output=True, text=True
    )
    assert module.count("\nprim") > 200 and not done.returncode, done.stderr


def test_a_module_without_main_exports_its_entries():
    text = haskell("data T = T Int\ndouble x = x + x\nunused = T 1", "double :: Int -> Int")
    assert "module Specialized (" in text and "double_Int x = primIntAdd x x" in text
    assert "data T" not in text


KINDS = """{-# LANGUAGE DataKinds, GADTs, PolyKinds, TypeOperators #-}
import Data.Kind
import Data.Proxy
import GHC.TypeLits

data Rep :: forall k. k -> Type where { One :: Rep Int; Option :: Rep Maybe }
data Row (n :: Nat) where { None :: Row 0; More :: Row n -> Row (n + 1) }
data Label = Label Symbol Nat

whole :: Rep a -> Bool
whole One = True
whole Option = False

count :: Proxy '( 'Label "a" 1, Type) -> Row 2 -> Int
count _ _ = 2

main = print (whole Option, count Proxy (More (More None)))
"""


def test_kinds_and_arithmetic_are_those_of_ghc():
    text = haskell(KINDS)
    assert "= (GHC.TypeLits.+) a0 a1" in text and "data Rep (a :: kind'0) where" in text
    assert "Label GHC.TypeLits.Symbol GHC.TypeLits.Nat" in text and "Data.Kind.Type" in text


@needs_ghc
def test_ghc_accepts_those_kinds(tmp_path):
    assert run_by_ghc(haskell(KINDS), tmp_path) == "(False,2)\n"
