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
_FENCED = re.compile(r"(`+)(?:(?:haskell|hs)\s)?(.*?)\1\.?", re.S | re.I)
# A dash that stands alone is what a word processor makes of `--`.
_COMMENT = re.compile(r"--+(?![!#$%&*+./<=>?@\\^|~:-]).*|(?<!\S)[–—](?!\S).*|\{-|-\}")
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
    """A type, kind or context without its comments, line breaks and closing punctuation."""
    words = " ".join(without_comments(text).split())
    return unfenced(words[:-1] if words.endswith((".", ";")) else words).strip()


def without_label(text: str, subject: str, is_label: Callable[[str], bool] = lambda label: False) -> str:
    """What follows a leading `::`, `name ::` or `subject ::`, less a definition of that name below it."""
    if "::" not in text:
        return text
    characters = r"[\s()]*".join([re.escape(c) for c in subject if not c.isspace() and c not in "()"])
    if len(subject) < 500 and (echo := re.match(rf"[\s(`]*{characters}[\s)`]*::", text.replace("λ", "\\"))):
        return text[echo.end() :]
    label, _, rest = without_comments(text).partition("::")
    label = label.strip()
    if _NAME.fullmatch(label):
        return re.split(rf"\n\s*{re.escape(label)} [^\n]*=(?!>)", rest)[0] if label else rest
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


def phrase(pattern: str) -> Callable[[str], bool]:
    """A test for a sentence that says `pattern`, in any case, and perhaps goes on to say why."""
    subject = r"(?:(?:it|they|this|that|there|(?:th(?:e|is) )?(?:expression|term|function|definition|context|types?))"
    verb = r"(?:'s| is| are| has| have| gives)? |is |has )?(?:an? )?"
    reason = r"(?: ?[,;:.!(–—](?![:=]| ?(?:or|maybe)\b).*| - .*| (?:because|since|as|due|it|they)\b.*)?"

    def says(text: str) -> bool:
        words = " ".join(text.lower().split()).strip("\"'*_`() ").replace("n't", " not")
        words = (
            re.sub(r"(?<=\w)[-_–](?=\w)", " ", words)
            .replace("ca not", "can not")
            .replace("wo not", "will not")
        )
        is_prose = words[:1].isalpha() and "->" not in words[:8]  # spares most types the long pattern
        return is_prose and bool(re.fullmatch(f"{subject}{verb}(?:{pattern}){reason}", words))

    return says


_TYPABLE = r"(?:type?able|typed|well ?typed|type correct|valid|well formed)"
_ILL_TYPED = (
    rf"(?:ill|un|mis|badly|wrongly|incorrectly|not|non) ?{_TYPABLE}|ill formed|(?:type |typing |compiler? )?error|"
    r"typeerror|type (?:mismatch|clash)|no (?:valid |such |possible )?type(?: exists)?|none|invalid(?: type)?|"
    r"impossible|infinite type|occurs check(?: fails| error| failure)?|fails to type ?check|"
    r"(?:does|do|will|can) ?(?:not|nt) (?:type ?check|type|compile|have a (?:valid )?type|be typed|be given a type)|"
    r"doesnt (?:type ?check|compile|have a type)"
)
_NO = r"no|nope|n|false"

says_ill_typed = phrase(rf"(?:no[,.]? )?(?:{_ILL_TYPED})")
says_typable = phrase(rf"{_TYPABLE}|type ?checks|does type ?check")
says_yes = phrase(r"yes|yep|y|true|holds|does|entail(?:s|ed)")
says_no = phrase(rf"{_NO}|not entailed|does not(?: hold| entail(?: it)?)?")
says_ill_kinded = phrase(rf"(?:ill|not well|badly) ?kinded|kind (?:error|mismatch)|no kind|{_ILL_TYPED}")
says_failure = phrase(
    rf"{_NO}|fail(?:s|ure)?|no (?:most general )?(?:unifier|mgu|solution|substitution|instance.*)(?: exists)?|"
    r"(?:not|non|un) ?(?:unifiable|satisfiable|solvable)|(?:does|do|can) ?not (?:unify|be unified|hold|be satisfied)|"
    rf"clash|mismatch|{_ILL_TYPED}"
)
says_nothing = phrase(
    r"id|identity|empty|nullsubst|(?:the )?(?:empty|identity) (?:substitution|context)|no constraints"
)
