"""From what a student typed to what they meant, before any of it is parsed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress

_LOOKALIKES = {
    **dict.fromkeys("→⟶⇾➔➜➝➞⭢🡒🡪\uf0e0", "->"),  # the last is what Word makes of `-->`
    **dict.fromkeys("⇒⟹⇨\uf0e8", "=>"),
    **dict.fromkeys("‐‑‒−", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("∗⋆★", "*"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\0", ""),
    **dict.fromkeys("\u2028\u2029\x85\r", "\n"),
    "∷": "::",
    "∀": " forall ",
    "←": "<-",
    "∘": ".",
}
_ESCAPES = {"&gt;": ">", "&lt;": "<", "&amp;": "&", "&nbsp;": " ", "&quot;": '"', "&#39;": "'", "\\,": ","}
# What stands before an answer: a line pasted from GHCi with it, or the start of a sentence.
_PREAMBLE = re.compile(
    r"\s*(?:(?:[\w*. ]{0,40}>\s*)?:[tk][a-z]*\s.*\n"
    r"|(?:the |its |my )?(?:most general |principal )?(?:type|kind|answer|unifier)(?: is\b:?|:(?![:=])))",
    re.I,
)
_FENCED = re.compile(r"(`{1,4})(?:(?:haskell|hs)\s)?(.*?)\1\.?", re.S | re.I)
# A dash that stands alone is what a word processor makes of `--`.
_COMMENT = re.compile(r"(?<!-)--++(?![!#$%&*+./<=>?@\\^|~:]).*|(?<!\S)[–—](?!\S).*|\{-|-\}")
_SPACING = re.compile(
    r"""(^\s+|"(?:[^"\\]|\\.)*")|((?<=[\w'])\s+(?=[\w'])|(?<=[^\w\s()[\],])\s+(?=[^\w\s()[\],]))|\s+"""
)
_NAME = re.compile(r"`?(?:[\w'.]*|\([^\w\s()]+\))`?")


def tidy(text: str) -> str:
    """The text without what keyboards, word processors, web forms and Markdown have done to it."""
    if not text.isascii() or not text.isprintable():
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")  # UTF-8 that a spreadsheet took for its code page
        text = text.replace("\r\n", "\n").replace("´", "'").translate(str.maketrans(_LOOKALIKES))
        text = re.sub("[–—]>", "->", unicodedata.normalize("NFKC", text))
    if "&" in text or "\\," in text:
        text = re.sub("|".join(map(re.escape, _ESCAPES)), lambda escape: _ESCAPES[escape[0]], text)
    return unfenced(text)


def normal_answer(text: str) -> str:
    """One text for typed answers that differ only in wrapping and spacing. Indentation is kept."""
    lines = [line.rstrip() for line in tidy(text).strip().split("\n") if line.strip()]
    return "\n".join([_SPACING.sub(lambda gap: gap[1] or " " * bool(gap[2]), line) for line in lines])


def unfenced(text: str) -> str:
    fenced = _FENCED.fullmatch(text.strip())
    return fenced[2] if fenced and "::" not in fenced[2].partition("`")[2] else text


def says_none(text: str) -> bool:
    """Whether an answer may mean either that there is no result, or that the result is empty."""
    return one_line(text).lower() in ("none", "nothing")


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
    words = unfenced(words[:-1] if words.endswith((".", ";")) else words).strip()
    return words[1:-1] if len(words) > 2 and words[0] == words[-1] == '"' else words


def without_preamble(text: str) -> str:
    found = _PREAMBLE.match(text)
    return text[found.end() :] if found else text


def without_label(text: str, subject: str, is_label: Callable[[str], bool] = lambda label: False) -> str:
    """What follows a leading `::`, `name ::` or `subject ::`, less a definition of that name below it."""
    text = without_preamble(text)
    if "::" not in text:
        return text
    echo = r"[\s()`]*+".join(["", *[re.escape(c) for c in re.sub(r"[\s()`]", "", subject)], "::"])
    if len(subject) < 500 and (echoed := re.match(echo, text.replace("λ", "\\"))):
        return text[echoed.end() :]
    label, _, rest = without_comments(text).partition("::")
    label = label.strip()
    if _NAME.fullmatch(label):
        return re.split(rf"\n[ \t]*{re.escape(label)} [^\n]*=(?!>)", rest)[0] if label else rest
    return rest if is_label(label) else text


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
    items = outermost(re.sub(r"\band\b", ",", text), ",;\n")
    return [item.strip() for item in items if item.strip()]


