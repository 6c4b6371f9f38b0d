import struct
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.support import definitions, elaboration, module_of, output, results, sound, specialization
from thih.core.literals import primitive_number
from thih.diagnostics import Source
from thih.program.translating import elaborate
from thih.program.workspace import Workspace
from thih.types.standard import DOUBLE, FLOAT, INT


def core(source, name, dialect="ghc", **options):
    return definitions(elaboration(source, dialect), **options)[name]


def test_a_constraint_is_a_parameter():
    source = "member x [] = False\nmember x (y:ys) = x == y || member x ys\nfound = member [1 :: Int] []"
    assert core(source, "member") == (
        "member :: Eq a -> a -> [a] -> Bool\n"
        "member dEq_a x [] = False\n"
        "member dEq_a x (y : ys) = (==) dEq_a x y || member dEq_a x ys"
    )
    assert core(source, "found") == "found :: Bool\nfound = member (dEqList dEqInt) [1] []"


def test_classes_are_records_and_instances_their_values():
    source = "class Eq a => C a where { m, n :: a -> a; n = m }\ninstance C a => C [a] where m = map m"
    assert str(elaboration(source)) == (
        "data C a = C\n  { superEq :: Eq a\n  , m :: a -> a\n  , n :: a -> a\n  }\n\n"
        "default_n :: C a -> a -> a\ndefault_n dC_a = m dC_a\n\n"
        "dCList :: C a -> C [a]\ndCList dC_a = C\n"
        "  { superEq = dEqList (superEq dC_a)\n  , m = map (m dC_a)\n  , n = default_n (dCList dC_a)\n  }\n"
    )


def test_types_are_shown_only_on_request():
    assert (
        core("f x = reverse [x]", "f", types=True) == "f :: forall a. a -> [a]\nf (x :: a) = reverse @a [x]"
    )


def test_an_unconstrained_type_is_arbitrary():
    assert core("n = length []", "n", types=True).endswith("length @[] @() dFoldableList ([] @())")


def test_literals_are_plain_once_their_type_is_primitive():
    source = "n = 3\nf 0 = 1.5\nf k = fromIntegral (k `asTypeOf` n) `asTypeOf` (-2 :: Double)\ng x = x + 0.25"
    assert core(source, "n").endswith("n = 3")
    assert "f 0 = 1.5\n" in core(source, "f")
    assert core(source, "g").endswith("(fromRational dFractional_a (1 :% 4))")


def test_n_plus_k():
    source = "fac 0 = 1\nfac (n+1) = (n+1) * fac n\ndown (n+2) = n\ndown _ = -1"
    assert output(source, "(fac 5, map down [1, 2, 7])", "haskell98") == "(120,[-1,0,5])\n"


def test_a_datatype_context_stores_nothing():
    source = "data Eq a => S a = S {it :: a} deriving Show\nf (S x) = S [x]"
    assert core(source, "f", "haskell98").endswith("f dEq_a (S x) = S [x]")
    assert output(source, "it ((f (S 1)) {it = 'c'})", "haskell98") == "'c'\n"


def test_a_shared_proof_stays_shared():
    classes = "class C a where c :: a -> Int\ninstance C () where c _ = 0\n"
    source = f"{classes}instance (C a, C a) => C [a] where c _ = 1\nmain = print (c {'[' * 40}(){']' * 40})"
    assert core(source, "main").count("dCList ") == 40
    assert output(source) == "1\n"


@pytest.mark.parametrize(
    ("source", "value"),
    [
        ('r = let n = trace "once" 2 in n + n', "4"),
        ("r = let (a, b) = trace \"once\" (1, []) in a + length ('x' : b) + length (() : b)", "3"),
        ('r = sum (map (+ trace "once" 1) [1, 2])', "5"),
        ('r = length [() | (2, _) <- map (trace "once" 2,) "ab"]', "2"),
        ("f x = let y = trace \"once\" x; g z = show y ++ show z in g 1 ++ g 'c'\nr = length (f ())", "8"),
    ],
)
def test_sharing_is_kept_at_both_stages(source, value):
    for result in results(module_of(f"import Debug.Trace\n{source}\nmain = print r")):
        assert (result.stdout, result.stderr) == (f"{value}\n", "once\n")


