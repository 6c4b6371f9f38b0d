"""Fixes for errors of syntax and scope, which leave no tree to search. Each is tried, as a repair is."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from thih.diagnostics import Diagnostic, Edit, Fix, Span
from thih.messages.excerpts import UNPARSED, Editor, Outcome, Setting, occurrences
from thih.messages.faults import optional
from thih.messages.places import contains
from thih.record import record, replace
from thih.syntax.lexer import KEYWORDS, lex

_OF_NAMES = ("undefined-name", "missing-binding")
MOST = 4
"""So many errors of a module get fixes."""
PATIENCE = 12_000

# A sign, and those that it is written in place of.
_SIGNS = {
    "=": ("==", "->", "<-"),
    "==": ("=",),
    "->": ("=", "<-", "=>"),
    "=>": ("->",),
    "<-": ("=", "->"),
    ":": ("::",),
    "::": (":",),
    ",": ("->",),
    "elif": ("else if",),
}


@record
class _Guess:
    """A guess with a `cause` replaces the hints, and accounts for every error that it ends."""

    title: str
    edits: Sequence[Edit]
    cause: str = ""
    is_heading: bool = False
    """Whether it adds an import or a pragma."""


def with_fixes(setting: Setting, diagnostics: list[Diagnostic], slips: list[Diagnostic]) -> list[Diagnostic]:
    """The diagnostics, with fixes for the `slips` among them, and without those that a fix explains."""
    with optional():
        return _with_fixes(setting, diagnostics, slips)
    return diagnostics


def _with_fixes(setting: Setting, diagnostics: list[Diagnostic], slips: list[Diagnostic]) -> list[Diagnostic]:
    editor, result = Editor(setting), list(diagnostics)
    faults = frozenset([d.span for d in diagnostics])
    for d in slips[:MOST]:
        if d not in result:
            continue
        editor.patience, index, fixes = PATIENCE, result.index(d), []
        for guess in _guesses(editor, d):
            if (ended := _ended(editor, d, guess, faults)) is None:
                continue
            fixes.append(Fix(guess.title, tuple(guess.edits)))
            hints = (f"{guess.cause}; {guess.title}",) if guess.cause else d.hints or (guess.title,)
            result[index] = replace(d, hints=hints, fixes=tuple(fixes))
            if guess.cause or d.code == "constructor-arity":
                result = [e for e in result if e.span == d.span or e.span not in ended]
            if d.code != "undefined-name" or guess.is_heading or guess.cause or fixes[1:]:
                break
    return result


def _ended(editor: Editor, d: Diagnostic, guess: _Guess, faults: frozenset[Span]) -> frozenset[Span] | None:
    """The errors that the guess ends, if `d` is one of them and it starts none."""
    places = [d.span[0], *[edit.span[0] for edit in guess.edits]]
    pieces = sorted({piece for place in places for piece in editor.definition_at(place)})
    is_local = all([editor.is_value(piece) for piece in pieces]) and not guess.is_heading
    after = None if guess.is_heading else editor.check(pieces, guess.edits)
    # An excerpt cannot vouch for a type or a class, but it spares most wrong guesses the whole check.
    if after and not after.faults.isdisjoint([UNPARSED, d.span]):
        return None
    if is_local and not _is_better(editor, d, guess, pieces, after):
        return None
    users = editor.users([editor.first_word(piece) for piece in pieces], pieces) if is_local else None
    if users is None:
        after = editor.check_whole(guess.edits)
        return faults - after.faults if after and after.faults <= faults - {d.span} else None
    if users:
        before, after = editor.check(users, []), editor.check([*pieces, *users], guess.edits)
        if not (before and after and after.faults <= before.faults | faults):
            return None
    remaining = after.faults if after else frozenset()
    return frozenset([span for span in faults - remaining if any([contains(p, span) for p in pieces])])


def _is_better(
    editor: Editor, d: Diagnostic, guess: _Guess, pieces: list[Span], after: Outcome | None
) -> bool:
    if not after or not after.faults:
        return bool(after)
    before = editor.check(pieces, [])
    return bool(before and after.faults <= before.faults - {d.span, UNPARSED})


def _guesses(editor: Editor, d: Diagnostic) -> Iterator[_Guess]:
    yield from _small_letter(editor, d)
    yield from _quoted(editor.setting, d)
    if d.code == "undefined-name":
        yield from _of_unbound(editor, d)
        yield from _as_parameter(editor, d)
    elif d.code != "missing-extension":
        yield from _of_tokens(editor, d)


def _small_letter(editor: Editor, d: Diagnostic) -> Iterator[_Guess]:
    """A function whose name begins with a capital, or a constructor whose name does not."""
    code = editor.setting.code
    declaration = editor.declaration_at(d.span[0])
    name, word = editor.first_word(declaration), code[slice(*d.span)]
    for old in dict.fromkeys([name, word]):
        is_defined = re.fullmatch(r"[A-Z][\w']*", old) and re.search(rf"(?m)^{old}\b", code)
        if is_defined and (new := old[0].lower() + old[1:]) not in KEYWORDS and not editor.setting.is_bare:
            uses = occurrences(code, old)
            if editor.setting.scope.types.find(old):
                uses = [use for use in uses if not re.search(r"::[^=]*$", _line_before(code, use[0]))]
            cause = (
                f"a name that begins with a capital letter is a constructor's, so no function can be `{old}`"
            )
            yield _Guess(f"rename it to `{new}`", [Edit(use, new) for use in uses], cause)
    if name in ("data", "newtype") and d.code == "parse-error":
        heads = re.findall(r"(?:=|\||\bdata|\bnewtype)\s*([a-z_][\w']*)", code[slice(*declaration)])
        names = {old: (bare := old.lstrip("_"))[:1].upper() + bare[1:] for old in heads}
        if word in names and all(names.values()):
            edits = [Edit(use, new) for old, new in names.items() for use in occurrences(code, old)]
            cause = "a name that begins with a small letter or with `_` is a variable's"
            yield _Guess(f"write {', '.join([f'`{new}`' for new in names.values()])}", edits, cause)


def _line_before(code: str, offset: int) -> str:
    return code[code.rfind("\n", 0, offset) + 1 : offset]


def _quoted(setting: Setting, d: Diagnostic) -> Iterator[_Guess]:
    """What a hint quotes may be just what should stand in the place, or be a line to add."""
    code, written = setting.code, setting.code[slice(*d.span)]
    for text in dict.fromkeys([text for hint in d.hints for text in re.findall(r"`([^`]+)`", hint)]):
        if text.startswith("{-# LANGUAGE") and code is setting.source.text and not setting.is_bare:
            yield _Guess(f"add `{text}`", [Edit((0, 0), f"{text}\n")], is_heading=True)
        elif text.startswith("import ") and code is setting.source.text and not setting.is_bare:
            first = re.search(r"(?m)^(?!module\b|--|\{-|-\}|#!|where\b|\))\S", code)
            yield _Guess(
                f"add `{text}`",
                [Edit((first.start(),) * 2 if first else (0, 0), f"{text}\n")],
                is_heading=True,
            )
        elif text != written and (d.code in _OF_NAMES or text.lower() == written.lower()):
            text = f"`{text}`" if written and not re.search(r"\w", written) and text.isalpha() else text
            yield _Guess(f"write `{text.strip('`')}`", [Edit(d.span, text)])


def _of_unbound(editor: Editor, d: Diagnostic) -> Iterator[_Guess]:
    """A variable that is bound, but not where it is used."""
    code, (start, end) = editor.setting.code, editor.declaration_at(d.span[0])
    name, text = code[slice(*d.span)], code[start:end]
    where = re.search(r"\s*\bwhere\s+(.*\S)\s*$", text)
    binding = re.search(rf"(?<![\w']){re.escape(name)}(?![\w'])[^=\n]*<-", text)
    if not (where and binding and binding.end() < where.start() < d.span[0] - start):
        return
    if sign := re.compile(r"(?<= )= *").search(text, binding.end(), where.start()):
        is_do = bool(re.search(r"\bdo\b", text[: binding.start()]))
        edits = [
            Edit((start + sign.end(),) * 2, f"let {where[1]} in "),
            Edit((start + where.start(), start + where.end(1)), ""),
        ]
        cause = f"`{name}` is bound by `<-` in a guard, and a `where` sees only the parameters"
        if not is_do:
            yield _Guess(f"write `let {where[1]} in ...` after the guard", edits, cause)


def _as_parameter(editor: Editor, d: Diagnostic) -> Iterator[_Guess]:
    """A variable that was never named on the left, though the signature has room for it."""
    code, pieces = editor.setting.code, editor.definition_at(d.span[0])
    name, (start, end) = code[slice(*d.span)], pieces[-1]
    head = re.compile(r"[a-z_][^=|]*?(?=\s*[=|])").match(code, start, end)
    if head and len(pieces) == 2 and "::" in code[slice(*pieces[0])] and name.isidentifier() and not d.hints:
        yield _Guess(
            f"write `{head[0]} {name}`", [Edit((head.end(),) * 2, f" {name}")], "no parameter has this name"
        )


def _of_tokens(editor: Editor, d: Diagnostic) -> Iterator[_Guess]:
    code, (start, end) = editor.setting.code, editor.declaration_at(d.span[0])
    if end - start > PATIENCE // 4:
        return
    lexemes = lex(code[start:end], editor.setting.extensions)
    tokens = [(word, (start + s, start + e)) for word, (s, e) in zip(lexemes.words, lexemes.spans) if s < e]
    tokens = [token for token in tokens if token[1][1] <= end]
    here = sum([span[1] <= d.span[0] for _, span in tokens])
    near = sorted(range(len(tokens)), key=lambda i: abs(i - here + 0.1))[:7]
    yield from _indented(code, d, end)
    yield from _bracketed(code, d, start)
    if here < len(tokens) and tokens[here][0] in ("\\", "if", "case", "let", "do"):
        for _, (_, last) in tokens[here + 2 : here + 22][::-1]:
            edits = [Edit((d.span[0],) * 2, "("), Edit((last, last), ")")]
            yield _Guess(f"write `({editor.setting.source.quote((d.span[0], last))})`", edits)
    for i in near:
        word, span = tokens[i]
        previous = tokens[i - 1][1] if i else span
        following = tokens[i + 1][0] if i + 1 < len(tokens) else ""
        for sign in _SIGNS.get(word, ()):
            yield _Guess(f"write `{sign}` for `{word}`", [Edit(span, " " * (word == ",") + sign)])
        if word == "=" and any(["`let x" in hint for hint in d.hints]):
            first = span[0] - len(_line_before(code, span[0]).lstrip())
            yield _Guess("begin the line with `let`", [Edit((first, first), "let ")])
        if (word, following) in (("=", "|"), (",", ")"), (",", "]")) or word in (";", ")", "]"):
            yield _Guess(f"remove the `{word}`", [Edit((previous[1], span[1]), "")])
    for word, span in tokens[: here + 1] if any(["`do` missing" in hint for hint in d.hints]) else ():
        if word in ("=", "->", "then", "else"):
            yield _Guess(f"write `do` after the `{word}`", [Edit((span[1], span[1]), " do")])


def _indented(code: str, d: Diagnostic, end: int) -> Iterator[_Guess]:
    """A hint about indentation names the column."""
    for hint in d.hints:
        if found := re.search(r"line (\d+) continues this, indent it further than column (\d+)", hint):
            first, column = int(found[1]), int(found[2]) + 2
        elif found := re.search(r"line them up in column (\d+)", hint):
            first, column = d.line, int(found[1])
        else:
            continue
        lines = list(re.finditer(r"(?m)^( *)(\S?)", code))[first - 1 :]
        shift = column - 1 - len(lines[0][1])
        alike = 1
        while alike < len(lines) and lines[alike].groups() == lines[0].groups():
            alike += 1
        for count in dict.fromkeys([alike if lines[0][2] == "|" else 1, alike]):
            edits = [Edit(line.span(1), " " * (len(line[1]) + shift)) for line in lines[:count]]
            yield _Guess(f"move {'these lines' if count > 1 else 'this line'} to column {column}", edits)


def _bracketed(code: str, d: Diagnostic, start: int) -> Iterator[_Guess]:
    """An argument pattern without its brackets."""
    line = code.rfind("\n", 0, d.span[0]) + 1
    left = re.compile(r"[^=|\n]*").match(code, max(line, start))
    words = list(re.finditer(r"\([^()]*\)|\[[^][]*\]|[\w']+|:", left[0])) if left else []
    for i, word in enumerate(words[1:-1], 1):
        if left and (word[0][0].isupper() or (words[i + 1][0] == ":" and words[i - 1][0] != ":")):
            for last in [w for w in words[i + 1 : i + 7] if w[0] != ":"]:
                span = left.start() + word.start(), left.start() + last.end()
                text = f"({code[slice(*span)]})"
                yield _Guess(f"write `{text}`", [Edit(span, text)])
