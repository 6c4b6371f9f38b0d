"""An extension that we lack, or have in part, is `unsupported` just where it is used."""

import pytest

from thih import Workspace
from thih.syntax import lacking
from thih.syntax.extensions import LACKING

WORKSPACE = Workspace()
USES = [
    ("ApplicativeDo", "f m = do { x <- m; pure x }", "do"),
    ("Arrows", "f = proc x -> id -< x", "proc"),
    ("CPP", "#define ONE 1\nx = ONE", "ONE"),
    ("CPP", "x = 1 /* one */", "/*"),
    ("CPP", '#include "ghcversion.h"', '#include "ghcversion.h"'),
    ("CPP", "#if 1 + 1\n#endif", "#if 1 + 1"),
    ("DerivingVia", "newtype C a b = C a deriving Eq\nnewtype N = N Int deriving Eq via C Int b", "C Int b"),
    ("DuplicateRecordFields", "data A = A {x :: Int}\ndata B = B {x :: Int}", "x"),
    ("ImplicitParams", "f () = ?x", "?"),
    ("ImpredicativeTypes", "f :: Maybe (forall a. a -> a)\nf = Nothing", "forall a. a -> a"),
    ("ImpredicativeTypes", "k :: (forall a. a) -> ()\nk _ = ()\nx = id k", "k"),
    ("LexicalNegation", "f = abs -1", "-"),
    ("LiberalTypeSynonyms", "type I a = a\ntype G f = f Int\nx :: G I\nx = 1", "I"),
    ("LinearTypes", "f :: a %1 -> a\nf x = x", "%"),
    ("MagicHash", "x# = 1", "#"),
    ("PackageImports", 'import "ghc-prim" GHC.Tuple ()', "GHC.Tuple"),
    ("QuantifiedConstraints", "f :: (forall a. Eq (f a)) => f b -> ()\nf _ = ()", "forall a. Eq (f a)"),
    ("RecursiveDo, RebindableSyntax", "f (>>=) mfix return m = do { rec { x <- m }; m }", "rec { x <- m }"),
    ("TemplateHaskell", "x = 1", "TemplateHaskell"),
    ("TemplateHaskell", "x :: Maybe $(undefined)\nx = Nothing", "$"),
    ("TemplateHaskell", "f $(undefined) = 1", "$"),
    ("TemplateHaskell", "x = [| 1 |]", "["),
    ("TemplateHaskell", "x = 'map", "'map"),
    ("TemplateHaskell", "x = ''Int", "''"),
    ("TemplateHaskell, DataKinds", "x = 'map", "'"),
    ("TemplateHaskell", "concat <$> sequence []", "concat <$> sequence []"),
    ("TemplateHaskell", "do\n  let none = []\n  return none", "do\n  let none = []\n  return none"),
    ("TypeFamilyDependencies", "type family F a = r | r -> a", "|"),
    ("UnboxedTuples", "f x = (# x, x #)", "("),
    ("UndecidableSuperClasses", "class C a => C a", "C"),
    ("GADTs", "newtype T where { A, B :: Int -> T }", "A, B :: Int -> T"),
    ("TypeFamilies", "class C a b where data F a\ninstance C Int [x] where data F Int = K x", "x"),
]


@pytest.mark.parametrize(("extensions", "text", "culprit"), USES)
def test_a_use_is_unsupported(extensions, text, culprit):
    source = f"{{-# LANGUAGE {extensions} #-}}\n{text}\n"
    first, *others = WORKSPACE.check(source).diagnostics
    assert {d.code for d in (first, *others)} == {"unsupported"}
    assert source[first.span[0] :].startswith(culprit)


def test_each_lacking_extension_has_a_sign():
    assert lacking._TOKENS.keys() | lacking._ERRORS.keys() == LACKING
