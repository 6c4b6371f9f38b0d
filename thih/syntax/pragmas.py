"""Pragmas: those at the head of a file, which choose its language before it is lexed, and declarations."""

from __future__ import annotations

from collections.abc import Iterator

from thih.diagnostics import Report, Span
from thih.regex import compiled
from thih.syntax.ast import Name, Pragma
from thih.syntax.extensions import EDITIONS, KNOWN, is_known, switch
from thih.syntax.lexer import comment_end

_HEADING = r"\{-#\s*(\w+)(?i:\s+(?:NO)?INLINE\b|\s+CONLIKE\b)?\s*(?:\[[~\d\s]*\])?"
_OPTIONS = ("OPTIONS_GHC", "OPTIONS")

# The flags that chose extensions before there was `-X`.
_FLAGS = {
    "-cpp": "CPP",
    "-fallow-incoherent-instances": "IncoherentInstances",
    "-fallow-overlapping-instances": "OverlappingInstances",
    "-fallow-undecidable-instances": "UndecidableInstances",
    "-farrows": "Arrows",
    "-fextended-default-rules": "ExtendedDefaultRules",
    "-fglasgow-exts": """
        DeriveDataTypeable DeriveGeneric DeriveTraversable EmptyDataDecls ExistentialQuantification
        FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies
        GeneralizedNewtypeDeriving ImplicitParams KindSignatures LiberalTypeSynonyms MagicHash
        ParallelListComp PatternGuards PostfixOperators RankNTypes RecursiveDo ScopedTypeVariables
        StandaloneDeriving TypeOperators UnboxedTuples UnicodeSyntax
    """,
    "-fimplicit-params": "ImplicitParams",
    "-fno-implicit-prelude": "NoImplicitPrelude",
    "-fno-monomorphism-restriction": "NoMonomorphismRestriction",
    "-fth": "TemplateHaskell",
}


def read_pragmas(text: str, extensions: frozenset[str], report: Report) -> frozenset[str]:
    """The extensions as the file's pragmas change them."""
    requests = _requests(text, report) if "{-#" in text else ()
    # An edition is what the other pragmas start from, wherever it stands among them.
    for name, span in sorted(requests, key=lambda request: request[0] not in EDITIONS):
        if is_known(name):
            extensions = switch(extensions, name)
        else:
            _unknown(name, span, report)
    return extensions


def read_options(text: str) -> list[str]:
    """The flags of the `OPTIONS_GHC` pragmas."""
    comments = [text[start + 3 : end - 3] for start, end in _leading_comments(text) if text[start + 2] == "#"]
    pragmas = [words for words in map(str.split, comments) if words and words[0].upper() in _OPTIONS]
    return [flag for words in pragmas for flag in words[1:]]


def read_declaration_pragma(comment: str, span: Span) -> Pragma:
    """See Note [Pragmas as declarations]. Types, rules and the text of a warning are not read."""
    heading = compiled(_HEADING).match(comment)
    sort = heading[1].upper().replace("SPECIALISE", "SPECIALIZE") if heading else ""
    if not heading or sort in ("RULES", "ANN"):
        return Pragma(span, sort, [])
    words = compiled(r"--\s.*|\{-(?s:.*?)-\}|(::|[\"\[]|\binstance\b)|([\w'.]+)|\(\s*([^\w\s(),]+)\s*\)")
    names = []
    for word in words.finditer(comment, heading.end(), len(comment) - 3):
        if word[1]:
            sort += " INSTANCE" * (word[1] == "instance")
            break
        if group := word.lastindex:
            names.append(Name((span[0] + word.start(group), span[0] + word.end(group)), word[group]))
    return Pragma(span, sort, names)


def _requests(text: str, report: Report) -> Iterator[tuple[str, Span]]:
    for start, end in _leading_comments(text):
        heading = compiled(r"\{-#\s*(\w+)").match(text, start, end)
        sort = heading[1].upper() if heading else ""
        if heading and sort == "LANGUAGE":
            words = compiled(r"--.*|\{-(?s:.*?)-\}|(\w+|\S)").finditer(text, heading.end(), end - 3)
            listed = [(word[1], word.span()) for word in words if word[1]]
            commas = [word for word, _ in listed[1::2]]
            if len(listed) % 2 and set(commas) <= {","} and text.endswith("#-}", start, end):
                yield from listed[::2]
            else:
                hint = "write it as in `{-# LANGUAGE LambdaCase, MultiWayIf #-}`"
                report.error("parse-error", (start, end), "this pragma cannot be read", hints=[hint])
        elif heading and sort in _OPTIONS:
            for flag in compiled(r"\S+").finditer(text, heading.end(), end - 3):
                if flag[0].startswith("-X") or flag[0] in _FLAGS:
                    names = _FLAGS[flag[0]].split() if flag[0] in _FLAGS else [flag[0][2:]]
                    yield from [(name, flag.span()) for name in names]


def _leading_comments(text: str) -> Iterator[Span]:
    gap = compiled(r"(?:\s+|--.*|#.*)*")
    end: int | None = 0
    while end is not None and (skipped := gap.match(text, end)) and text.startswith("{-", skipped.end()):
        if end := comment_end(text, skipped.end()):
            yield skipped.end(), end


def _unknown(name: str, span: Span, report: Report) -> None:
    from difflib import get_close_matches

    near = get_close_matches(name[:60], sorted(KNOWN | {f"No{known}" for known in KNOWN}), n=1)
    message = f"there is no language extension `{report.source.quote(span)}`"
    report.error("unknown-extension", span, message, hints=[f"did you mean `{other}`?" for other in near])
