"""What is known of the entities that a module can reach, under their resolved names."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import MutableMapping, Sequence

from thih.classes.environment import ClassEnv
from thih.record import record
from thih.types.entities import Chain, Class, Constructor, DataType, Equation, Family, Requirement, Synonym
from thih.types.terms import Scheme


@record
class Declared:
    """What one module adds. `values` has variables, methods and fields; `owners` a field's data type.

    `chains` and `requirements` go by class, and `equations` by associated type.
    """

    values: MutableMapping[str, Scheme]
    constructors: MutableMapping[str, Constructor]
    owners: MutableMapping[str, str]
    types: MutableMapping[str, DataType | Synonym | Family]
    classes: MutableMapping[str, Class]
    chains: MutableMapping[str, list[Chain]]
    equations: MutableMapping[str, list[Equation]]
    requirements: MutableMapping[str, list[Requirement]]

    @staticmethod
    def nothing() -> Declared:
        return Declared({}, {}, {}, {}, {}, {}, {}, {})


class Environment:
    """A module's `own` declarations over those of all that it imports, directly or not.

    Writing to a table writes to `own`. A name that is missing had an error in its declaration.
    """

    def __init__(self, imported: Sequence[Declared]) -> None:
        self.own = own = Declared.nothing()
        self.values = ChainMap(own.values, *[d.values for d in imported])
        self.constructors = ChainMap(own.constructors, *[d.constructors for d in imported])
        self.owners = ChainMap(own.owners, *[d.owners for d in imported])
        self.types = ChainMap(own.types, *[d.types for d in imported])
        self.class_env = ClassEnv()
