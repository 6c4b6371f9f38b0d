import pytest

from tests.core.support import definitions, elaboration


def equations(source, name="f"):
    return definitions(elaboration(source))[name].split("\n", 1)[1]


@pytest.mark.parametrize(
    "source",
    [
        "f a b c = a && b || not c && (a || b)",
        "f xs ys = (xs ++ ys) ++ xs ++ ys",
        "f [] = ()\nf [_, (a, b)] = b\nf (p@(Just _, _) : ~rest) = ()",
        "f x = case x of\n  Just y | y -> 'a'\n  _ -> '\\n'",
        'f x\n  | x = g\n  | otherwise = "\\""\n  where\n    g = ""',
        "f = map (\\(a, _) -> a) . reverse",
        "f s = map (++ s)",
        "f c = if c then Left () else Right []",
    ],
)
def test_what_has_no_overloading_reads_as_it_was_written(source):
    assert equations(source) == source


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("f negate = -negate", "f dNum_a negate1 = negate dNum_a negate1"),
        ("f dEq_a = dEq_a == dEq_a", "f dEq_a1 dEq_a = (==) dEq_a1 dEq_a dEq_a"),
        ("f x = (`div` x)", "f dIntegral_a x = \\x1 -> div dIntegral_a x1 x"),
        ("import qualified Data.List as L\nf sort = L.sort (sort :: String)", "sort dOrdChar sort1"),
        ("import qualified Prelude as P\nmap = ()\nf = (map, P.map)", "(map, Prelude.map)"),
    ],
)
def test_no_name_is_captured(source, expected):
    assert expected in equations(source)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("f 0 n = n", "n1 n | (==) dEq_a n1 (fromInteger dNum_a 0) = n"),
        ("f [] (Just 0) = ()", "[] (Just n) | (==) dEq_b n (fromInteger dNum_b 0) = ()"),
        ("f 0 [] = ()", "((\\n -> (==) dEq_a n (fromInteger dNum_a 0)) -> True) [] = ()"),
    ],
)
def test_a_literal_pattern_becomes_a_guard_unless_that_would_delay_it(source, expected):
    assert expected in equations(source)


def test_long_lines_are_broken():
    text = equations(f"f = print ({', '.join(['map succ [1 .. 10 :: Int]'] * 6)}, {list(range(200))})")
    assert max(len(line) for line in text.split("\n")) <= 105


def test_statements_do_not_drift():
    lines = equations("f = do\n" + "  x <- getLine\n" * 30 + "  putStrLn x").split("\n")
    assert lines[1:11] == ["  (>>=) dMonadIO getLine (\\x ->"] * 10
