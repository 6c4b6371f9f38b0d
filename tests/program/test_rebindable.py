import thih
from tests.scope.support import check, errors, types

ON = "{-# LANGUAGE RebindableSyntax, OverloadedStrings #-}\n"


def test_syntax_means_what_is_in_scope():
    text = """import Prelude (Bool (..), Char, Integer, Rational, String)
import qualified Prelude as P
number = 1
minus = -1
half = 0.5
text = "a"
choice = if 'c' then () else True
zero 0 = ()
fromInteger n = [n]
fromRational n = (n, ())
fromString n = P.Just n
negate _ = 'n'
ifThenElse a b c = (a, b, c)
_ == _ = True
"""
    found = types(check(ON + text))
    assert [found[name] for name in ("number", "minus", "text", "choice")] == [
        "[Integer]",
        "Char",
        "Maybe String",
        "(Char, (), Bool)",
    ]


def test_a_local_definition_counts_and_runs():
    text = """import Prelude
import Data.String
total = do { 1; 2; 3 } where (>>) = (+)
piped = do { x <- 20; y <- x + 1; x + y } where x >>= f = f x
main = do { print (total :: Int); print (piped :: Int) }
"""
    assert thih.run(ON + text).stdout == "6\n41\n"


def test_a_name_must_be_in_scope_only_if_the_syntax_needs_it():
    imports = ON + "import Prelude (Maybe (..), (>>=))\n"
    assert errors(check(imports + "f m = do { (x, _) <- m; x }")) == []
    assert errors(check(imports + "f m = do { Just x <- m; x }")) == ["undefined-name"]
    assert errors(check(imports + "x = 1")) == ["undefined-name"]
    assert errors(check(ON + "import Prelude\nx = if True then 1 else 2")) == ["undefined-name"]


def test_derived_code_and_ranges_keep_their_meaning():
    text = (
        ON
        + "import Prelude (Eq, Ord, Show, Enum)\ndata T = A | B deriving (Eq, Ord, Show, Enum)\nts = [A ..]"
    )
    assert types(check(text)) == {"ts": "[T]"}


def test_an_expression_is_rebound_too():
    assert types(check(ON + "fromInteger _ = 'c'").expression("1")) == {"it": "Char"}
