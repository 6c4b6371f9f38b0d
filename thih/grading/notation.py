"""From the notation of textbooks and of ML to Haskell, text to text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from thih.grading.answers import outermost
from thih.syntax import ast
from thih.syntax.walk import walk

# Terms

_STRING = r""""(?:[^"\\\n]|\\.)*"|(?<![\w'])'(?:[^'\\\n]|\\.)'"""
_TERM_TOKEN = re.compile(rf"{_STRING}|λ|(?:(?!λ)[\w'])+|\s+|->|=>|::|\\\\|.", re.S)
_TYPED = re.compile(r"([\w']+)\s*::?\s*(.+)")
# In brackets, a colon may as well be the constructor of lists.
_TYPED_IN_BRACKETS = re.compile(r"\(([\w']+)\s*:\s*((?:'|[A-Z]|int\b|bool\b)[^()]*)\)")
_RESERVED = {"case", "cases", "of", "in", "let", "if", "then", "else", "where", "do", "=", "\\", "λ"}


def haskell_term(text: str, type_of: Callable[[str], str] = str) -> str:
    """`λx y. e`, `\\x. e`, `λx : T. e`, `fun x -> e` and `fn x => e` as Haskell's lambda; and no `rec`."""
    if not re.search(r"\bin\b", text):  # a definition as it is typed at a prompt
        text = re.sub(r"(?m)^let +(?:rec +)?|;;$", "", text)
    tokens = _TERM_TOKEN.findall(re.sub(r"\blet( +)rec\b(?=\s+[a-z_][\w']*)", r"let\1   ", text))
    done, index = list[str](), 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        is_keyword = token in ("fun", "fn") and not _follows_a_name(done)
        end = _end_of_binders(tokens, index) if is_keyword or token in ("λ", "\\") else None
        if end is None or (token.isascii() and token != "\\" and tokens[end] == "."):
            done.append("\\" if token == "λ" else token)
        elif token == "\\" and tokens[end] == "->":
            done.append(token)
        else:
            binders = "".join(tokens[index:end]).strip()
            if typed := _TYPED.fullmatch(binders) or _TYPED_IN_BRACKETS.fullmatch(binders):
                binders = f"({typed[1]} :: {type_of(typed[2])})"
            done.append(f"\\{' ' * binders.startswith(('~', '!'))}{binders} -> ")
            index = end + 1
    return "".join(done)


def _follows_a_name(done: list[str]) -> bool:
    """Whether a `fun` here would be a variable of a pattern, as in `\\g fun x ->` or `Pair fun x ->`."""
    last = next((token for token in reversed(done) if not token.isspace()), "(")
    return last == "\\" or (last not in _RESERVED and (last[-1].isalnum() or last[-1] in "_')]"))


def _end_of_binders(tokens: list[str], start: int) -> int | None:
    """Where the dot or arrow is that ends the patterns of a lambda."""
    depth, is_typed, seen = 0, False, False
    for index in range(start, min(start + 200, len(tokens))):
        token = tokens[index]
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if depth < 0 or (depth == 0 and token in _RESERVED):
            return None
        if depth == 0 and (token == "." or (token in ("->", "=>") and not is_typed)):
            is_qualifier = token == "." and tokens[index - 1][0].isupper() and not is_typed
            if not is_qualifier:
                return index if seen else None
        is_typed |= depth == 0 and token in (":", "::")
        if depth == 0 and not is_typed and not re.match(r"""[\w\s'"\])}@~!.«»⟦⟧]""", token):
            return None
        seen |= not token.isspace()
    return None


# Types

