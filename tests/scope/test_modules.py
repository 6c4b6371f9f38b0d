"""Imports and exports. Each verdict here is GHC's."""

import pytest

from tests.scope.support import check, check_files, errors

SHAPES = """module Shapes (Shape(Circle, radius), Area(..), Opaque, unit, (<+>), Name) where
data Shape = Circle { radius :: Int } | Square
data Opaque = Opaque
type Name = String
class Area a where { area :: a -> Int; area _ = 0 }
infixr 5 <+>
a <+> b = a : b
unit = Circle 1
secret = 1
"""

IMPORTS = [
    ("import Shapes\nx = 1 <+> 2 <+> []", None),
    ("import Shapes\nimport Shapes\nx = Shapes.unit", None),
    ("import Shapes\nx = secret", "undefined-name"),
    ("import Shapes\nx = Square", "undefined-name"),
    ("import Shapes\nx = Opaque", "undefined-name"),
    ("import qualified Shapes\nx = unit", "undefined-name"),
    ("import Shapes as S\nx = (unit, S.unit)", None),
    ("import Shapes as S\nx = Shapes.unit", "undefined-name"),
    ('import qualified Shapes as S\nimport qualified Data.List as S\nx = (S.unit, S.sort "")', None),
    ("import Shapes ()\nx = unit", "undefined-name"),
    ("import Shapes (Shape)\nx = Circle", "undefined-name"),
    ("import Shapes (Shape(..))\nx = radius (Circle 1)", None),
    ("import Shapes (Shape(..))\nx = Square", "undefined-name"),
    ("import Shapes (radius, area)\nx = radius", None),
    ("import Shapes (Circle)\nx = Circle", "not-exported"),
    ("import Shapes (Shape(Square))\nx = Square", "not-exported"),
    ("import Shapes (Shape(unit))", "not-exported"),
    ("import Shapes (secret)\nx = secret", "not-exported"),
    ("import Shapes hiding (secret)", None),
    ("import Shapes hiding (unit)\nunit = 1\nx = unit", None),
    ("import Shapes hiding (unit)\nx = Shapes.unit", "undefined-name"),
    ("import Shapes hiding (Circle)\nx = Circle", "undefined-name"),
    ("import Shapes hiding (Shape)\nx = Circle", None),
    ("import Shapes hiding (Shape(..))\nx = radius", "undefined-name"),
    ("import qualified Shapes as S\ninstance S.Area Int where area = id", None),
    ("import Shapes (Area)\ninstance Area Int where area = id", "not-a-member"),
    ("import Shapes (Area)\ninstance Area Int", None),
    ("import qualified Prelude\nx = id", "undefined-name"),
    ("import Prelude ()\nx = 1 : []", None),
    ("import Nowhere\nx = anything", "missing-module"),
    ("import Thih.Base", "missing-module"),
    ("import List", "missing-module"),
    ("module M (nope) where", "undefined-name"),
    ("module M (T(B)) where\ndata T = A\ndata U = B", "not-a-member"),
    ("module M (module Data.List) where", "not-imported"),
    ("module M (module Shapes) where\nimport Shapes as S", "not-imported"),
    ("module M (module S, module M, x, x) where\nimport Shapes as S\nx = 1", None),
    ("module M (module M, module Shapes) where\nimport Shapes\nunit = 1", "conflicting-exports"),
    ("module M (module M, module Shapes) where\nimport qualified Shapes\nunit = 1", None),
    ("module M (M.unit, S.unit) where\nimport qualified Shapes as S\nunit = 1", "conflicting-exports"),
    ("module M (unit) where\nimport Shapes\nunit = 1", "ambiguous-name"),
    ("module M (S.Shape(Circle), S.Name) where\nimport qualified Shapes as S", None),
    ("module M (Shape(Circle)) where\nimport Shapes (Shape)", "not-a-member"),
    ("module M (module Prelude) where", None),
]


@pytest.mark.parametrize(("text", "code"), IMPORTS)
def test_imports_and_exports(tmp_path, text, code):
    assert errors(check_files(tmp_path, {"M.hs": text, "Shapes.hs": SHAPES})) == ([code] if code else [])


def test_one_entity_by_two_routes_is_not_ambiguous(tmp_path):
    files = {
        "M.hs": "import Shapes\nimport Relay\nx = 1 Relay.<+> 2 <+> [unit `seq` 3]",
        "Relay.hs": "module Relay (module Shapes) where\nimport Shapes hiding (radius)",
        "Shapes.hs": SHAPES,
    }
    assert errors(check_files(tmp_path, files)) == []
    files["M.hs"] = "import Relay\nx = radius"
    assert errors(check_files(tmp_path, files)) == ["undefined-name"]


@pytest.mark.parametrize(
    "text",
    [
        "import Data.Aeson\nx = encode",
        "import qualified Graphics.Gloss.Data.Color as C\nx = C.red",
        "import GHC.Generics (UInt)",
        "import Control.Exception\nx = throwTo",
        "import qualified GHC.Stack as S\nx :: S.CostCentre\nx = undefined",
        "import System.Random (RandomGen(..))\nx = genShortByteString",
    ],
)
def test_what_only_the_real_libraries_have_is_unsupported(text):
    assert set(errors(check(text))) == {"unsupported"}


@pytest.mark.parametrize(
    "text",
    [
        "x = hGetBuf",
        "import System.IO (stdout)\nx = hGetBuf",
        "import qualified System.IO\nx = hGetBuf",
        "import System.IO hiding (hGetBuf)\nx = hGetBuf",
    ],
)
def test_unless_the_real_import_would_not_bring_it(text):
    assert errors(check(text)) == ["undefined-name"]


def test_a_lacking_name_is_unsupported_through_a_re_export(tmp_path):
    files = {"M.hs": "import R\nx = hGetBuf", "R.hs": "module R (module X) where\nimport System.IO as X"}
    assert errors(check_files(tmp_path, files)) == ["unsupported"]


def test_haskell98_refuses_to_hide_what_is_not_there():
    assert errors(check("import Prelude hiding (nope)", "haskell98")) == ["not-exported"]