@pytest.mark.parametrize(
    ("source", "line", "column", "message"),
    [
        ("main = print (f 1)\nf 0 = ()", 2, 1, "function f"),
        ("main = print (case 1 of 0 -> ())", 1, 15, "case"),
        ("main = print ((\\[] -> ()) [1])", 1, 16, "lambda"),
        ("main = print x\n where Just x = Nothing :: Maybe ()", 2, 8, "Just x"),
        ("main = let !(Just _) = Nothing in print ()", 1, 12, "Just _"),
        ("main = print ((\\ ~[x] -> x && x) [])", 1, 18, "lazy pattern"),
        ("data T = A {a :: ()} | B\nmain = print (a ((id B) {a = ()}))", 2, 18, "update"),
        ("main = print (a B)\ndata T = A {a :: ()} | B", 2, 6, "selector a"),
        ("data T = A {a :: ()}\nmain = print (a A {})", 2, 17, "construction a"),
        ("class C a where m :: a\ninstance C ()\nmain = print (m :: ())", 2, 10, "operation m"),
    ],
)
def test_a_failure_has_its_place(source, line, column, message):
    for result in results(module_of(source)):
        error = result.diagnostics[-1]
        assert (error.code, error.line, error.column) == ("runtime-error", line, column)
        assert error.message.endswith(message)


def test_a_strict_binding_is_forced():
    for body in "let !x = undefined in ()", "f () where f u | True = u where !_ = undefined":
        assert [result.status for result in results(module_of(f"r = {body}"), "r")] == ["error"] * 2


def test_a_type_that_only_an_equation_makes_a_function():
    source = """{-# LANGUAGE TypeFamilies #-}
class C a where { type F a; f :: a -> F a }
instance C () where { type F () = Bool -> Bool; f _ b = not b }
g :: (a ~ (Int -> Int)) => a
g x = x + 1"""
    assert output(source, "(f () True, g 1)") == "(False,2)\n"


def test_a_course_prelude_gives_syntax_its_meaning():
    prelude = """import qualified Prelude as P
data Bool = False | True
data N = Z | S N
fromInteger :: P.Integer -> N
fromInteger n = case n P.> P.toEnum (P.length []) of { P.True -> S (fromInteger (P.pred n)); _ -> Z }
Z == Z = True
S a == S b = a == b
_ == _ = False"""
    result = elaborate("f 0 = if True then 2 else 1", prelude=Source(prelude, "Course.hs"), check=True)
    assert "if True then fromInteger 2 else fromInteger 1" in str(sound(result))


def test_imported_modules_are_elaborated_too(tmp_path):
    (tmp_path / "Lib.hs").write_text("module Lib where\nclass C a where { c :: a -> Int; c _ = 7 }")
    (tmp_path / "Main.hs").write_text("import Lib\ninstance C ()\nmain = print (c ())")
    assert [r.stdout for r in results(Workspace(full=True).load(tmp_path / "Main.hs"))] == ["7\n"] * 2


def test_errors_are_in_the_result():
    result = elaborate("f = 1 + True")
    assert (result.status, result.program, result.to_json()["core"]) == ("error", None, None)
    assert "error[" in str(result)


@pytest.mark.parametrize(
    "source",
    [
        f"main = print (length {list(range(10_000))})",
        "main = do\n"
        + "".join(f"  Just x{n} <- return (Just {n})\n  let y = x{n}\n" for n in range(1000))
        + "  print y",
        "main = putStrLn (" + " ++ ".join(['"a"'] * 5000) + ")",
    ],
    ids=["list", "do", "chain"],
)
def test_long_programs_print_in_linear_space(source):
    for translation in elaboration(source), sound(specialization(source)):
        assert len(source) / 2 < len(translation.text()) < 12 * len(source)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.integers(-(10**20), 10**20), st.integers(-345, 287))
def test_a_double_is_rounded_once(digits, exponent):
    number = digits * Fraction(10) ** exponent
    assert primitive_number(number.numerator, number.denominator, DOUBLE).value == float(number)


def test_the_edges_of_the_primitive_types():
    largest = struct.unpack("f", b"\xff\xff\x7f\x7f")[0]
    assert primitive_number(2**63, 1, INT).value == -(2**63)
    assert primitive_number(2**128 - 2**103 - 1, 1, FLOAT).value == largest
    assert primitive_number(2**128 - 2**103, 1, FLOAT).value == float("inf")
    assert primitive_number(1, 2**150, FLOAT).value == 0
    # Rounding to a Double first would land on a tie, and go down.
    assert primitive_number(2**60 + 2**36 + 1, 1, FLOAT).value == 2**60 + 2**37
