"""Types as plain trees: how to read those that GHC prints, and a text in which equal types look alike."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping

from thih.types.names import base_name, is_operator, tuple_name

Term = str | tuple["Term", ...]
"""A name, or a head with its arguments. `("=>", *context, body)` and `("forall", *variables, body)` bind."""

Synonyms = Mapping[str, tuple[list[Term], Term]]

_TOKEN = re.compile(
    r"""(?:[A-Z]\w*\.)+(?:[A-Z][\w']*\#*|[-!#$%&*+./<=>?@\\^|~:]+)|[\w?][\w']*|"[^"]*"|\(,*\)|\(->\)|\[\]"""
    r"|[-!#$%&*+./<=>@\\^|~:]+|\S"
)
_CLOSERS = (")", "]", "}", ",", "::", "=>", "->", ".", "")


def apply(head: Term, *arguments: Term) -> Term:
    return head if not arguments else (*head, *arguments) if isinstance(head, tuple) else (head, *arguments)


def read(text: str) -> Term:
    """Kind annotations and ticks are dropped, and so are the variables in braces, which `@` passes over."""
    tokens = ["", *[token for token in reversed(_TOKEN.findall(text)) if token != "'"]]

    def take(token: str) -> bool:
        return tokens[-1] == token and bool(tokens.pop())

    def whole() -> Term:
        if take("forall"):
            bound = [variable for variable in atoms() if variable]
            take(".")
            return ("forall", *bound, whole())
        left = apply(*atoms())
        if tokens[-1] not in _CLOSERS:
            left = (tokens.pop(), left, apply(*atoms()))
        if take("=>"):
            is_tuple = isinstance(left, tuple) and str(left[0]).startswith("(,")
            return ("=>", *(left[1:] if is_tuple else [left]), whole())
        return ("->", left, whole()) if take("->") else left

    def atoms() -> Iterator[Term]:
        while tokens[-1] not in _CLOSERS and (tokens[-1] in "*{" or not is_operator(base_name(tokens[-1]))):
            token = tokens.pop()
            if token not in "([{":
                yield "->" if token == "(->)" else token
                continue
            is_section = tokens[-2] == ")"
            items = [tokens.pop() if is_section else whole()]
            while take(","):
                items.append(whole())
            if take("::"):
                whole()
            tokens.pop()
            if token == "(":
                yield items[0] if len(items) == 1 else (tuple_name(len(items)), *items)
            else:
                yield ("[]", *items) if token == "[" else ""

    term = whole()
    if tokens != [""]:
        raise ValueError(f"cannot read the type {text}")
    return term


def qualified(term: Term) -> tuple[Term, ...]:
    """The constraints of a type, and last its body."""
    return term[1:] if isinstance(term, tuple) and term[0] == "=>" else (term,)


def renamed(term: Term, change: Callable[[str], Term]) -> Term:
    return change(term) if isinstance(term, str) else apply(*[renamed(part, change) for part in term])


def names_in(term: Term) -> Iterator[str]:
    if isinstance(term, str):
        yield term
    else:
        for part in term:
            yield from names_in(part)


def expanded(term: Term, synonyms: Synonyms) -> Term:
    head, *arguments = [term] if isinstance(term, str) else term
    if not isinstance(head, str) or head not in synonyms or len(arguments) < len(synonyms[head][0]):
        return apply(head, *[expanded(argument, synonyms) for argument in arguments])
    parameters, body = synonyms[head]
    # The marks keep a variable that the body binds apart from those of the arguments.
    given = dict(zip(parameters, arguments))
    body = renamed(body, lambda name: given.get(name, f"{name}'" if is_variable(name) else name))
    return expanded(apply(body, *arguments[len(parameters) :]), synonyms)


def is_variable(name: str) -> bool:
    return (name[0].islower() or name[0] == "_") and name != "forall"


def normal_form(term: Term) -> str:
    """The same text for types that differ only in the names of variables and the order of constraints."""
    numbers: dict[str, str] = {}

    def text(term: Term, is_inner: bool = False) -> str:
        if isinstance(term, str):
            return numbers.setdefault(term, f"t{len(numbers)}") if is_variable(term) else term
        if term[0] == "=>":
            context, body = list(term[1:-1]), term[-1]
            while isinstance(body, tuple) and body[0] == "=>":
                context, body = [*context, *body[1:-1]], body[-1]
            last = text(body)
            context.sort(key=lambda pred: [name for name in names_in(pred) if not is_variable(name)])
            whole = " => ".join([*sorted({text(pred) for pred in context}), last])
        elif term[0] == "forall":
            last, used = text(term[-1]), set(names_in(term[-1]))
            bound = [text(variable) for variable in term[1:-1] if variable in used]
            for variable in term[1:-1]:  # The name is free to be bound again.
                numbers[f"{len(numbers)}"] = numbers.pop(str(variable), "")
            whole = f"forall {' '.join(bound)}. {last}" if bound else last
        elif term[0] == "->" and len(term) == 3:
            whole = f"{text(term[1], True)} -> {text(term[2])}"
        else:
            whole = " ".join([text(part, True) for part in term])
        return f"({whole})" if is_inner else whole

    return text(term)