_SUBJECT = (
    r"(?:(?:it|they|this|that|there|(?:the |this )?(?:expression|term|function|definition|context|types?))"
    r"(?:'s| is| are| has| have| gives)? |is |has )?(?:an? )?"
)
# A reason may follow, but no second guess, and nothing that makes the words part of a type.
_REASON = r"(?: ?[,;:.!(–—](?![:=]| ?(?:or|maybe)\b).*| - .*| (?:because|since|as|due|it|they)\b.*)?"
_CONTRACTIONS = {"can't": "cannot", "won't": "will not", "n't": " not", "doesnt": "does not"}


def _phrase(*patterns: str) -> Callable[[str], bool]:
    """A test for a sentence that says one of these, in any case, with hyphens or without."""

    def says(text: str) -> bool:
        words = " ".join(text.lower().split()).strip("\"'*_`() ")
        if not words[:1].isalpha() or "->" in words[:8] or "=>" in words[:12]:
            return False  # most types are spared the long pattern, and its compilation
        for short, long in _CONTRACTIONS.items():
            words = words.replace(short, long)
        words = re.sub(r"(?<=\w)[-_–](?=\w)", " ", words)
        return bool(re.fullmatch(f"{_SUBJECT}(?:{'|'.join(patterns)}){_REASON}", words))

    return says


_NO = "no|nope|n|false|f"
# `no, type error` says that there is one, and `no type error` that there is none.
_NO_THEN = r"(?:no(?:[,.] ?| (?=not|ill|un|it )))?"
_NO_ERROR = "no (?:type ?|typing )?(?:errors?|mismatch|clash|problems?)"
_DOES_NOT = "(?:does|do|will|can) ?not"
_TYPABLE = "(?:type?able|typed|well ?typed|type correct|valid|well formed)"
_ILL_TYPED = "|".join(
    [
        f"(?:ill|un|mis|badly|wrongly|incorrectly|not|non) ?{_TYPABLE}",
        "(?:type ?|typing |compiler? )?error|type (?:mismatch|clash)|ill formed|invalid(?: type)?",
        "impossible|not possible|does not exist",
        "no (?:valid |such |possible )?type(?: exists)?|none",
        "infinite type|occurs check(?: fails| error| failure)?|fails to type ?check",
        f"{_DOES_NOT} (?:type ?check|type|compile|have a (?:valid )?type|be typed|be given a type)",
    ]
)

says_ill_typed = _phrase(f"{_NO_THEN}(?:{_ILL_TYPED})", "no[.!]?$")
says_typable = _phrase(_TYPABLE, _NO_ERROR, "type ?checks|does type ?check|compiles|has a type|ok")
says_yes = _phrase("yes|yep|yeah|y|true|t|holds|does|is|entails|entailed|follows|provable|derivable")
says_no = _phrase(_NO, "not(?: entailed| provable| derivable)?|does not(?: hold| follow| entail(?: it)?)?")
says_ill_kinded = _phrase("(?:ill|not well|badly) ?kinded|kind (?:error|mismatch)|no kind", _ILL_TYPED)
says_nothing = _phrase(
    "id|nullsubst|(?:the )?(?:empty|identity)(?: substitution| context)?", "no constraints|nothing is left"
)
says_failure = _phrase(
    _NO,
    _ILL_TYPED,
    "nothing|fails?|failure|clash|mismatch|(?:not|non|un) ?(?:unifiable|satisfiable|solvable)",
    "no (?:most general )?(?:unifier|mgu|solution|substitution|instance.*)(?: exists)?",
    f"{_DOES_NOT} (?:unify|be unified|hold|be satisfied)",
)
