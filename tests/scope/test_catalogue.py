from tests.scope.support import workspace
from thih.program.libraries import is_internal


def test_our_modules_export_only_what_ghcs_do():
    """A name too many would clash with a user's own. A new module needs tools/list_real_libraries.py run."""
    libraries = workspace().libraries
    extra = {}
    for name in [name for name in libraries.names() if not is_internal(name)]:
        ours, real = libraries.interface(name).exports, libraries.catalogue.listing(name)
        extra[name] = (ours.values.keys() - real.values) | (ours.types.keys() - real.types.keys())
    assert {name: names for name, names in extra.items() if names and name != "Test.Thih"} == {}


def test_each_dialect_has_its_own_judge():
    ghc, hugs = workspace().libraries.catalogue, workspace("haskell98").libraries.catalogue
    assert (ghc.knows("Data.Text"), ghc.knows("Directory")) == (True, False)
    assert (hugs.knows("Data.Text"), hugs.knows("Directory")) == (False, True)
