import pytest

import thih

WORKSPACE = thih.Workspace()


def errors(source):
    return [d for d in WORKSPACE.check(source).diagnostics if d.severity == "error"]


def blamed(diagnostic):
    return diagnostic.source.quote(diagnostic.span)


@pytest.mark.parametrize(
    ("source", "before", "after"),
    [
        ("f :: String -> String\nf (c:cs) = c ++ cs", "c ++ cs", "c : cs"),
        ("f :: String -> String\nf s = s : s", "s : s", "s ++ s"),
        ("f :: String -> String\nf s = s : 'c'", "s : 'c'", "s ++ ['c']"),
        ("f :: Int -> Int\nf n = n / 2", "n / 2", "n `div` 2"),
        ("f :: [Bool]\nf = map [True] not", "map [True] not", "map not [True]"),
        ("f :: Bool\nf = (&&)(True, False)", "(&&)(True, False)", "(&&) True False"),
        ("f :: Bool\nf = fst True False", "fst True False", "fst (True, False)"),
        ("f :: Bool\nf = not True False", "not True False", "not True"),
        ("f :: Int\nf = abs -1", "abs -1", "abs (-1)"),
        ("f = putStrLn show 3", "putStrLn show 3", "putStrLn (show 3)"),
        ('f = putStrLn "a" ++ "b"', 'putStrLn "a" ++ "b"', 'putStrLn ("a" ++ "b")'),
        ("f = putStrLn True", "putStrLn True", "print True"),
        ("f = 'a' == \"a\"", '"a"', "'a'"),
        ("f :: [Int] -> Int\nf [x:xs] = x", "[x:xs]", "(x:xs)"),
        ("f = do\n  let s = getLine\n  putStrLn s", "let s = getLine", "s <- getLine"),
        ("f = do\n  b <- True\n  print b", "b <- True", "let b = True"),
        ("f :: IO Bool\nf = do\n  print 1\n  True", "True", "return True"),
        ("f :: Int -> Double\nf n = sqrt n", "n", "(fromIntegral n)"),
    ],
)
def test_a_repair_is_offered_and_it_works(source, before, after):
    (error,) = errors(source)
    assert error.hints[0].endswith(f"write `{after}`")
    head, _, tail = source.rpartition(before)
    assert errors(head + after + tail) == []


def test_no_repair_is_offered_that_does_not_type():
    (error,) = errors("f :: [Bool]\nf = 'a' ++ [True]")
    assert error.hints == ()


def test_a_missing_argument_is_named_with_its_type():
    (error,) = errors("f :: [Int] -> Int\nf xs = foldr (+) xs")
    assert error.hints == ("`foldr` seems to lack its second argument, of type `Int`",)


def test_the_mended_signature_has_every_missing_constraint():
    body = "\nf x y = (show x, y + 1, x < x, x == x)"
    mended = "f :: (Show a, Num b, Ord a) => a -> b -> (String, b, Bool, Bool)"
    assert errors("f :: a -> b -> (String, b, Bool, Bool)" + body)[0].hints == (
        f"add the constraint: `{mended}`",
    )
    assert errors(mended + body) == []


def test_a_missing_deriving():
    (error,) = errors("data T = A | B\nf = A < B")
    assert "`deriving (Eq, Ord)`" in error.hints[0]


@pytest.mark.parametrize(
    ("source", "culprit"),
    [
        ("f 0 = 'a'\nf 1 = True\nf 2 = False\nf 3 = True", "'a'"),
        ("f x = (words x, not x, x && True)", "x"),
        ("f = ['a', True, False]", "'a'"),
    ],
)
def test_the_odd_one_out_is_blamed(source, culprit):
    (error,) = errors(source)
    assert (blamed(error), error.line) == (culprit, 1)
    assert error.span[0] < 16


def test_the_other_place_is_shown():
    (error,) = errors("f x = if x then 'a' else x")
    assert any("`x` is used at type Bool" in text for _, text in error.related)


