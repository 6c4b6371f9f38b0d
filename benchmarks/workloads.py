"""Haskell programs of any size: course-like modules, and modules that grow along one dimension."""

from __future__ import annotations

from collections.abc import Callable

# Fifty lines in the style of a first course. `#` stands for the number of the copy.
EXERCISE = """\
data Shape# = Circle# Double | Rectangle# Double Double
  deriving (Eq, Show)

data Tree# a = Leaf# | Node# (Tree# a) a (Tree# a)

class Container# f where
  empty# :: f a
  add# :: Ord a => a -> f a -> f a
  items# :: f a -> [a]

instance Container# Tree# where
  empty# = Leaf#
  add# x Leaf# = Node# Leaf# x Leaf#
  add# x t@(Node# l y r)
    | x < y = Node# (add# x l) y r
    | x > y = Node# l y (add# x r)
    | otherwise = t
  items# Leaf# = []
  items# (Node# l x r) = items# l ++ [x] ++ items# r

area# :: Shape# -> Double
area# (Circle# r) = pi * r * r
area# (Rectangle# w h) = w * h

sorted# [] = []
sorted# (p:xs) = sorted# [x | x <- xs, x < p] ++ [p] ++ sorted# [x | x <- xs, x >= p]

runs# :: Eq a => [a] -> [(a, Int)]
runs# [] = []
runs# (x:xs) = (x, 1 + length same) : runs# rest
  where (same, rest) = span (== x) xs

primes# :: [Int]
primes# = sieve [2 ..]
  where sieve (p:ns) = p : sieve (filter (\\n -> n `mod` p /= 0) ns)

mean# xs = let total = sum xs in total / fromIntegral (length xs)

describe# n = case compare n 0 of
  LT -> "negative"
  EQ -> "zero"
  GT -> if even n then "even" else "odd"

report# :: IO ()
report# = do
  line <- getLine
  let tree = foldr add# (empty# :: Tree# String) (words line)
  mapM_ putStrLn (items# tree)
  print (mean# (map area# [Circle# 1, Rectangle# 2 3]), runs# (sorted# line))

"""

# The same length with two slips, since messages cost more than types.
FAULTY_EXERCISE = EXERCISE.replace("++ [x] ++", "++ x ++").replace("(x, 1 + length same) :", "(x, same) :")


