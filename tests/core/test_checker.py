"""The checker accepts what elaboration makes, and must refuse each way of breaking it."""

import pytest

from tests.core.support import elaboration, sound, specialization
from thih.core import language as core
from thih.core.checking.checker import check_program
from thih.core.checking.wellformed import CoreError
from thih.core.dictionaries import dictionary_type
from thih.record import fields
from thih.types.standard import BOOL, CHAR, INT, LIST
from thih.types.terms import Meta, Pred, TAp, TVar

SOURCE = """{-# LANGUAGE TypeFamilies, ExistentialQuantification #-}
class Eq a => Size a where
  type Unit a
  size :: a -> Int
  unit :: a -> Unit a
instance Size Bool where { type Unit Bool = Char; size _ = 1; unit _ = 'u' }
newtype Age = Age Int deriving (Eq, Num)
data Some = forall s. Size s => Some s

same :: Size a => a -> a -> Bool
same x y = x == y
open (Some s) = size s
letter :: (Size a, Unit a ~ Char) => a -> Char
letter x = unit x
zero :: Int -> Bool
zero 0 = True
zero n = let m = n in zero m
pair = (same True False, letter True)
items = [True, False]
main = print pair
"""


def nodes(node):
    if isinstance(node, list | tuple):
        for item in node:
            yield from nodes(item)
    elif type(node).__module__ == core.__name__:
        yield node
        yield from nodes(fields(node))


def first(program, name, sort):
    return next(node for node in nodes(program.bindings[f"Main.{name}"]) if type(node) is sort)


BREAKAGES = [
    ("same", core.Var, "name", "Main.missing", "is not in scope"),
    ("same", core.Binding, "variables", (), "type variable `a` is not in scope"),
    ("same", core.Binding, "type", BOOL, "used as a function"),
    ("same", core.Super, "index", 1, "no superclass 1"),
    ("same", core.Super, "owner", "Prelude.Ord", "not the type of a dictionary"),
    ("same", core.Method, "name", "Prelude.<", "not a method"),
    ("same", core.Method, "types", [INT], "the dictionary of"),
    ("same", core.Method, "types", [], "takes 1 types"),
    ("same", core.Method, "types", [LIST], "of kind"),
    ("same", core.Method, "types", [Meta(0)], "is not in scope"),
    ("same", core.App, "arguments", [core.Lit("c", CHAR)], "an argument of"),
    ("open", core.PCon, "existentials", (), "takes 1 types"),
    ("open", core.PCon, "arguments", [core.PWildcard()], "1 patterns for 2"),
    ("open", core.PCon, "name", "Main.Age", "takes 0 types"),
    ("open", core.Match, "type", TVar("s"), "is not in scope"),
    ("zero", core.PLit, "value", 2**63, "does not fit"),
    ("zero", core.PLit, "type", CHAR, "does not fit"),
    ("zero", core.Match, "type", INT, "a branch has the type"),
    ("zero", core.Match, "scrutinees", [], "1 patterns for 0"),
    ("zero", core.Let, "bindings", [], "is not in scope"),
    ("items", core.ListOf, "element", INT, "an element"),
    ("items", core.Binding, "type", TAp(INT, INT), "ill-kinded"),
    ("dSizeBool", core.Dictionary, "supers", [], "wrong superclasses"),
    ("dSizeBool", core.Dictionary, "supers", [core.Var("Prelude.dEqInt")], "a superclass"),
    ("dSizeBool", core.Dictionary, "methods", [], "wrong methods"),
    ("dSizeBool", core.Lit, "type", CHAR, "does not fit"),
    ("dNumAge", core.Cast, "inner", core.Lit(1, INT), "cannot be cast"),
    ("pair", core.Dictionary, "type", dictionary_type(Pred("~", (INT, CHAR))), "side of an equality"),
]


@pytest.mark.parametrize(("name", "sort", "field", "value", "message"), BREAKAGES)
def test_broken_core_is_refused(name, sort, field, value, message):
    program = elaboration(SOURCE).program
    setattr(first(program, name, sort), field, value)
    with pytest.raises(CoreError, match=message):
        check_program(program, [f"Main.{name}"])


def test_a_name_is_bound_once():
    program = elaboration(SOURCE).program
    *_, x, y = first(program, "same", core.Lam).parameters
    y.name = x.name
    with pytest.raises(CoreError, match="bound twice"):
        check_program(program, ["Main.same"])


def test_an_equality_holds_only_where_it_is_given():
    program = elaboration(SOURCE).program
    binding = program.bindings["Main.letter"]
    size, _, x = binding.body.parameters
    binding.body.parameters = [size, x]
    binding.type = TAp(binding.type.left, binding.type.right.right)
    with pytest.raises(CoreError, match="`Unit a`, where `Char` is needed"):
        check_program(program, ["Main.letter"])


def test_what_a_root_reaches_is_checked():
    program = elaboration(SOURCE).program
    first(program, "same", core.Super).index = 1
    with pytest.raises(CoreError, match=r"in `Main\.same`"):
        check_program(program, ["Main.main"])


@pytest.mark.parametrize("name", ["same", "pair", "open", "dSizeBool"])
def test_the_specialized_stage_allows_no_overloading(name):
    with pytest.raises(CoreError, match="dictionary"):
        check_program(elaboration(SOURCE).program, [f"Main.{name}"], specialized=True)


def test_the_specialized_stage_is_typed_too():
    program = sound(specialization(SOURCE)).program
    first(program, "letter_Bool", core.Var).name = "Main.same_Bool"
    with pytest.raises(CoreError, match="where `Char` is needed"):
        check_program(program, program.own, specialized=True)