# Note [Capital variables]
# A variable `A` goes through the parser as `v'A`, and `restore_capitals` then gives it back its name, so
# that `A` and `a` stay two variables and feedback spells each as the student did.
_MASK = "v'"
_TYPE_TOKEN = re.compile(r"['?]*\w[\w']*(?:(?<=[A-Za-z])\.[A-Z]\w*(?=\W|$))*|[-=]>|::|\S")
_CAPITAL = re.compile(r"[A-ZΑ-Ω](?:\d*|_\w+|(?<=T)[A-Za-z])'*")
_ALIASES = {"unit": "()", "boolean": "Bool", "option": "Maybe", "real": "Double", "list": "[]"}
_SEPARATORS = {",", "->", "=>", ".", "=", "~", "::", "forall"}
_CLOSING = {"(": ")", "[": "]"}

Arity = Callable[[str], int | None]
"""How many arguments the type of this name takes, or None if there is no such type."""


def haskell_type(text: str, arity: Arity) -> str:
    """A type or context that may have `'a`, `A`, `?a`, `int`, `a * b`, `⟨a, b⟩`, `a + b` and `a list`."""
    spaced = re.sub(r"\b(forall\b[^.]*)\.", lambda binders: f"{binders[1].replace(',', ' ')} . ", text)
    spaced = re.sub(r"(?<![-=])[>⟩]", ")", re.sub("[<⟨]", "(", spaced))
    tokens = _TYPE_TOKEN.findall(re.sub(r"\b([Ll]ist)\[([^][]*)\]", r"\1(\2)", spaced))
    return _group(iter(tokens), "", arity)


def restore_capitals(tree: ast.Node) -> None:
    for node in walk(tree):
        if isinstance(node, ast.TypeVar | ast.Binder):
            node.name = node.name.removeprefix(_MASK)


def _group(tokens: Iterator[str], closing: str, arity: Arity) -> str:
    """All up to a closing bracket, and that too unless it is missing."""
    done: list[str] = []
    atoms: list[str] = []
    end = ""
    for token in tokens:
        if token == closing:
            end = token
            break
        if token in _SEPARATORS:
            done += [_sum(atoms, arity), token]
            atoms = []
        else:
            atoms.append(token + _group(tokens, _CLOSING[token], arity) if token in _CLOSING else token)
    return " ".join(filter(None, [*done, _sum(atoms, arity)])).replace(" ,", ",") + end


def _sum(atoms: list[str], arity: Arity) -> str:
    *summands, result = [_product(part, arity) for part in _split(atoms, "+")]
    for summand in reversed(summands):
        result = f"Either ({summand}) ({result})" if summand and result else f"{summand} + {result}"
    return result


def _product(atoms: list[str], arity: Arity) -> str:
    factors = [_application(part, arity) for part in _split(atoms, "*×")]
    return f"({', '.join(factors)})" if len(factors) > 1 and all(factors) else " * ".join(factors)


def _split(atoms: list[str], signs: str) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    for atom in atoms:
        if atom in signs:
            parts.append([])
        else:
            parts[-1].append(atom)
    return parts


def _application(atoms: list[str], arity: Arity) -> str:
    done: list[str] = []
    for atom in atoms:
        name = _name(atom, arity)
        takes = 1 if name == "[]" and atom != name else arity(name) or 0
        if done and takes and name != atom and atom[0].islower():
            argument = " ".join(done)
            if takes > 1 and argument[0] + argument[-1] == "()":
                argument = ") (".join(outermost(argument[1:-1], ","))
            done = [f"[{argument}]" if name == "[]" else f"({name} ({argument}))"]
        else:
            done.append(name)
    return " ".join(done)


def _name(word: str, arity: Arity) -> str:
    bare = word.lstrip("'?")
    if not bare or not (bare[0].isalnum() or bare[0] == "_"):
        return word
    if bare != word:
        return bare if bare[0].islower() else f"{_MASK}{'u' * bare[0].isdigit()}{bare}"
    if arity(word) is not None:
        return word
    if _CAPITAL.fullmatch(word):
        return _MASK + word
    if len(word) > 2 and (word.islower() or word.isupper()) and arity(word.capitalize()) is not None:
        return word.capitalize()
    return word if word == "Real" else _ALIASES.get(word.lower(), word)
