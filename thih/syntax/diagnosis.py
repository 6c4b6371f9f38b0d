"""Why a declaration did not parse, in a learner's words.

The grammar only knows where it stopped and what it wanted there. The cause is looked for in this order:
a character that is no Haskell, a bracket without its partner, and then the slips that `hints` knows.
"""

from __future__ import annotations

from bisect import bisect_left

from thih.syntax.hints import hints_for
from thih.syntax.lexer import LITERALS, UNICODE_SYNTAX
from thih.syntax.lookalikes import describe, lookalike_hints, plain_spelling
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.scene import CLOSERS, Scene
from thih.syntax.stream import Stream

# A user may well define an operator such as `×`, so only these are blamed for a parse error.
_NO_OPERATORS = ("-", "--", "->", "<-", "=>", "::", "..", "`", "|", "forall")


def diagnose(stream: Stream, first: int, fault: Problem | Unexpected) -> Problem:
    """The best account of a fault in the declaration that begins at `first`."""
    if isinstance(fault, Problem) and fault.code != "parse-error":
        return fault
    index = stopping_place(stream, fault)
    for at in range(first, index + (index != stream.layout.fence)):
        if problem := _lexical(stream, at):
            return problem
    if isinstance(fault, Problem):
        return fault
    scene = Scene(stream, first, index, fault.expected)
    return _unbalanced(scene) or _unexpected(scene)


def stopping_place(stream: Stream, fault: Problem | Unexpected) -> int:
    """The index of the token at which a fault begins."""
    if isinstance(fault, Unexpected):
        return fault.index
    return bisect_left(stream.spans, fault.span[:1], hi=len(stream.spans) - 1)


def _lexical(stream: Stream, index: int) -> Problem | None:
    kind, word, span = stream.layout.kind(index), stream.words[index], stream.spans[index]
    if kind in LITERALS:
        try:
            stream.literal(index)
        except Problem as problem:
            return problem
    hints = lookalike_hints(word) if kind in ("bad", "varsym", "consym") else []
    if word in UNICODE_SYNTAX:
        hints.append("or put `{-# LANGUAGE UnicodeSyntax #-}` at the top of the file")
    if word == "{-":
        message, hints = "this comment is never closed", ["each `{-` needs its own `-}`, in a comment too"]
    elif word == "'" and kind == "bad":
        message = "this single quote begins no character"
        hints = ["a character is written `'a'`, a string `\"abc\"`, and an infix function x `div` y"]
        if stream.words[index + 1][:1].isupper() or stream.words[index + 1] in ("[", "("):
            hints.append("in a type, a promoted constructor needs the extension DataKinds")
    elif kind == "bad":
        message = f"{describe(word)} cannot stand in a program"
        hints = hints or ["delete it" if word.isprintable() else "it may be invisible: retype this line"]
    elif hints and plain_spelling(word) in _NO_OPERATORS:
        message = f"`{word}` looks like Haskell's syntax, but is another character"
    else:
        return None
    return Problem(span, message, *hints, code="lexical-error")


def _unbalanced(scene: Scene) -> Problem | None:
    stream, opener = scene.stream, scene.bracket
    here = stream.spans[scene.index]
    is_closer = scene.kind in CLOSERS.values() and not scene.is_cut_off
    if opener is None:
        if is_closer and scene.index > scene.first:
            return Problem(
                here, f"this `{scene.word}` closes nothing", "remove it, or add its opening bracket"
            )
        return None
    opening = stream.words[opener]
    closing = CLOSERS[opening]
    if is_closer and scene.kind != closing:
        message = f"this `{opening}` is closed by `{scene.word}`, not by `{closing}`"
        return Problem(stream.spans[opener], message, related=[(here, f"expected `{closing}`")])
    if _is_closed_later(scene, opening):
        return None
    last = stream.spans[scene.index - 1]
    related = [(last, f"a `{closing}` may be missing after this")] if scene.index - 1 > opener else []
    return Problem(stream.spans[opener], f"this `{opening}` is never closed", related=related)


def _is_closed_later(scene: Scene, opening: str) -> bool:
    """Whether the innermost open bracket has a partner before the next line that looks like a declaration."""
    layout, margin, depth = scene.stream.layout, scene.column_of(None), 1
    for at in range(scene.index, len(scene.stream.kinds)):
        kind = layout.kind(at)
        if layout.begins_line(at) and layout.column(at) <= margin and _declares(scene, at):
            break
        depth += (kind == opening) - (kind == CLOSERS[opening])
        if depth == 0:
            return True
    return False


def _declares(scene: Scene, leader: int) -> bool:
    at = leader
    while scene.kind_at(at) not in ("=", "::", "data", "class", "instance", "end"):
        at += 1
        if scene.stream.layout.begins_line(at):
            return False
    return True


def _unexpected(scene: Scene) -> Problem:
    stream = scene.stream
    wanted = " or ".join(sorted(scene.expected))
    hints = hints_for(scene)
    if scene.index == 0 and scene.kind == "end":
        return Problem(stream.spans[0], f"expected {wanted}, but there is nothing here")
    if scene.is_cut_off:
        span = stream.spans[scene.index - 1]
        last = stream.report.source.quote(span)
        return Problem(span, f"{wanted or 'something'} is missing after `{last}`", *hints)
    span = stream.spans[scene.index]
    found = "a backquote" if scene.word == "`" else f"`{stream.report.source.quote(span)}`"
    if scene.index == scene.first and wanted == "a declaration":
        return Problem(span, f"a declaration cannot begin with {found}", *hints)
    return Problem(
        span, f"expected {wanted}, but found {found}" if wanted else f"{found} cannot stand here", *hints
    )
