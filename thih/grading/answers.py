"""From what a student typed to what they meant, before any of it is parsed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress

from thih.grading import markup

_LOOKALIKES = {
    **dict.fromkeys("→⟶⇾⇢➔➙➛➜➝➞➡⭢⮕🠂🠆🠒🠖🡒🡢🡪\uf0e0", "->"),  # the last is what Word makes of `-->`
    **dict.fromkeys("⇒⟹⇨\uf0e8", "=>"),
    **dict.fromkeys("‐‑‒−", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("∗⋆★✱⁎", "*"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\ufe0f\0", ""),
    **dict.fromkeys("\u2028\u2029\x85\r", "\n"),
    "∷": "::",
    "∀": " forall ",
    "←": "<-",
    **dict.fromkeys("≐≟", "="),
    "∘": ".",
    "⊢": " |- ",
    "≔": ":=",
    "Ø": "∅",
    "ℤ": "Int",
    "𝔹": "Bool",
}
_CYRILLIC = dict(zip("асеорху", "aceopxy"))
# What stands before an answer: a line pasted from GHCi with it, or the start of a sentence.
_PREAMBLE = re.compile(
    r"\s*(?:(?:[\w*. ]{0,40}>\s*)?:[tk][a-z]*\s.*\n"
    r"|(?:the |its |my )?(?:most general |principal )?(?:type|kind|answer|unifier)"
    r"(?: is\b:?|:(?![:=])| =(?!>)))",
    re.I,
)
_FENCED = re.compile(r"(`{1,4})(?:(?:haskell|hs)\s)?(.*?)\1\.?", re.S | re.I)
# A dash that stands alone is what a word processor makes of `--`.
_COMMENT = re.compile(r"(?<!-)--++(?![!#$%&*+./<=>?@\\^|~:]).*|(?<!\S)[–—](?!\S).*|\{-|-\}")
_SPACING = re.compile(
    r"""(^\s+|"(?:[^"\\]|\\.)*")|((?<=[\w'])\s+(?=[\w'])|(?<=[^\w\s()[\],])\s+(?=[^\w\s()[\],]))|\s+"""
)
_FORALLS = re.compile(r"\s*(?:forall\b[^.]*\.\s*)*")
_NAME = re.compile(r"`?(?:[\w'.]*|\([^\w\s()]+\)|[^\w\s()[\]`]+)`?")


_BULLET = re.compile(
    r"^ *(?:(?:(?:q|question )?\d{1,2}[a-z]?[.):]|q\d{1,2}|\(?[a-z]\)|\((?:\d+|[ivx]+)\)|[-•·=]|[-=]>) +"
    r"|\* +(?=[\w(\[]))(?![-=]>)",
    re.I,
)
_SLIPS = (
    (r"(?<=[\w)\] ])- >|-->|—>", "->"),
    (r"(?<=[\w) ])= >|==>", "=>"),
    (r"^'([^']{3,})'$|\s[:;]-?[)(DP]$", r"\1"),
    (r"=>\s*(?:\.\.\.?|_)\s*$", "=>"),
    (r"^'(?=[(\[])|\\n$", ""),  # A spreadsheet's guard, and a line break that was escaped.
)


def tidy(text: str) -> str:
    """The text without what keyboards, word processors, web forms and Markdown have done to it."""
    if "<" in text or "&" in text:
        text = markup.without_html(text)
    text = text.replace("\\,", ",") if "\\," in text and not markup.is_latex(text) else text
    if not text.isascii() or not text.isprintable():
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")  # UTF-8 that a spreadsheet took for its code page
        text = text.replace("\r\n", "\n").replace("´", "'").translate(str.maketrans(_LOOKALIKES))
        text = re.sub("[–—─]+>", "->", unicodedata.normalize("NFKC", text))
        text = re.sub(rf"\b[{''.join(_CYRILLIC)}]\b", lambda letter: _CYRILLIC[letter[0]], text)
    return unfenced(text)


def unwrapped(text: str, is_code: bool = False) -> str:
    """The text without markup, the numbers of its lines, and slips that can mean only one thing."""
    text = re.sub(r"[^\S\n]{40,}", " " * 40, text) if is_code else re.sub(r"[^\S\n]{3,}", "   ", text)
    text = markup.without_latex(markup.without_session(text))
    if not is_code:
        text = markup.without_emphasis(text)
        bare = without_comments(text)
        text = bare if bare.strip() else re.sub(r"^\s*(?:--+|\{-)|-\}\s*$", "", text)
        text = re.sub(r"(?<=[\w)\]] )(`\w+`)(?= [\w(\[].* :)|`", lambda tick: tick[1] or " ", text)
        text = re.sub(r"\bforall\b[^.]*\.", lambda binders: binders[0].replace(",", " "), text)
        for slip, meant in _SLIPS:
            text = re.sub(slip, meant, text)
    return "\n".join([_BULLET.sub("", line, 1) for line in text.split("\n") if line.strip()])


