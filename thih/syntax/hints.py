"""The slips that learners make, each recognized from the scene of a parse error."""

from __future__ import annotations

from collections.abc import Iterator

from thih.syntax.lexer import KEYWORDS
from thih.syntax.scene import CLOSERS, Scene

_DECLARING = ("data", "newtype", "type", "class", "instance", "import")
_CONTINUING = ("|", "where", "in", "then", "else", "of", "deriving", "=", "->", "::", ",", ")", "]", "varsym")
_SIGNS = ("=", "<-", "->", "::", "|")
_MISSING = {
    "`then`": "a condition is written `if test then this else that`",
    "`else`": "every `if` needs an `else`; in a `do`, `else return ()` does nothing",
    "`in`": "outside a `do`, every `let` needs an `in`, followed by the result",
    "`of`": "write `case value of`, and then the alternatives",
    "`where`": "a header is written `module Name where`",
    "a module name": "the name of a module begins with a capital letter, as in `Data.List`",
}


def hints_for(scene: Scene) -> list[str]:
    """The first hint that fits. Those that need the most evidence are asked first."""
    for recognize in (_beginning, _indentation, _token, _sign, _missing):
        for hint in recognize(scene):
            return [hint]
    return []


def _beginning(scene: Scene) -> Iterator[str]:
    """What the first tokens of the declaration give away."""
    words, kind = scene.stream.words, scene.kind_at(scene.first)
    word = words[scene.first]
    if kind == "conid" and word.lower() in KEYWORDS:
        yield f"keywords are in lower case: write `{word.lower()}`"
    if word.startswith(("//", "/*", "#")):
        yield "a comment begins with `--`, or stands between `{-` and `-}`"
    if word == ">":
        yield "a program whose lines begin with `>` is literate, so its file name must end in `.lhs`"
    if scene.expected == {"a declaration"} and kind in _CONTINUING:
        yield "if this line continues the declaration above it, indent it"
    if kind == "module" and scene.expected == {"a declaration"}:
        yield "a file has one header, which comes before all imports and declarations"
    if kind in KEYWORDS and scene.index <= scene.first + 1 and scene.kind_at(scene.first + 1) in ("=", "::"):
        yield f"`{word}` is a keyword, so it cannot be a name"
    if kind == "varid" and words[scene.first + 1] == ":" and "=" not in scene.kinds_since(scene.first):
        yield "a signature has two colons, `::`"


def _indentation(scene: Scene) -> Iterator[str]:
    layout, leader = scene.stream.layout, scene.leader
    if scene.is_cut_off:
        is_nested = layout.indent > scene.column_of(None)
        if scene.kind != "end" and (is_nested or scene.kind in _CONTINUING or scene.bracket is not None):
            line = _line(scene, scene.index)
            yield f"if line {line} continues this, indent it further than column {layout.indent}"
        return
    if leader == scene.first or scene.kind_at(leader) in _CONTINUING:
        return
    column, margin = layout.column(leader), scene.column_of(None)
    if scene.index == leader and scene.kind in _DECLARING and scene.kind_at(leader + 1) not in _SIGNS:
        yield f"`{scene.word}` begins a top-level declaration, so it belongs in column {margin}"
    is_inside_brackets = scene.within is not None and scene.kind_at(scene.within) in CLOSERS
    if column == scene.column_of(scene.within) or is_inside_brackets:
        return
    before = scene.kinds_since(leader)
    starts_item = scene.kind in _SIGNS and not any(kind in _SIGNS or kind in KEYWORDS for kind in before)
    if scene.left is not None and (starts_item or scene.index == leader):
        yield _line_up(scene, scene.left, "is indented less than")
    if starts_item and scene.kind_at(leader - 1) not in (*_SIGNS, "then", "else", "in", "if", "varsym"):
        yield _line_up(scene, scene.within, "continues the one above, since it is indented more than")


def _line_up(scene: Scene, block: int | None, fault: str) -> str:
    source = scene.stream.report.source
    model = scene.first if block is None else block + 1
    lines = _line(scene, model), _line(scene, scene.leader)
    word = source.quote(scene.stream.spans[model])
    hint = f"this line {fault} `{word}` on line {lines[0]}; line them up in column {scene.column_of(block)}"
    has_tab = any("\t" in source.line(line) for line in lines)
    return hint + " (tab stops are 8 columns apart)" * has_tab


def _line(scene: Scene, index: int) -> int:
    return scene.stream.report.source.position(scene.stream.spans[index][0])[0]


