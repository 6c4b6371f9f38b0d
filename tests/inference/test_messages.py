import re

import pytest

import thih

WORKSPACE = thih.Workspace()
ST = "import Control.Monad.ST\nimport Data.STRef\n"
FAMILY = "{-# LANGUAGE TypeFamilies #-}\ntype family F a where { F Int = Bool; F [a] = Char }\n"
COERCE = "import Data.Coerce\nnewtype Age = Age Int\n"


def errors(source):
    return [d for d in WORKSPACE.check(source).diagnostics if d.severity == "error"]


def blamed(diagnostic):
    return diagnostic.source.quote(diagnostic.span)


# In each program `«wrong|right»` marks the mistake, and what the first fix must make of it.
MISTAKES = r"""
f :: String -> String\nf (c:cs) = c «++|:» cs
f :: String -> String\nf s = s «:|++» s
f :: String -> String\nf s = s «: 'c'|++ ['c']»
f :: String -> String\nf (c:cs) = "<" ++ «c|[c]» ++ cs
f :: Int -> Int\nf n = n «/|`div`» 2
f xs = sum xs / «length xs|fromIntegral (length xs)»
f :: [Int] -> Double\nf xs = «sum xs|fromIntegral (sum xs)» / «length xs|fromIntegral (length xs)»
f :: [Int] -> «Int|Double»\nf xs = «sum xs|fromIntegral (sum xs)» / «length xs|fromIntegral (length xs)»
f :: Int -> Double\nf n = sqrt «n|(fromIntegral n)»
f :: Int -> Int\nf = floor . sqrt«| . fromIntegral»
f :: [Bool]\nf = map «[True] not|not [True]»
f :: Bool\nf = (&&)«(True, False)| True False»
f :: Bool\nf = fst «True False|(True, False)»
f :: Bool\nf = not True« False|»
f = sqrt «-1|(-1)»
f = map («-1|subtract 1») [1, 2]
f = putStrLn «show 3|(show 3)»
f = putStrLn «"a" ++ "b"|("a" ++ "b")»
f = putStrLn ("n: " ++ «3|show 3»)
f = «putStrLn|print» True
f = 'a' == «"a"|'a'»
f c = c == 'a' || «|c == »'b'
f = sum . map abs . filter odd «|$ »[1, 2]
f :: [Int] -> Int\nf xs = sum . map abs«| $ xs»
f :: Int -> Bool\nf n = n «mod|`mod`» 2 == 0
f :: Int -> Int\nf n = 2«| * »(n + 1)
f :: [Int] -> Int\nf xs = xs«[0]| !! 0» + xs«[1]| !! 1»
f :: [Int] -> Int\nf «[x:xs]|(x:xs)» = x
f :: [Int] -> [Int]\nf «[x:xs]|(x:xs)» = «[x:f xs]|(x:f xs)»
f :: [Int] -> Int\nf «(a:b)|[a, b]» = a + b
f :: Int -> Int -> Int\nf «(x, y)|x y» = x + y
f :: [Int] -> Int\nf (x:xs) = x + length «f|xs»
f :: Int -> [Int] -> [Int]\nf n (x:xs) = x : f «|n »xs
f :: Int -> Int\nf x = «return (x + 1)|x + 1»
f :: Int -> Maybe Int\nf 0 = Nothing\nf x = «x|Just x»
f = [«7|[7]», [8, 9]]\nmain = print f
f = do\n  «let s =|s <-» getLine\n  putStrLn s
f = do\n  «b <-|let b =» True\n  print b
f :: IO Bool\nf = do\n  print 1\n  «True|return True»
f =«| do»\n  putStrLn "a"\n  putStrLn "b"
rev [] = []\nrev (x:xs) = rev xs ++ «x|[x]»\nmain = print (rev [1, 2])
f :: «|Eq a => »a -> Bool\nf x = x == x
f :: «Num a|(Num a, Eq a)» => a -> Bool\nf x = x == 1
f :: [a] -> «int|Int»\nf xs = length xs
f :: «Int|[Bool]» -> Bool\nf [] = True\nf [x] = x\nf _ = False
main = print (f 1 True)\nf :: Int -> «|Bool -> »Int\nf n b = if b then n else 0
f :: a -> [a]\nf x = g 1\n  where\n    «g :: Int -> [a]\n    |»g n = replicate n x
data T = A«| deriving (Show)»\nmain = print A
data T = A deriving «Eq|(Eq, Ord)»\nf = A < A
data E a = L | R a\ninstance Functor E where\n  fmap _ «e@L = e|(L) = L»\n  fmap f (R x) = R (f x)
«Twice|twice» :: Int -> Int\n«Twice|twice» x = x + x\nmain = print («Twice|twice» 1)
data T = «_A|A» | «_B|B»
f x = if x «=|==» 0 then 1 else 2
f xs = «lenght|length» xs
f x = x «!=|/=» 'a'
«|import Data.List (sort)\n»f xs = sort xs
«|{-# LANGUAGE LambdaCase #-}\n»f = \case { x -> x }
f :: Maybe Int -> Int\nf «Just x|(Just x)» = x
f «x:xs|(x:xs)» = x
f «:|::» Int\nf = 1
f :: Double -> Double\nf«| r» = pi * r * r
main = do\n  s «=|<-» getLine\n  putStrLn s
main = do\n  «|let »n = 'a'\n  print n
f = filter «|(»\c -> c > 'a'«|)» "ab"
"""


def version(marked, side):
    return re.sub(r"«(.*?)\|(.*?)»", lambda choice: choice[side], marked).replace("\\n", "\n")


