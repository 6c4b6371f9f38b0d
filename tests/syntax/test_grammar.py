"""What the grammar accepts, under which extensions, and the trees that it builds."""

import pytest

from tests.syntax.helpers import accepted, blamed, only_error, parse, printed, shape
from tests.syntax.printer import show
from thih.diagnostics import Report, Source
from thih.syntax import ast
from thih.syntax.extensions import DIALECTS, HARMLESS, LACKING, SUPPORTED
from thih.syntax.parser import parse_context, parse_expression, parse_type


@pytest.mark.parametrize(
    ("text", "name", "patterns"),
    [
        ("f = 1", "f", 0),
        ("f !x ~y z@_ = 1", "f", 3),
        ("f ! x = 1", "!", 2),
        ("x : xs +++ ys = 1", "+++", 2),
        ("n + 1 = 1", "+", 2),
        ("f -1 = 1", "-", 2),
        ("(x `f` y) z = 1", "f", 3),
        ("((f x)) y = 1", "f", 2),
        ("(<>) x = 1", "<>", 1),
    ],
)
def test_what_an_equation_defines(text, name, patterns):
    (binding,) = accepted(text).body.decls
    assert (binding.name.name, len(binding.alts[0].patterns)) == (name, patterns)


@pytest.mark.parametrize("text", ["x : xs = 1", "(x) = 1", "!x = 1", "Just x = 1", "_ = 1", "x :: Int = 1"])
def test_pattern_bindings(text):
    assert type(accepted(text).body.decls[0]) is ast.PatternBinding


def test_adjacent_equations_are_one_function():
    decls = accepted("f 0 = 1\nf n = 2\ng = 1\ng = 2\nf 1 = 3").body.decls
    assert [(each.name.name, len(each.alts)) for each in decls] == [("f", 2), ("g", 1), ("g", 1), ("f", 1)]


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("f :: Eq a => Ord a => a", "f :: (Eq a, Ord a) => a"),
        ("f :: forall a. (forall {b}. () => (a) -> b)", "f :: forall a . forall {b} . a -> b"),
        ("f :: ((Eq a, ()), Ord a) => a -> Show a => a", "f :: (Eq a, Ord a) => a -> Show a => a"),
        ("x = f @_ @(T @k a) y", "x = f @_ @(T @k a) y"),
        ("f :: (Either a) ([] b)", "f :: Either a [b]"),
        ("f R {M.a} = 1", "f R {M.a = a} = 1"),
        ("data T = T {a, b :: !Int}", "data T = T {a :: !Int, b :: !Int}"),
        ("class C a b = c | D a", "class D a => C a b c | a b -> c"),
        ("class (f :<: g) a | -> a", "class (:<:) f g a | -> a"),
        ("instance C t if D t, E t\nelse C [t] fails", "instance (D t, E t) => C t else C [t] fails"),
        ("data S t = P t if Num t", "data S t = Num t => P t"),
        ("infixl `f`", "infixl 9 `f`"),
        ("import A.B qualified as C ()", "import qualified A.B as C ()"),
        ("as hiding = qualified forall", "as hiding = qualified forall"),
    ],
)
def test_what_the_parser_writes_out(text, meaning):
    assert printed(text, extensions=["InstanceChains"]) == meaning


def test_spans_cover_their_text():
    text = "f (Just x) = g (x + 1) [x] :: [Int] -> T"
    alt = accepted(text).body.decls[0].alts[0]
    annotated = alt.branches[0].body
    nodes = [alt, *alt.patterns, annotated.inner, *annotated.inner.arguments, annotated.signature]
    quoted = [text[slice(*node.span)] for node in nodes]
    assert quoted == [text, "(Just x)", "g (x + 1) [x]", "(x + 1)", "[x]", "[Int] -> T"]


@pytest.mark.parametrize(
    ("extension", "text"),
    [
        ("LambdaCase", "f = \\case 1 -> 2"),
        ("MultiWayIf", "x = if | a -> 1"),
        ("RecordWildCards", "f R {..} = 1"),
        ("TypeFamilies", "type family F a"),
        ("DefaultSignatures", "class C a where default m :: a"),
        ("DerivingStrategies", "data T = T deriving stock Eq"),
        ("RoleAnnotations", "type role T _"),
        ("StrictData", "data T = T ~Int"),
        ("FunctionalDependencies", "class C a b | a -> b"),
        ("TypeFamilies", "class C a where type T a"),
        ("TypeFamilies", "f :: a ~ b => a"),
        ("InstanceChains", "instance C Int else C a"),
    ],
)
def test_an_extension_needs_its_pragma(extension, text):
    error = only_error(text)
    assert error.code == "missing-extension"
    assert f"LANGUAGE {extension}" in error.hints[0]
    assert extension in accepted(f"{{-# LANGUAGE {extension} #-}}\n{text}").extensions


