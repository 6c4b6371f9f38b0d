import pytest

from tests.scope.support import check


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("x = lenght", "did you mean `length`?"),
        ("f count = cuont", "did you mean `count`?"),
        ("x = putstrln", "did you mean `putStrLn`?"),
        ("x = true", "`True`"),
        ("x = 1 != 2", "`/=`"),
        ("x = 2*-1", "`x * (-1)`"),
        ("x = sort", "`sort` is in Data.List: add `import Data.List (sort)`"),
        ("x = Sum", "import Data.Monoid (Sum(..))"),
        ("x = Map.empty", "add `import qualified Data.Map as Map`"),
        ("import qualified Data.List as L\nx = sort", "it is in scope as `L.sort`"),
        ("import qualified Data.List as L\nx = List.sort", "`Data.List` is imported as `L`"),
        ("x = 1 % 2", "import Data.Ratio ((%))"),
        ("import Data.List (nub)\nx = sort", "does not list it"),
        ("import Prelude hiding (map)\nx = map", "hides it"),
        ("x = Just.not", "`Just . not`"),
        ("x = Maybe 1", "`Maybe` is a type; its values are made with `Nothing`, `Just`"),
        ("x :: Just Int\nx = undefined", "its type is `Maybe`"),
        ("filter p = filter p", "import Prelude hiding (filter)"),
        ("import Prelude (Just)", "write `Maybe(Just)`"),
        ("import Data.Lsit", "did you mean `Data.List`?"),
        ("import Char", "`Data.Char`"),
        ("sqaure :: Int\nsquare = 1", "`square`"),
        ("data T = T\ninstance Eq T where show _ = []", "`show` is a method of `Show`"),
        ("x = 1 < 2 < 3", "`a < b && b < c`"),
        ("x = 2 – 1", "type `-`"),
    ],
)
def test_hint(text, hint):
    [diagnostic] = check(text).diagnostics
    assert hint in "\n".join(diagnostic.hints)


def test_an_ambiguity_gives_spellings_that_are_in_scope():
    [diagnostic] = check("import Data.Map as M\nx = filter").diagnostics
    assert diagnostic.message.endswith("`Prelude.filter` or `M.filter`")