@pytest.mark.parametrize("marked", MISTAKES.strip().splitlines())
def test_a_mistake_is_one_error_whose_first_fix_undoes_it(marked):
    wrong, right = version(marked, 1), version(marked, 2)
    (error,) = errors(wrong)
    assert error.fixes[0].apply(wrong) == right
    assert [errors(fix.apply(wrong)) for fix in error.fixes] == [[]] * len(error.fixes)


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ("f :: [Int] -> Int\nf xs = sum xs / length xs", "`div`"),
        ("f :: Integral n => n -> n\nf n = n * sqrt 2", "Floating n"),
        ("f = length . filter odd [1]", "return"),
        ("f :: Eq a => [a] -> Bool\nf (a:mid:z:[]) = a == z && f mid", "[mid]"),
        ("f :: Int\nf = True\ng :: Int\ng = f + 1", "write `f :: Bool"),
        ("import Prelude hiding (fromIntegral)\nf :: Int -> Double\nf n = sqrt n", "(fromIntegral n)"),
    ],
)
def test_no_repair_is_offered_that_misleads(source, advice):
    (error,) = errors(source)
    assert not any(advice in hint for hint in error.hints)
    assert all(errors(fix.apply(source)) == [] for fix in error.fixes)


def test_a_fix_leaves_other_mistakes_alone():
    source = "f :: String -> Int -> Int\nf (c:_) k\n  | c == 0 = 1\n  | c == 1 = 2 ** k"
    digits, power = errors(source)
    assert digits.fixes[0].title == "write `'0'`, and likewise in 1 more place"
    assert [blamed(error) for error in errors(digits.fixes[0].apply(source))] == [blamed(power)]


def test_a_fix_in_a_literate_file_and_in_an_expression():
    text = "Prose.\n\n> f :: Int -> Int\n> f n = n / 2\n"
    (error,) = WORKSPACE.check(text, "A.lhs").diagnostics
    assert error.fixes[0].apply(text) == text.replace("/", "`div`")
    (error,) = WORKSPACE.empty().expression("not null []").diagnostics
    assert error.fixes[0].apply("not null []") == "not (null [])"


def test_the_message_points_where_the_fix_does():
    (error,) = errors("f :: [String] -> String\nf (name:rest) = head name ++ f rest")
    assert error.message == "`++` needs `[Char]` on its left, but `head name` has type `Char`"


def test_any_container_is_shown_as_a_list_unless_another_is_in_play():
    assert errors("f = sum True")[0].message.startswith("`sum` needs `[a]`")
    assert errors("f :: Int\nf = sum (id Just 'a' :: Maybe Char)")[0].message.startswith(
        "`sum` needs `t Int`"
    )


def test_only_the_first_mistakes_of_a_module_are_searched():
    found = errors("".join(f"f{n} :: Int\nf{n} = {n} / 2\n" for n in range(40)))
    assert (len(found), bool(found[0].fixes), bool(found[-1].fixes)) == (40, True, False)


@pytest.mark.parametrize(
    ("source", "lesson"),
    [
        ("f :: [Int] -> Int\nf (a:b:c) = a + f b + f c", "`b` is one element"),
        ("f :: [(Int, Int)] -> Int\nf t = lookup 1 t + 1", "may be `Nothing`"),
        ("module Main where\nmain :: Int -> IO ()\nmain n = print n", "`main` takes no arguments"),
        ("both f = (f 'a', f True)", "one type in all its calls"),
        ("g :: (forall a. a -> a) -> Int\ng f = f 1\nh f = g f", "polymorphic only if a signature says so"),
        (f"{ST}f r = runST (readSTRef r)", "marks each reference"),
        ("x = const @Bool 'a' ()", "`@Bool` chooses `a`"),
        (f"{FAMILY}f :: a -> F a\nf _ = True", "depends on `a`"),
        (f"{FAMILY}f :: F Char\nf = True", "no equation of `F` matches"),
        (f"{FAMILY}f :: F Int\nf = 'a'", "`F Int` is `Bool`"),
        (f"{COERCE}f :: [Age] -> [Bool]\nf = coerce", "`Int` and `Bool` have different representations"),
        (f"{COERCE}f :: m Age -> m Int\nf = coerce", "any type constructor"),
        (f"import Data.Set (Set)\n{COERCE}f :: Set Age -> Set Int\nf = coerce", "nominal"),
        (f"import Data.Monoid (Sum)\n{COERCE}f :: Sum Int -> Int\nf = coerce", "import `Sum(..)`"),
    ],
)
def test_the_cause_is_explained(source, lesson):
    (error,) = errors(source)
    assert lesson in error.hints[0]


def test_no_repair_is_offered_that_does_not_type():
    (error,) = errors("f :: [Bool]\nf = 'a' ++ [True]")
    assert error.hints == ()


def test_a_missing_argument_is_named_with_its_type():
    (error,) = errors("f :: [Int] -> Int\nf xs = foldr (+) xs")
    assert error.hints == ("`foldr` seems to lack its second argument, of type `Int`",)


def test_the_mended_signature_has_every_missing_constraint():
    body = "\nf x y = (show x, y + 1, x < x, x == x)"
    mended = "f :: (Show a, Num b, Ord a) => a -> b -> (String, b, Bool, Bool)"
    source = "f :: a -> b -> (String, b, Bool, Bool)" + body
    assert errors(source)[0].fixes[0].apply(source) == mended + body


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
        "  hint: or else this is one element, where a list is needed; to make a list of it, write `[c]`",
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
