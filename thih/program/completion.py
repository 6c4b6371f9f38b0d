"""The ways to finish the word before a cursor, for prompts and editors."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence

from thih.limits import guest
from thih.program.checked import Checked
from thih.record import value
from thih.scope.symbols import Namespace, Symbol
from thih.syntax.extensions import SUPPORTED
from thih.syntax.lexer import KEYWORDS, Lexemes, lex
from thih.types.names import is_operator, split_name

_WORD = re.compile(r"(?<![\w'])(?:[A-Z][\w']*\.)*[\w']*\Z")
_PRAGMA = re.compile(r"\{-#\s*LANGUAGE\s[\w\s,]*\Z", re.IGNORECASE)
_IMPORT = re.compile(r"\s*import\s+(?:qualified\s+)?(?:([A-Z][\w'.]*)[^(]*\((?!.*--).*)?")
_NAMES = ("varid", "conid", "qvarid", "qconid")
_LONGEST_WORD = 200


@value
class Completion:
    """`sort` is that of a `Symbol`, or `local`, `keyword`, `module` or `extension`.

    A top-level value has its `type`, unless an error hides it.
    """

    name: str
    sort: str
    type: str = ""


@value
class Completions:
    """Each of the `items`, which are sorted by name, may replace the text from `start` to the cursor."""

    start: int
    items: Sequence[Completion]


@guest
def complete(module: Checked, text: str, offset: int) -> Completions:
    """The `text` need not parse, and the `module` that gives the scope may be of an earlier version of it."""
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    word = _WORD.search(line, max(0, len(line) - _LONGEST_WORD))
    prefix = word[0] if word else ""
    start = offset - len(prefix)
    if _PRAGMA.search(text, 0, start):
        found = [Completion(name, "extension") for name in SUPPORTED]
    elif importing := _IMPORT.fullmatch(line.removesuffix(prefix)):
        found = list(_exports(module, importing[1], prefix) if importing[1] else _modules(module))
    else:
        found = list(_in_code(module, text, offset, prefix))
    first = {item.name: item for item in reversed(found) if item.name.startswith(prefix)}
    return Completions(start, [first[name] for name in sorted(first)])


def _modules(module: Checked) -> Iterator[Completion]:
    own = [other.name for other in module.written_modules() if other is not module and not other.parent]
    for name in (*module.workspace.libraries.public_names(), *own):
        if name != "Main":
            yield Completion(name, "module")


def _exports(module: Checked, name: str, prefix: str) -> Iterator[Completion]:
    importer = module.extend(f"import {name}")
    for _, exports in importer.scope.imports:
        for table in exports.types, exports.values:
            yield from _described(importer, table, prefix)


def _in_code(module: Checked, text: str, offset: int, prefix: str) -> Iterator[Completion]:
    """Where two things are spelt alike, the one that is likelier to be meant comes first."""
    # With two more letters, the cursor is in a name even if nothing of it, or just a keyword, is typed yet.
    marked = f"{text[:offset]}zz{text[offset:]}"
    tokens = lex(marked, module.extensions)
    at = bisect_right(tokens.spans, offset, hi=len(tokens.spans) - 1, key=lambda span: span[0]) - 1
    if at < 0 or tokens.kinds[at] not in _NAMES or tokens.spans[at][1] <= offset:
        return  # The cursor is in a comment or a literal.
    tops = [i for i in tokens.leaders[:-1] if i == 0 or marked[tokens.spans[i][0] - 1] == "\n"]
    first, after = max([i for i in tops if i <= at]), min([i for i in (*tops, tokens.leaders[-1]) if i > at])
    spaces = [module.scope.values, module.scope.types]
    for space in reversed(spaces) if _is_in_type(tokens, first, at) else spaces:
        yield from _described(module, _spelt(space, prefix), prefix)
    yield from [Completion(word, "keyword") for word in KEYWORDS - {"_"}]
    for index in range(first, after):
        if index != at and tokens.kinds[index] == "varid":
            yield Completion(tokens.words[index], "local")


def _is_in_type(tokens: Lexemes, first: int, at: int) -> bool:
    marks = [kind for kind in tokens.kinds[first:at] if kind in ("::", "=", "where")]
    return tokens.kinds[first] in ("data", "newtype", "type") or marks[-1:] == ["::"]


def _spelt(space: Namespace, prefix: str) -> dict[str, Symbol]:
    """Qualified names are only offered once their qualifier is typed."""
    spellings = [s for s in space.spellings() if s.startswith(prefix) and ("." in prefix or "." not in s)]
    return {spelling: symbol for spelling in spellings if (symbol := space.find(spelling))}


def _described(module: Checked, table: Mapping[str, Symbol], prefix: str) -> Iterator[Completion]:
    for name, symbol in table.items():
        if name.startswith(prefix) and not is_operator(split_name(name)[1]) and symbol.sort != "broken":
            is_value = symbol.sort in ("variable", "method", "field", "constructor")
            constructor = module.env.constructors.get(symbol.name)
            scheme = constructor.scheme if constructor else module.env.values.get(symbol.name)
            yield Completion(name, symbol.sort, str(scheme) if is_value and scheme else "")