@pytest.mark.parametrize(
    "text",
    [
        "f x | Just y <- x = y",
        "f (x :: Int) = x",
        "x = (, 1)",
        "f R {a} = a",
        "x = case y of {}",
        "f :: forall a. a",
        "data T (f :: * -> *) = T",
        "deriving instance Eq T",
        "f :: Eq a => Ord a => a",
    ],
)
def test_ghc_accepts_what_haskell98_does_not(text):
    accepted(text)
    assert parse(text, "haskell98")[1]


@pytest.mark.parametrize(
    "text", ["f (n + 1) = n", "f x @ (Just y) = y", "data T = T ! Int", "f = \\ ~ x -> x"]
)
def test_haskell98_accepts_what_ghc_does_not(text):
    accepted(text, "haskell98")
    assert parse(text)[1]


def test_block_arguments_and_unicode_syntax():
    assert printed("x = f do a\n  \\b -> b", extensions=["BlockArguments"]) == "x = f (do { a }) (\\b -> b)"
    assert printed("f ∷ ∀ a. Eq a ⇒ a → a", extensions=["UnicodeSyntax"]) == "f :: forall a . Eq a => a -> a"


def test_pragmas_imply_and_undo():
    text = "-- c\n{-# language TypeFamilies,\n NoBangPatterns #-} {- c -}\n"
    text += "{-# OPTIONS_GHC -Wall -XLambdaCase #-}"
    extensions = accepted(text + "\nx = 1\n{-# LANGUAGE GADTs #-}").extensions
    assert extensions - DIALECTS["ghc"] == {"TypeFamilies", "MonoLocalBinds", "LambdaCase"}
    assert DIALECTS["ghc"] - extensions == {"BangPatterns"}


def test_an_edition_is_what_the_other_pragmas_start_from():
    extensions = accepted("{-# LANGUAGE NoPolyKinds, GHC2024 #-}").extensions
    assert {"GADTs", "DataKinds", "LambdaCase", "NamedWildCards"} <= extensions
    assert extensions.isdisjoint({"PolyKinds", "DatatypeContexts", "TypeFamilies"})


@pytest.mark.parametrize(
    ("extension", "text", "meaning"),
    [
        ("DataKinds", "type T = '[a, 'Z]", "type T = '(:) a ('(:) 'Z '[])"),
        ("DataKinds", "type T = F '(1, \"a\") [a] '()", "type T = F ('(,) 1 \"a\") [a] '()"),
        ("ViewPatterns", "f (g x -> h -> y, z) = 1", "f (g x -> h -> y, z) = 1"),
        ("StrictData", "data T = T a ~b !c", "data T = T !a b !c"),
        ("Strict", "f x ~y ~(~z) = \\_ -> 1", "f !x y (~z) = \\ !_ -> 1"),
        ("Strict", "x = let { y = 1; f z = 2 } in y", "x = let { !y = 1; f !z = 2 } in y"),
    ],
)
def test_what_an_extension_means(extension, text, meaning):
    assert printed(text, extensions=[extension]) == meaning


def test_a_hexadecimal_fraction_is_exact():
    assert printed("x = [0x1.8p1, 0xF.F, 0x1p-2, 0xe]") == "x = [3.000, 15.9375, 0.25, 14]"


def test_each_extension_has_one_standing():
    assert len(SUPPORTED | HARMLESS | LACKING) == len(SUPPORTED) + len(HARMLESS) + len(LACKING)


@pytest.mark.parametrize(
    ("text", "culprit"),
    [
        ("{-# LANGUAGE Safe, Arrows #-}\nx = proc", "proc"),
        ("{-# OPTIONS_GHC -cpp #-}\n#line 1", "#line 1"),
        ('foreign import ccall "sin" s :: Double -> Double', "foreign"),
        ("{-# LANGUAGE PolyKinds #-}\ntype T :: forall k -> k", "->"),
    ],
)
def test_what_we_lack_is_unsupported(text, culprit):
    module, (error,) = parse(text)
    assert (module, error.code, blamed(error)) == (None, "unsupported", culprit)


def test_an_unknown_extension_is_an_error():
    error = only_error("{-# LANGUAGE LamdaCase #-}")
    assert (error.code, error.hints) == ("unknown-extension", ("did you mean `LambdaCase`?",))


def test_a_library_has_primitives_and_the_syntax_of_ghc():
    module = accepted("foreign import prim (+#) :: Int\nf !x = x", "haskell98", library=True)
    assert module.dialect == "haskell98"
    assert shape(module.body.decls[0])[:2] == ("PrimitiveDecl", ("Name", "+#"))


def test_lone_phrases():
    def run(parser, text):
        source = Source(text)
        report = Report(source)
        tree = parser(source, report, DIALECTS["ghc"])
        assert (tree is None) == bool(report.errors)
        return tree

    assert show(run(parse_expression, "let a = 1\nin a")) == "let { a = 1 } in a"
    assert show(run(parse_type, "(Eq a) => [a]")) == "Eq a => [a]"
    assert [show(each) for each in run(parse_context, "(Eq a, Ord b), C c")] == ["Eq a", "Ord b", "C c"]
    for text in ("", "a b)", "x@y", "\\case"):
        assert run(parse_expression, text) is None
    assert run(parse_type, "a -> !b") is None
