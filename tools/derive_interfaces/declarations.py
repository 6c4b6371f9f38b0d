"""Turns what GHCi's `:info!` says into declarations that an interface module can hold.

Names stay as GHC prints them, each with the module that defines it.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from tools.installed_ghc import Entity

NAME = re.compile(r"((?:[A-Z]\w*\.)*[A-Z]\w*)\.([A-Za-z_][\w']*#*|[-!#$%&*+./<=>?@\\^|~:]+)")
_NOISE = re.compile(r"\b[a-z][\w-]*-[\d.]+:|\{-# UNPACK #-\}|\[(?:safe|overlap\w+|incoherent)\] |%1 ")
_BUILT_IN = re.compile(r"(?<![\w.])(?:(?:Coercible|Constraint|Solo)\b|(?<= )~~(?= ))")
_KIND_IS_TYPEABLE = re.compile(r"[\w.]+\.Typeable (\w+), (?=.* => (?!.*\b\1\b))")
_METHOD = re.compile(rf"^ +\(?{NAME.pattern}")
_CONSTRUCTOR_OR_FIELD = re.compile(
    rf"(?:(?:^ +(?:= )?|\| )(?:forall [^.]*\. )?(?:[^|=:]*=> )?\(?"
    rf"|[{{,] ?(?=\S+ ::)| (?=\S+\.:)){NAME.pattern}"
)
_DEFINED = re.compile(r"\s*-- Defined in ‘(.*)’\n")
_OUTER_FORALL = re.compile(r"^( *\S+ :: |(?:type )?instance )forall ((?:[^.]|(?<=\w)\.(?=\w))*)\. (.*)")
_VARIABLE = re.compile(r"(?<![\w.])[a-z][\w']*")


@dataclass
class Declaration:
    """`head` alone declares the entity. `body` has its constructors, or a line for each of its methods."""

    entity: Entity
    head: str
    body: list[str] = field(default_factory=list)
    fixities: list[str] = field(default_factory=list)
    owner: Entity | None = None
    """The class of an associated family, in whose body it is declared."""

    @property
    def is_class(self) -> bool:
        return bool(re.search(r"^class ", self.head, re.M))

    @property
    def members(self) -> frozenset[str]:
        """The methods, or the constructors and fields."""
        pattern = _METHOD if self.is_class else _CONSTRUCTOR_OR_FIELD
        found = [pair for line in self.body for pair in pattern.findall(line)]
        return frozenset(name for origin, name in found if origin == self.entity.origin)


@dataclass
class Answer:
    """`instances` gives the module of each instance of a class or a type family."""

    declarations: list[Declaration]
    instances: dict[str, str]


def mentions(text: str) -> list[Entity]:
    """The types and classes in a text, and whatever else has such a name."""
    return [
        Entity(origin, name, True)
        for origin, name in NAME.findall(text)
        if name[0].isupper() or name[0] in ":~"
    ]


def read_fixities(said: str) -> list[str]:
    return re.findall(r"^infix.*", _NOISE.sub("", said), re.M)


def cleaned(said: str) -> str:
    """Without packages and marks, and with a module for each name."""
    return _BUILT_IN.sub(r"GHC.Types.\g<0>", _NOISE.sub("", said))


def read_answer(entity: Entity, said: str) -> Answer:
    said = cleaned(said)
    fixities = read_fixities(said)
    parts = _DEFINED.split(re.sub(r"^(?:infix|type role ).*\n", "", said, flags=re.M))
    answer = Answer([], {})
    for text, origin in zip(parts[::2], parts[1::2], strict=False):
        lines = [_OUTER_FORALL.sub(_implicit, line) for line in text.strip().splitlines()]
        if lines[0].startswith(("instance ", "type instance ")):
            answer.instances[_KIND_IS_TYPEABLE.sub("", lines[0])] = origin
        elif not answer.declarations and _declares(entity, lines[0]):
            answer.declarations = (
                _read_type(entity, lines) if entity.is_type else [Declaration(entity, lines[0])]
            )
    if answer.declarations:
        answer.declarations[0].fixities = fixities
    return answer


def _implicit(found: re.Match[str]) -> str:
    """A signature keeps its `forall` only if that gives `@` another order than the type itself does."""
    start, binders, rest = found.groups()
    bound, used = [list(dict.fromkeys(_VARIABLE.findall(text))) for text in (binders, rest)]
    kept = [variable for variable in bound if variable in used]
    is_inferred = any(f"{{{variable}}}" in binders or f"{{{variable} " in binders for variable in kept)
    is_needed = "::" in start and not is_inferred and kept != [v for v in used if v in bound]
    return f"{start}forall {' '.join(kept)}. {rest}" if is_needed else start + rest


def _declares(entity: Entity, line: str) -> bool:
    """GHCi also tells of the type that has a constructor of the same name, and the class of a method."""
    found = NAME.search(line)
    return line.startswith("type ") == entity.is_type and bool(found and found[2] == entity.name)


def _read_type(entity: Entity, lines: list[str]) -> list[Declaration]:
    signature, first, *rest = lines
    signature = re.sub(r"\{(\w+)\}", r"\1", signature)
    families = []
    if first.startswith("class "):
        head, body = first.removesuffix(" where"), []
        for line, following in zip(rest, [*rest[1:], ""], strict=False):
            if re.match(r" +type family ", following):
                family = entity._replace(name=NAME.findall(line)[0][1])
                families.append(Declaration(family, "", owner=entity))
                body.append(following.replace("family ", ""))
            elif not re.match(r" +(?:default|type|data|Default:) ", line):
                body.append(line)
    elif re.match(r"(?:type|data) family ", first):
        head, body = first.partition(" = ")[0], []
    elif first.startswith("type "):
        head, body = re.sub(r" :: [^=]*$", "", first), []
    else:
        head, equals, constructors = first.removesuffix(" where").partition(" = ")
        body = [f"  = {constructors}"] if equals else rest
    is_plain = re.fullmatch(r"type \S+ :: \*", signature) or (
        first.startswith("type ") and "family" not in first
    )
    return [Declaration(entity, head if is_plain else f"{signature}\n{head}", body), *families]
