"""The signs that a module uses an extension which we lack. One that is only turned on does no harm.

Each sign errs on the safe side: it may show where the extension is not used, but never fails to where it is.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from thih.diagnostics import Diagnostic
from thih.record import replace
from thih.syntax.extensions import LACKING
from thih.syntax.stream import Stream

_QUALIFIER = r"(?:[A-Z][\w']*\.)"
_END = r"(?![\w'])"

_TOKENS = {
    **dict.fromkeys(["AlternativeLayoutRule", "AlternativeLayoutRuleTransitional", "RelaxedLayout"], "."),
    **dict.fromkeys(["UnboxedSums", "UnboxedTuples"], r"\(#"),
    "ApplicativeDo": rf"do{_END}",
    "Arrows": rf"(?:proc|rec){_END}|-<|>-|\(\|",
    "ImplicitParams": r"\?[a-z_]",
    "LexicalNegation": r"(?<![\w')\]])-[\w(\[]|\(\s*-\s",
    "LinearTypes": r"%[\w(']|⊸",
    "MagicHash": r"(?<=[\w'\"])#",
    "OverloadedLabels": r"#[a-z_]",
    "ParallelArrays": r"\[:",
    "QualifiedDo": rf"{_QUALIFIER}+m?do{_END}",
    "QuasiQuotes": rf"\[{_QUALIFIER}*[a-z_][\w']*\|",
    "StaticPointers": rf"static{_END}",
    "TemplateHaskellQuotes": r"\[[etdp]?\||'(?!\\|.')|(?<![\w')\]])\$\$[\w(]",
    "TransformListComp": rf"then{_END}",
    "TypeFamilyDependencies": r"\|\s*[a-z_][\w']*\s*->",
}
"""An extension of the syntax shows by the text at which a token begins."""

_ERRORS = {
    "DuplicateRecordFields": ("duplicate-definition", "ambiguous-name", "conflicting-exports"),
    "ImpredicativeTypes": (
        *(
            "impredicative",
            "not-a-monotype",
            "mismatch",
            "escaping-type",
            "infinite-type",
            "too-many-arguments",
        ),
        *("no-instance", "missing-constraint", "ambiguous-type", "type-application"),
    ),
    "LiberalTypeSynonyms": ("partial-synonym", "impredicative"),
    "QuantifiedConstraints": ("context-form", "not-a-class", "class-as-type", "impredicative", "kind"),
    "UndecidableSuperClasses": ("superclass-cycle",),
    "UnliftedNewtypes": ("kind",),
}
"""Any other only allows more, and so shows by an error that it might have spared."""


def report_syntax(stream: Stream, text: str) -> bool:
    """Report the first token that belongs to each such extension, and tell whether there is any."""
    errors = stream.report.errors
    for name in sorted(stream.extensions & _TOKENS.keys()):
        sign = re.compile(_TOKENS[name]).match
        for kind, span in zip(stream.kinds[:-1], stream.spans):
            is_promotion = kind == "tick" and not re.match(r"[a-z_']", text[span[1] : span[1] + 1])
            if sign(text, span[0]) and not is_promotion:
                stream.report.unsupported(span, f"this uses the extension `{name}`, which is not supported")
                break
    return stream.report.errors > errors


def excused(diagnostics: Iterable[Diagnostic], extensions: frozenset[str]) -> Iterator[Diagnostic]:
    """The diagnostics, with `unsupported` for each error that an extension might have spared."""
    for d in diagnostics:
        names = [name for name in sorted(extensions & LACKING) if d.code in _ERRORS.get(name, ())]
        if names and d.severity == "error":
            message = f"this may need the extension `{names[0]}`, which is on, but is not supported"
            hints = (f"without it, {d.message}",)
            d = replace(d, code="unsupported", message=message, hints=hints, fixes=())
        yield d
