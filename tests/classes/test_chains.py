"""The rules of Morris's sections 4.5, 6.2 and 6.3, each on the smallest program that needs it."""

import pytest

from tests.classes.support import CHAINS, answer, ask, codes, types
from thih import run

ORDERED = f"""{CHAINS}
class Red t
instance Red Int
instance Red Char fails
class Pick t
instance Pick Bool fails
else Pick [t] if Red t
else Pick [t] fails
else Pick t if Red t fails
"""


@pytest.mark.parametrize(
    ("given", "goal", "expected"),
    [
        ([], "Pick [Int]", "proved"),
        ([], "Pick [Char]", "disproved"),
        ([], "Pick [Char] fails", "proved"),
        ([], "Pick Char", "proved"),
        ([], "Pick Bool", "disproved"),
        ([], "Pick [()]", "stuck"),  # a missing instance disproves nothing
        ([], "Pick Int", "stuck"),  # nor does a chain that runs out
        ([], "Pick Int fails", "stuck"),
        (["Red t fails"], "Pick [t]", "disproved"),
        (["Red t fails"], "Pick t", "stuck"),  # t might be Bool
        (["Red (Maybe t) fails"], "Pick (Maybe t)", "proved"),
        (["Pick t fails"], "Pick t", "disproved"),
        (["Pick t"], "Pick t fails", "disproved"),
        ([], ["Red t", "Red t fails"], "disproved"),
        ([], ["Pick [t]", "Red t fails"], "disproved"),
    ],
)
def test_clauses_are_tried_in_order(given, goal, expected):
    assert answer(ORDERED, goal, given) == expected


DEPENDENT = f"""{CHAINS}
class G t u | t -> u
instance G Char Bool
class F t u | t -> u
instance F t u if G t u
else F t Int

class Three t u v | t -> u
instance Three Int Char Bool
instance Three Int Char ()
instance Three Bool Char Bool else Three Bool Int ()
instance Three () Int v if Show v

class Both a b | a -> b, b -> a
instance Both Int Char else Both Bool Char else Both () ()

class Flag t b | t -> b
instance Flag t Bool if Show t else Flag t ()

class Wrap t u | t -> u
instance Wrap [t] (Maybe u) if G t u
class Uses t u
instance Uses t u if G t u else Uses t u fails
class Only t | -> t
instance Only Int
"""


@pytest.mark.parametrize(
    ("given", "goal", "expected"),
    [
        ([], "F Char u", "proved; u = Bool"),
        ([], "F Char Int", "disproved"),  # binding u from the goal would skip the first clause
        ([], "F Char Int fails", "proved"),
        ([], "F Char u fails", "stuck"),
        (["G t Int fails"], "F t Int", "stuck"),
        (["G t [Int]"], "F t [u]", "proved; u = Int"),
        (["G t Int"], "G t Bool fails", "proved"),
        ([], "Three Int u v", "stuck; u = Char"),
        ([], "Three Int u ()", "proved; u = Char"),
        ([], "Three Int Bool v", "disproved"),
        ([], "Three Bool Int ()", "disproved"),
        ([], "Three () u Bool", "proved; u = Int"),
        ([], "Both a Char", "proved; a = Int"),
        ([], "Both Bool b", "disproved"),
        ([], "Both () b", "proved; b = ()"),
        ([], "Flag t b", "stuck"),
        ([], "Flag [Int] b", "proved; b = Bool"),
        ([], ["Flag t b", "Show t"], "stuck; b = Bool"),
        ([], ["F t u", "Only t", "G Int Char"], "stuck; t = Int; u = Char"),
        ([], "Wrap [t] u", "stuck"),  # no improvement before the hypotheses are proved
        ([], "Uses Char u", "stuck"),  # a hypothesis does not bind the goal's variable
        ([], "Uses Char Int", "disproved"),
        (["G Char u"], "Show u", "proved; u = Bool"),
        (["G t u", "G t v", "Show u"], "Show v", "proved; v = u"),
        ([], "Show (G Char)", "proved"),
    ],
)
def test_dependencies(given, goal, expected):
    assert answer(DEPENDENT, goal, given) == expected


CYCLES = f"""{CHAINS}
class Loop t
instance Loop t if Loop t
class Hen t
class Egg t
instance Hen t if Egg t
instance Egg t if Hen t
class No t
instance No t fails
class Outer t
class Inner t
instance Outer t if Inner t, No t else Outer t
instance Inner t if Outer t
class Pair t
instance Pair t if Outer t, Inner t
"""


