"""The text inside HTML from an editor, LaTeX, Markdown and a pasted session."""

from __future__ import annotations

import re
import unicodedata

IMAGE = " (the answer holds an image here) "

_BLOCKS = "p|div|pre|li|ul|ol|h[1-6]|tr|table|tbody|blockquote|br|hr|body|html"
_INLINE = "span|code|b|i|u|em|strong|tt|font|sub|sup|td|th|a|kbd|samp|var|mark|small|big|o:p"
_IS_HTML = re.compile(rf"</(?:{_BLOCKS}|{_INLINE})\s*>|<(?:br|img|p)\b[^<>]*>", re.I)
_ATTRIBUTES = r"""(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>"']+))?)*+\s*/?"""
_TAG = re.compile(rf"</?(?:(?P<block>{_BLOCKS})|(?P<image>img)|{_INLINE}){_ATTRIBUTES}>", re.I)
_ENTITY = re.compile(r"(?<!&)&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|(?P<name>[A-Za-z]\w{1,30}));")


def without_html(text: str) -> str:
    """A tag is only taken for one if some tag is closed, since `a<b>c` may be Haskell."""
    if _IS_HTML.search(text):
        text = re.sub(r"\n\s*\n", "\n", _TAG.sub(_tag, text)).strip("\n")
    for _ in range(2):  # a form may escape what an editor has escaped already
        text = _ENTITY.sub(_entity, text)
    return text


def _tag(tag: re.Match[str]) -> str:
    if tag["image"]:
        formula = re.search(r'(?:data-equation-content="|alt="LaTeX: )([^"]*)"', tag[0])
        return f"${formula[1]}$" if formula else IMAGE
    return "\n" if tag["block"] else ""


def _entity(entity: re.Match[str]) -> str:
    from html import unescape
    from html.entities import html5

    return html5.get(f"{entity['name']};", entity[0]) if entity["name"] else unescape(entity[0])


_COMMANDS = {
    **dict.fromkeys(["to", "rightarrow", "longrightarrow", "rarr", "arrow"], " -> "),
    **dict.fromkeys(["Rightarrow", "Longrightarrow", "implies"], " => "),
    **dict.fromkeys(["mapsto", "longmapsto", "coloneqq"], " := "),
    **dict.fromkeys(["leftarrow", "gets"], " <- "),
    **dict.fromkeys(["star", "ast"], "*"),
    **dict.fromkeys(["emptyset", "varnothing"], "∅"),
    **dict.fromkeys(["doteq", "equiv", "approx"], " = "),
    **dict.fromkeys(["left", "right", "big", "Big", "displaystyle", "tt", "rm", "sf"], ""),
    **dict.fromkeys(["quad", "qquad"], " "),
    **dict.fromkeys(["land", "wedge"], ", "),
    "forall": " forall ",
    "times": " × ",
    "vdash": " |- ",
    "circ": " . ",
    "sim": " ~ ",
    "bot": "⊥",
    "colon": ":",
    "lambda": "λ",
    "backslash": "λ",
    "lbrack": "[",
    "rbrack": "]",
    "cdot": " . ",
}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu rho sigma tau phi chi psi omega"
_STYLE = re.compile(r"\\(?:math[a-z]{2,4}|text[a-z]{0,6}|operatorname|mbox|emph|boxed)\s*\{([^{}]*)\}")
_IS_LATEX = re.compile(
    r"\\(?:to|[Rr]ightarrow|longrightarrow|mapsto|vdash|forall|times|lambda|alpha|tau|star|ast|emptyset)(?![a-z])"
    r"|\\(?:math|text)[a-z]*\{|\\\)|^\s*\\\[(?:(?!\\\]).)*\\\]\W*$|(?<!\S)\$+[^\s$][^$]*(?<!\s)\$|^\s*\$[^$]+\$+\W*$"
)


def is_latex(text: str) -> bool:
    return bool(_IS_LATEX.search(text))


def without_latex(text: str) -> str:
    if not is_latex(text):
        return text
    text = re.sub(r"\\(?:begin|end)\{[a-z*]+\}|\$|\\[()[\]]|(?<!&)&(?!&)", "", text.replace("\\\\", "\n"))
    text = re.sub(r"_\{(\w+)\}|_(\d)", r"\1\2", text)
    for _ in range(3):
        text = _STYLE.sub(r" \1 ", text)
    text = re.sub(r"\\([A-Za-z]+)", _command, re.sub(r"\\[,;:! ]|~(?! )", " ", text))
    return re.sub(r"(?<=\S) +", " ", re.sub(r"\\([{}_])", r"\1", text)).replace("λ ", "λ").strip()


def _command(command: re.Match[str]) -> str:
    name = command[1].removeprefix("var") if command[1] != "varnothing" else command[1]
    if name.lower() in _GREEK.split():
        return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name}")
    return _COMMANDS.get(name, command[0])


_PROMPT = re.compile(r"[ \t]*(?:ghci|λ|\*?[A-Z][\w.]*(?: \*?[A-Z][\w.]*){0,8})?[>|](?: |$|(?=:))")
_CHATTER = re.compile(
    r"GHCi, version|Leaving GHCi|Ok, \w+ modules? loaded|\[\d+ of \d+\]|\$ (?:stack )?ghci|```"
)


def without_session(text: str) -> str:
    """What GHCi said and the student defined, without prompts, commands, and the fences of Markdown."""
    lines = []
    for line in text.split("\n"):
        prompt = _PROMPT.match(line)
        line = line[prompt.end() :] if prompt else line
        line = re.sub(r"^(?:val \w+ = fn :|val (?=.*:)|- : )| = <fun>$", "", line)  # as ML answers
        line = re.sub(r"^\s*:[tk][a-z]* +(?=.*(?:::| = ))", "", line) if "\n" not in text.strip() else line
        if not _CHATTER.match(line.strip()) and not re.match(r"\s*:(?:[a-z]+(?:\s|$)|[{}])", line):
            lines.append(line)
    return "\n".join(lines)


def without_emphasis(text: str) -> str:
    """Without Markdown's bold, italics and escapes."""
    text = re.sub(r"(?<![\w*])(\*\*|__|[*_](?=[\w(\[]))(?=\S)([^*_\n]+?)(?<=\S)\1(?![\w*])", r"\2", text)
    return re.sub(r"\\([][>-])", r"\1", text)