def normal_answer(text: str) -> str:
    """One text for typed answers that differ only in wrapping and spacing. Indentation is kept."""
    lines = [line.rstrip() for line in tidy(text).strip().split("\n") if line.strip()]
    return "\n".join([_SPACING.sub(lambda gap: gap[1] or " " * bool(gap[2]), line) for line in lines])


def unfenced(text: str) -> str:
    fenced = _FENCED.fullmatch(text.strip())
    return fenced[2] if fenced and "::" not in fenced[2].partition("`")[2] else text


def is_blank(text: str) -> bool:
    return text.strip() in ("", "-", "–", "—")


def without_comments(text: str) -> str:
    """For types and the like, which hold no strings. A comment that is never closed stays."""
    kept, start, depth, position = [], 0, 0, 0
    while found := (re.compile(r"\{-|-\}") if depth else _COMMENT).search(text, position):
        position = found.end()
        if found[0] == "-}" and not depth:
            continue
        if not depth:
            kept.append(text[start : found.start()])
            start = found.start()
        depth += {"{-": 1, "-}": -1}.get(found[0], 0)
        if not depth:
            start = position
    return " ".join([*kept, text[start:]])


def one_line(text: str) -> str:
    """A type, kind or context without its comments, line breaks, quotes and closing punctuation."""
    words = " ".join(without_comments(text).split())
    names, body = split_forall(words)
    if names and "::" not in names:  # Binders with kinds are Haskell already.
        if len(names) == 1 and names[0].isalpha() and names[0] not in body:  # as in `∀ab.`
            names = list(names[0])
        words = f"forall {' '.join(names)}. {body}"
    words = unfenced(words[:-1] if words.endswith((".", ";")) else words).strip()
    return words[1:-1] if len(words) > 2 and words[0] == words[-1] == '"' else words


def split_forall(text: str) -> tuple[list[str], str]:
    """The variables that the quantifiers at the start of a type bind, and the rest of it."""
    binders = _FORALLS.match(text)
    assert binders
    return re.findall(r"::|[^\s.,:]+", binders[0].replace("forall", " ")), text[binders.end() :]


def without_preamble(text: str) -> str:
    found = _PREAMBLE.match(text)
    return text[found.end() :] if found else text


def after_echo(text: str, subject: str) -> str | None:
    """What follows `subject ::` or `subject :`, however the subject is spaced and bracketed."""
    wanted = iter(re.sub(r"[\s()`«»⟦⟧]", "", subject.replace("λ", "\\")) + ":")
    expected = next(wanted)
    for index, character in enumerate(text.replace("λ", "\\")):
        if character == expected:
            if not (expected := next(wanted, "")):
                return text[index + 1 :].removeprefix(":")
        elif not character.isspace() and character not in "()`«»⟦⟧":
            break
    return None


def without_label(text: str, subject: str, is_label: Callable[[str], bool] = lambda label: False) -> str:
    """What follows a leading `::`, `name ::` or `subject ::`, less a definition of that name below it."""
    text = without_preamble(text)
    if ":" not in text:
        return text
    echoed = after_echo(text, subject)
    if echoed is not None and (":" in subject or not _NAME.fullmatch(subject)):
        return echoed
    label, colons, rest = without_comments(text).partition("::" if "::" in text else ":")
    label = label.strip().strip("«»⟦⟧")
    if colons == ":" and label[:1].isupper() and echoed is None:  # `Eq a : a -> Bool`
        return text
    if colons and _NAME.fullmatch(label):
        return re.split(rf"\n[ \t]*{re.escape(label)} [^\n]*=(?!>)", rest)[0] if label else rest
    return rest if colons == "::" and is_label(label) else text


def outermost(text: str, separators: str) -> Iterator[str]:
    """The parts of a text between those separators that are in no brackets."""
    depth = start = 0
    for index, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in separators:
            yield text[start:index]
            start = index + 1
    yield text[start:]


def listed(text: str) -> list[str]:
    """The items of a list that is written with commas, semicolons, line breaks or `and`."""
    items = outermost(re.sub(r"\b(?:and|und)\b|&+|∧", ",", text), ",;\n")
    return [item.strip() for item in items if item.strip()]
