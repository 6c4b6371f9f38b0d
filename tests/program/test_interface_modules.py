"""An interface module gives types, and a run that needs one of its missing bodies is unsupported."""

import random
import re

import pytest

from thih.program.running import run_module
from thih.program.workspace import Workspace

DRAWING = """\
module Graphics.Drawing where

data Picture
data Colour = Red | Grey Float deriving (Eq, Show)
type Point = (Float, Float)

infixr 5 `over`
over :: Picture -> Picture -> Picture
circle, square :: Float -> Picture
paint :: Show a => a -> Picture -> IO ()

origin :: Point
origin = (0, 0)

class Shape a where
  area, girth :: a -> Float
  sides :: a -> Int
  sides _ = 0

instance Semigroup Picture
instance Show Picture
instance Shape a => Shape [a]
instance Shape Colour where area _ = 1
"""
PROGRAM = """\
import Control.Exception
import Graphics.Drawing

instance Shape Bool where area _ = 2
scene size = circle size `over` square 1 <> circle 2
"""


def check(folder, interface=DRAWING, program=PROGRAM):
    (folder / "Graphics").mkdir(exist_ok=True)
    (folder / "Graphics" / "Drawing.hsi").write_text(interface, encoding="utf-8")
    return Workspace(include=[folder], full=True).check(program)


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return check(tmp_path_factory.mktemp("course"))


def test_a_program_is_typed_against_signatures_alone(program):
    assert program.diagnostics == []
    assert [(binding.name, binding.type) for binding in program.bindings] == [("scene", "Float -> Picture")]


@pytest.mark.parametrize("stage", ["elaborated", "specialized"])
def test_what_is_defined_runs(program, stage):
    expression = "(origin, Grey 1 == Red, area Red, area True, sides True, length [scene 1])"
    result = run_module(program, expression, stage=stage, check=True)
    assert result.stdout == "((0.0,0.0),False,1.0,2.0,0,1)\n"


@pytest.mark.parametrize("stage", ["elaborated", "specialized"])
@pytest.mark.parametrize(
    ("expression", "reached"),
    [
        ("paint 'a' (circle 1)", "`paint`"),
        ("circle 1 `seq` ()", "`circle`"),
        ("paint () undefined `catch` \\e -> print (e :: SomeException)", "`paint`"),
        ("girth True", "the default of `girth`"),
        ("sides [Red]", "`sides` in the instance `Shape [a]`"),
        ("putStr (show (scene 1))", "`show` in the instance `Show Picture`"),
    ],
)
def test_a_run_names_the_missing_body_that_it_reaches(program, stage, expression, reached):
    result = run_module(program, expression, stage=stage, check=True)
    assert (result.status, result.stdout) == ("unsupported", "")
    assert f"reached {reached} of `Graphics.Drawing`," in result.diagnostics[0].message


def test_only_an_interface_may_leave_out_a_body():
    assert Workspace().check("f :: Int\n", "Lab.hs").status == "error"
    assert Workspace().check("f :: Int\n", "Lab.hsi").status == "ok"
    assert Workspace().check("g = let f :: Int in 1\n", "Lab.hsi").status == "error"


def test_an_interface_is_still_checked(tmp_path):
    module = check(tmp_path, DRAWING + "scale :: Maybe -> Int\ninstance Ord Picture\n")
    assert [diagnostic.code for diagnostic in module.diagnostics] == ["kind", "missing-superclass"]


def test_no_damage_to_an_interface_causes_a_fault(tmp_path):
    tokens, chance = re.findall(r"\w+|\s+|[^\w\s]+", DRAWING), random.Random(10)
    for _ in range(100):
        damaged = list(tokens)
        for _ in range(chance.randint(1, 3)):
            damaged[chance.randrange(len(damaged))] = chance.choice(["", *tokens])
        module = check(tmp_path, "".join(damaged), "import Graphics.Drawing\nmain = print (circle 1)\n")
        assert run_module(module, check=True).status in ("error", "unsupported"), "".join(damaged)


def test_an_instance_without_methods_needs_no_generic_default(tmp_path):
    interface = (
        "module Graphics.Drawing where\nimport Control.DeepSeq\ndata Picture\ninstance NFData Picture\n"
    )
    program = "import Control.DeepSeq\nimport Graphics.Drawing\nmain = print (rnf (undefined :: Picture))\n"
    [refusal] = run_module(check(tmp_path, interface, program)).diagnostics
    assert "`rnf` in the instance `NFData Picture`" in refusal.message
