import pytest

from thih.program.completion import complete
from thih.program.workspace import Workspace

WORKSPACE = Workspace()
HEAD = "import qualified Data.Map as M\ndata Shape = Shape Int\nzipper = True\n"


def offered(marked):
    """At the `§`, as the word that is replaced and a table."""
    text, offset = marked.replace("§", ""), marked.index("§")
    found = complete(WORKSPACE.check(text), text, offset)
    return text[found.start : offset], {item.name: (item.sort, item.type) for item in found.items}


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        (HEAD + "x = not.zipp§", "zipp", {"zipper": ("variable", "Bool")}),
        (HEAD + "x = (zipp§ +\ny = 1", "zipp", {"zipper": ("variable", "Bool")}),
        (HEAD + "x = M.nul§", "M.nul", {"M.null": ("variable", "Map k a -> Bool")}),
        (HEAD + "x = Sha§", "Sha", {"Shape": ("constructor", "Int -> Shape")}),
        (HEAD + "x :: Sha§", "Sha", {"Shape": ("data", "")}),
        ("f radius = rad§\ng radio = 1", "rad", {"radius": ("local", "")}),
        ("x = y whe§", "whe", {"where": ("keyword", "")}),
        ("import qualified Data.Cha§", "Data.Cha", {"Data.Char": ("module", "")}),
        ("import Data.Char (ord, toU§", "toU", {"toUpper": ("variable", "Char -> Char")}),
        ("import Nowhere (a§", "a", {}),
        ("{-# LANGUAGE MultiWayIf, LambdaC§", "LambdaC", {"LambdaCase": ("extension", "")}),
        ("x = 1 -- zip§", "zip", {}),
        ("{- zip§ -}", "zip", {}),
        ('x = "zip§', "zip", {}),
    ],
)
def test_what_is_offered(text, word, expected):
    assert offered(text) == (word, expected)


def test_before_anything_is_typed_all_plain_names_are_offered():
    names = offered("§")[1]
    assert {"map", "Maybe", "import"} <= set(names)
    assert not {"+", "Prelude.map"} & set(names)
