"""The record classes that stand in for dataclasses."""

import pytest

from thih.record import record


@record
class Base:
    first: int
    second: int = 2


def test_defaults_are_inherited():
    @record
    class Derived(Base):
        third: int = 3

    made = Derived(1)
    assert (made.first, made.second, made.third) == (1, 2, 3)


def test_a_field_without_a_default_cannot_follow_one_with():
    with pytest.raises(TypeError, match="`third` of Derived has no default"):

        @record
        class Derived(Base):
            third: int