def _token(scene: Scene) -> Iterator[str]:
    """Tokens that betray one slip, wherever they are unexpected."""
    kind, word, previous = scene.kind, scene.word, scene.kind_at(scene.index - 1)
    following = scene.kind_at(scene.index + 1)
    if scene.stream.words[scene.index - 1] == "." and scene.kind_at(scene.index - 2) == "integer":
        yield "a number needs a digit after its point, as in `2.0`"
    if scene.is_cut_off:
        return
    if kind in ("misspaced @", "type @") or previous == "type @":
        yield "an as-pattern has no spaces around its `@`; a type argument has one before it, as in `f @Int`"
    for at in (scene.index, scene.index - 1):
        if scene.kind_at(at) == "qvarsym" and (dotted := scene.stream.words[at]).endswith(".."):
            yield f"put a space before the dots, `{dotted[:-2]} ..`, or they are read as a qualified operator"
    if word == "." and following == "integer" and "an expression" in scene.expected:
        yield "a number needs a digit before its point, as in `0.5`"
    if word == "forall":
        yield "a `forall` inside a type needs parentheses, unless it follows an arrow"
    if kind == "," and scene.kind_at(scene.index - 2) == "deriving":
        yield "several classes need parentheses, as in `deriving (Eq, Show)`"
    if kind == "varid" and previous == "deriving":
        yield "the name of a class begins with a capital letter"
    if kind in (")", "]", "}") and previous == ",":
        yield "remove the last comma"
    if kind == "," and scene.bracket is None:
        yield "commas separate the parts of a tuple or a list; an opening bracket may be missing"
    if kind == "else" and "`else`" not in scene.expected and "if" not in scene.kinds_since(scene.first):
        yield "`else` belongs to an `if`; the last guard is written `| otherwise =`"
    if kind == "then" and "elif" in scene.stream.words[scene.first : scene.index]:
        yield "write `else if`"
    if kind == "where" and scene.bracket is not None:
        yield "`where` belongs to a whole equation; inside an expression, use `let ... in`"
    is_name = kind in (*_DECLARING, "default", "module") or following in ("=", "<-", "::")
    if kind in KEYWORDS and is_name and "a module name" not in scene.expected:
        yield f"`{word}` is a keyword: it cannot be a name, and cannot stand inside another declaration"
    if kind in ("varsym", "consym") and "an expression" in scene.expected:
        yield f"`{word}` needs an operand on its left; as a function, it is written `({word})`"


def _sign(scene: Scene) -> Iterator[str]:
    """One of `=`, `<-`, `->`, `=>` and `|` in the place of another."""
    kind, expected, line = scene.kind, scene.expected, scene.kinds_since(scene.leader)
    if scene.is_cut_off:
        return
    if kind in ("=", "=>") and "`->`" in expected:
        yield "a lambda and an alternative of a `case` have `->` before their result"
    if kind == "->" and "`=`" in expected:
        yield "a definition has `=` before its result; `->` belongs to `case` and lambdas"
    if kind == "=" and scene.inside == "{" and "=" not in line:
        yield "between braces, a new line separates nothing: a `;` or a `,` may be missing before this one"
    if kind == "=" and scene.inside == "do" and not {"if", "<-", "="} & set(line):
        yield "in a `do`, write `x <- action` to run an action, or `let x = value` to name a value"
    if kind == "=" and scene.kind_at(scene.index - 1) in ("=", "varsym"):
        yield "an operator cannot have a space in it"
    if kind == "=" and scene.index > scene.first and scene.kind_at(scene.first) not in _DECLARING:
        yield "to compare two values, write `==`"
    if kind == "<-" and scene.inside == "let":
        yield "`let` names a value with `=`; to run an action, write `x <- action` without `let`"
    if kind == "<-":
        yield "`<-` belongs in a `do`, a comprehension or a guard; is a `do` missing?"
    if kind == "|" and scene.kind_at(scene.index - 1) in ("=", "->"):
        yield "guards come before the `=`: write `f x | test = result`"
    if kind == "|" and scene.inside == "[":
        yield "a comprehension has one `|`; commas separate what follows it"
    if kind == "->" and scene.inside == "(":
        yield "a lambda begins with a backslash, as in `(\\x -> x + 1)`; a view pattern needs ViewPatterns"


def _missing(scene: Scene) -> Iterator[str]:
    yield from (_MISSING[wanted] for wanted in sorted(scene.expected) if wanted in _MISSING)
    if scene.expected == {"`=`"} and scene.is_cut_off:
        if "|" in scene.kinds_since(scene.leader):
            yield "each guard is followed by `=` and its result"
        yield "a definition is written `name arguments = result`; an expression cannot stand by itself"
