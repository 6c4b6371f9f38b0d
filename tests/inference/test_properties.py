"""Laws of inference, on generated programs of which about half are well typed."""

import re

from hypothesis import event, given, note, settings
from hypothesis import strategies as st

from tests.paper.programs import canonical, programs, schemes_of, source
from thih.paper.bridge.engine import retype
from thih.paper.bridge.types import Converter
from thih.program.workspace import Workspace

WORKSPACES = {dialect: Workspace(dialect) for dialect in ("ghc", "haskell98")}
quick = settings(max_examples=100, derandomize=True, deadline=None)
dialects = st.sampled_from(sorted(WORKSPACES))


def types_in(checked):
    assert checked.status in ("ok", "error")
    converter = Converter(checked.env.class_env)
    found = {binding.name: canonical(converter.scheme(binding.scheme)) for binding in checked.bindings}
    return found if checked.status == "ok" else None


def types_of(text, dialect):
    note(text)
    return types_in(WORKSPACES[dialect].check(text))


@settings(quick, max_examples=200)
@given(programs())
def test_agrees_with_the_paper(program):
    note(source(program))
    schemes = schemes_of(program)
    event("well typed" if schemes else "ill typed")
    expected = schemes and {name: canonical(scheme) for name, scheme in schemes.items()}
    checked = WORKSPACES["haskell98"].check(source(program))
    assert types_in(checked) == expected
    assert types_in(retype(checked)) == expected


@quick
@given(programs(recursive=False), dialects)
def test_an_inferred_type_is_accepted_as_a_signature(program, dialect):
    """A signature makes a recursive use polymorphic, which can make it ambiguous."""
    checked = WORKSPACES[dialect].check(source(program))
    signatures = "".join(f"{binding.name} :: {binding.type}\n" for binding in checked.bindings)
    if checked.status == "ok":
        assert types_of(signatures + source(program), dialect) == types_in(checked)


@quick
@given(programs(), dialects, st.data())
def test_renaming_and_reordering_change_nothing(program, dialect, data):
    def rename(text):
        return re.sub(r"v(\d+)", lambda match: f"name_{999 - int(match[1])}'", text)

    before = types_of(source(program), dialect)
    after = types_of(rename(source(data.draw(st.permutations(program)))), dialect)
    assert after == (before and {rename(name): t for name, t in before.items()})