def course(lines: int, exercise: str = EXERCISE) -> str:
    copies = max(1, lines // exercise.count("\n"))
    return "module Course where\n" + "".join(exercise.replace("#", str(n)) for n in range(copies))


_PROPERTIES = """
instance (Ord a, Arbitrary a) => Arbitrary (Tree0 a) where
  arbitrary = foldr add0 Leaf0 <$> listOf arbitrary
  shrink t = map (foldr add0 Leaf0) (shrink (items0 t))

instance Show a => Show (Tree0 a) where
  show = show . items0

instance Arbitrary Shape0 where
  arbitrary = frequency [(1, Circle0 <$> side), (3, Rectangle0 <$> side <*> side)]
    where side = choose (0.5, 10)

prop_ordered :: Tree0 Int -> Bool
prop_ordered t = and (zipWith (<) xs (drop 1 xs))
  where xs = items0 t

prop_added :: Int -> Tree0 Int -> Property
prop_added x t = classify (x `elem` items0 t) "present" $ x `elem` items0 (add0 x t)

prop_sorted :: [Int] -> Property
prop_sorted xs = collect (length xs `div` 10) $ sorted0 xs === sort xs

prop_runs :: String -> Property
prop_runs s = concat [replicate n c | (c, n) <- runs0 s] === s

prop_area :: Shape0 -> Property
prop_area shape = counterexample (show shape) (area0 shape > 0)

prop_mean :: NonEmptyList Double -> Bool
prop_mean (NonEmpty xs) = mean0 xs <= maximum xs + 1e-6

prop_primes :: Property
prop_primes = forAll (elements (take 20 primes0)) $ \\p -> all (\\d -> p `mod` d /= 0) [2 .. p - 1]

prop_describe :: Int -> Property
prop_describe n = n > 0 ==> describe0 n `elem` ["even", "odd"]

main :: IO ()
main = do
  quickCheck prop_ordered
  quickCheck prop_added
  quickCheckWith stdArgs {maxSuccess = 500} prop_sorted
  mapM_ quickCheck [property prop_runs, property prop_area]
  mapM_ quickCheck [property prop_mean, prop_primes]
  quickCheck prop_describe
"""


def lab() -> str:
    """One exercise with its properties, in a hundred lines."""
    imports = "import Data.List (sort)\nimport Test.QuickCheck\n\n"
    return course(50).replace("where\n", "where\n" + imports, 1) + _PROPERTIES


def _module(*lines: str) -> dict[str, str]:
    return {"Grown.hs": "\n".join(["module Grown where", *lines, ""])}


def _imports(n: int) -> dict[str, str]:
    body = "module M# where\ndata T# = C# deriving Show\nv# = show C#\n"
    uses = f"all' = [{', '.join(f'v{i}' for i in range(n))}]"
    parts = {f"M{i}.hs": body.replace("#", str(i)) for i in range(n)}
    return _module(*[f"import M{i}" for i in range(n)], uses) | parts


def _chained_imports(n: int) -> dict[str, str]:
    body = "module M{0} where\nimport M{1}\ndata T{0} = C{0} deriving Show\nv{0} = show C{0} ++ v{1}\n"
    parts = {f"M{i + 1}.hs": body.format(i + 1, i) for i in range(n)}
    return _module(f"import M{n}") | parts | {"M0.hs": 'module M0 where\nv0 = ""\n'}


Growth = Callable[[int], dict[str, str]]

# For each dimension: the smaller size, and the files at a size. The first file is the one to check.
GROWTH: dict[str, tuple[int, Growth]] = {
    "bindings": (1000, lambda n: _module("f0 x = x", *[f"f{i + 1} x = f{i} x + {i}" for i in range(n)])),
    "mutual recursion": (500, lambda n: _module(*[f"f{i} x = f{(i + 1) % n} x + x" for i in range(n)])),
    "nested brackets": (300, lambda n: _module("f x = " + "(x + " * n + "1" + ")" * n)),
    "nested let": (
        300,
        lambda n: _module("f x0 = " + "".join(f"let x{i + 1} = x{i} + 1 in " for i in range(n)) + "x0"),
    ),
    "nested lambdas": (300, lambda n: _module("f = " + "".join(f"\\x{i} -> " for i in range(n)) + "x0")),
    "list length": (5000, lambda n: _module(f"xs = {list(range(n))}")),
    "operator chain": (2000, lambda n: _module("f s = " + " ++ ".join(["show s"] * n))),
    "do statements": (
        1000,
        lambda n: _module("f = do", *[f"  x{i} <- print {i}" for i in range(n)], "  pure ()"),
    ),
    "clauses": (2000, lambda n: _module(*[f'f {i} = "{i}"' for i in range(n)])),
    "constructors": (
        1000,
        lambda n: _module(
            f"data T = {' | '.join(f'C{i} Int' for i in range(n))} deriving (Eq, Ord, Show)",
            *[f"f (C{i} x) = x" for i in range(n)],
        ),
    ),
    "instances": (
        500,
        lambda n: _module(
            "class C a where c :: a -> Int",
            *[f"data T{i} = T{i}\ninstance C T{i} where c _ = {i}\nv{i} = c T{i}" for i in range(n)],
        ),
    ),
    "imports": (100, _imports),
    "imports in a chain": (100, _chained_imports),
    "depth of a type": (300, lambda n: _module("f x = " + "Just (" * n + "x" + ")" * n)),
    "depth of a pattern": (300, lambda n: _module("f " + "(Just " * n + "x" + ")" * n + " = x")),
    "fields": (
        300,
        lambda n: _module(
            f"data T = T {{{', '.join(f'f{i} :: Int' for i in range(n))}}} deriving (Eq, Show)",
            f"t = T {{{', '.join(f'f{i} = {i}' for i in range(n))}}}",
        ),
    ),
    "methods": (
        500,
        lambda n: _module(
            "class C a where",
            *[f"  m{i} :: a -> Int" for i in range(n)],
            "instance C Int where",
            *[f"  m{i} = (+ {i})" for i in range(n)],
        ),
    ),
    "type variables in a group": (
        500,
        lambda n: _module(*[f"f{i} x = const x (f{(i + 1) % n} undefined)" for i in range(n)]),
    ),
}