@pytest.mark.parametrize("goal", ["Loop Int", "Hen Int", "Hen t, Egg t", "Hen Int, Egg Int, Hen Int"])
def test_no_goal_supports_its_own_proof(goal):
    assert answer(CYCLES, goal) == "stuck"


def test_a_goal_that_recurs_over_new_variables_is_stuck():
    source = f"{CHAINS}class Next t = u\nclass Ever t\ninstance Ever t if Ever (Next t)\n"
    assert [str(p) for p in ask(source, "Ever Int").residual] == ["Ever Int"]


@pytest.mark.parametrize("clause", ["F Int u fails if F Int v, Eq v", "F Int [u] if F Int [v], F v u"])
def test_a_goal_that_recurs_over_new_results_is_stuck(clause):
    assert answer(f"{CHAINS}class F t = u\ninstance {clause}\n", "F Int [r]") == "stuck"


def test_a_goal_that_was_stuck_on_an_open_one_is_tried_again():
    assert answer(CYCLES, "Pair Int") == "proved"


SIMPLE = f"""{CHAINS}
class A t where a :: t -> Bool
class B t where b :: t -> Bool
instance A [t] if B t
instance A (Maybe Int) else A (Maybe t) if B t
instance A (t, u) if B t else A (t, Int)
instance A (t -> u) fails if B t
"""


@pytest.mark.parametrize(
    ("goal", "residual"),
    [
        ("A [t]", "B t"),
        ("A (Maybe t)", "A (Maybe t)"),
        ("A (Maybe [t])", "B [t]"),
        ("A (t, u)", "A (t, u)"),
        ("A (t, Bool)", "B t"),
        ("A (t -> u) fails", "B t"),
        ("A (t -> u)", "A (t -> u)"),
        ("A (t, u), B t", "B t"),
    ],
)
def test_a_goal_gives_way_only_to_its_one_possible_clause(goal, residual):
    assert [str(p) for p in ask(SIMPLE, goal).residual] == [residual]


def test_inferred_contexts_are_simplified():
    found = types(f"{SIMPLE}f x = a [x]\ng x y = a (x, y) && b x\n")
    assert (found["f"], found["g"]) == ("B a => a -> Bool", "B a => a -> b -> Bool")


def test_a_disproved_predicate_is_an_error_not_a_context():
    assert len(codes(f"{CHAINS}instance Show (a -> b) fails\nf x = show (const x)\n")) == 1


def test_haskell_instances_serve_as_hypotheses():
    source = f"""{CHAINS}
instance Eq (a -> b) fails
class Same t u | t -> u
instance Same t Bool if Eq t else Same t ()
"""
    assert answer(source, "Same [(Int, Char)] u") == "proved; u = Bool"
    assert answer(source, "Same (Int -> Int) u") == "proved; u = ()"
    assert answer(source, "Eq [Int -> Int]") == "stuck"


def test_dependencies_refine_the_givens():
    source = f"""{CHAINS}
class F a = b
instance F Int = Bool
class C a where op :: a -> F a
instance C Int where op = even
cast :: (F a b, F a c) => a -> b -> c
cast _ x = x
"""
    assert codes(source) == []
    assert len(codes(f"{source}bad :: (F a b, F d c) => a -> d -> b -> c\nbad _ _ x = x\n")) == 1


NOTATION = f"""{CHAINS}
class Next a = b where next :: a -> b
instance Next Int = Bool where next = odd
instance Next Bool = String where next = show
type Later a = Next (Next a)
type Soon = Next Int
data Step a = Step a (Next a)
later :: a -> Later a
later a = next (next a)
soon :: Soon
soon = True
target :: Step a -> Next a
target (Step _ b) = b
main = print (later (1 :: Int), soon, target (Step True "x"))
"""


def test_functional_notation_in_synonyms_and_fields():
    found = types(NOTATION)
    assert (found["soon"], found["later"]) == ("Bool", "(Next a c, Next c b) => a -> b")
    assert run(NOTATION).stdout == '("True",True,"x")\n'


@pytest.mark.parametrize(
    "use", ["newtype N a = N (Next a)", "newtype N a = N (Later a)", "f (x :: Soon) = x"]
)
def test_functional_notation_needs_a_place_for_its_predicate(use):
    assert codes(f"{NOTATION}{use}\n") == ["unsupported"]