def test_a_wrong_signature_is_one_error():
    (error,) = errors("f :: Int -> Bool\nf [] = True\nf [x] = x\nf _ = False")
    assert error.hints == ("as it is written, it has the type `f :: [Bool] -> Bool`",)


def test_independent_errors_are_all_found_and_fine_bindings_keep_their_types():
    checked = WORKSPACE.check(
        "x = (not 'a', words True)\ny = x\nz = missing + 1\nw = z\nk = 'k'\ns :: Int\ns = w"
    )
    assert [blamed(d) for d in checked.diagnostics] == ["'a'", "True", "missing"]
    assert [str(binding) for binding in checked.bindings] == ["k :: Char", "s :: Int"]


@pytest.mark.parametrize(
    ("source", "bites"),
    [
        ("plus = (+)\na = plus 1 (2 :: Int)\nb = plus 1 (2 :: Double)", True),
        ("f = let g = (+) in (g (1 :: Int) 2, g (1 :: Double) 2)", True),
        ("display = show", True),
        ("n = 1\nf = not 'a' && n > 0", False),
    ],
)
def test_the_restriction_is_explained_only_where_it_bites(source, bites):
    assert any("monomorphism restriction" in hint for hint in errors(source)[0].hints) == bites


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("f x = show (read x)", "must be a number"),
        ("class C a where c :: a -> Int\nx = c 1", "which `C` is not"),
        ("x = show (minBound + 1)", "neither `Integer` nor `Double`"),
        ("default ()\nx = show 1", "switched defaulting off"),
    ],
)
def test_defaulting_is_explained(source, reason):
    (error,) = errors(source)
    assert error.code == "ambiguous-type"
    assert reason in error.hints[0]


def test_a_hole_has_a_type_and_names_that_fit():
    (error,) = errors("f :: a -> [a] -> [a]\nf x xs = let n = length xs; u = undefined in _ : xs")
    assert error.message == "the hole `_` has type `a`"
    fitting, others = error.hints
    assert "`x :: a`" in fitting and "`u ::" in fitting
    assert "`xs :: [a]`" in others and "`n :: Int`" in others


def test_a_surely_mistaken_context_is_a_warning():
    checked = WORKSPACE.check("f x = 1 x")
    assert (checked.status, [d.code for d in checked.diagnostics]) == ("ok", ["suspicious-context"])


def test_a_type_that_doubles_meets_the_limit_and_costs_only_itself():
    lets = "".join(f"let x{n + 1} = (x{n}, x{n}) in " for n in range(40))
    checked = WORKSPACE.check(f"f x0 = {lets}x40\ng = 'g'")
    assert (checked.status, [binding.name for binding in checked.bindings]) == ("limit", ["g"])


def test_rendering():
    (error,) = errors("shout :: String -> String\nshout (c:cs) =\tc ++ cs")
    assert error.render().splitlines() == [
        "<input>:2:16: error[mismatch]: `++` needs `[Char]` on its left, but `c` has type `Char`",
        "  2 | shout (c:cs) =  c ++ cs",
        "    |                 ^ this has type Char",
        "  hint: `++` joins two lists; to put one element in front of a list, write `c : cs`",
    ]
    assert "\x1b[1;31m" in error.render(colour=True)


def test_missing_brackets_in_a_pattern():
    (error,) = errors("f x:xs = x")
    assert error.message == "an argument pattern with `:` needs brackets"


@pytest.mark.parametrize("source", ["f = 1 + True", "f x = x x"])
def test_no_argument_is_said_to_be_missing_where_none_is(source):
    assert not any("seems to lack" in hint for error in errors(source) for hint in error.hints)


def test_a_statement_that_is_indented_too_far():
    (error,) = errors('main = do\n  putStrLn "a"\n   putStrLn "b"')
    assert error.hints[0].startswith("line 3 continues line 2")


def test_a_type_in_small_letters():
    (error,) = errors("f :: [a] -> int\nf xs = length xs")
    assert error.hints[0].endswith("the type is `Int`")
