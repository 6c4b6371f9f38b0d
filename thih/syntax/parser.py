"""The entry points: a module, or a lone expression, type or context."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.diagnostics import Report, Source, Span
from thih.limits import DEFAULT_LIMITS, LimitExceeded, Limits
from thih.static import TYPE_CHECKING, Any
from thih.syntax.ast import Broken, Decl, Expr, Predicate, Qualified
from thih.syntax.extensions import DIALECTS, LACKING, switch
from thih.syntax.grammar.bindings import to_block
from thih.syntax.grammar.combinators import NOTHING, demand
from thih.syntax.grammar.control import expression
from thih.syntax.grammar.modules import header, top_level
from thih.syntax.grammar.parsy import Parser
from thih.syntax.grammar.types import predicates, qualified_type
from thih.syntax.layout import EXPLICIT, FENCE
from thih.syntax.pragmas import read_options, read_pragmas
from thih.syntax.problems import Problem, Unexpected
from thih.syntax.regions import Outline
from thih.syntax.stream import Stream
from thih.syntax.toplevel import Import, Module

if TYPE_CHECKING:
    from thih.syntax.recovery import Recovery

_MOST_ERRORS = 1_000
"""A file with so many is no Haskell, and the rest of it is not worth a message for each line."""


def parse_module(
    source: Source,
    report: Report,
    dialect: str = "ghc",
    *,
    limits: Limits = DEFAULT_LIMITS,
    literate: bool = False,
    library: bool = False,
    extensions: Iterable[str] = (),
    macros: Iterable[str] = (),
    regions: Sequence[Span] | None = None,
    outline: Outline | None = None,
) -> Module | None:
    """The module, with a `Broken` for each declaration that does not parse.

    None if the file is unsupported or past a limit, or if its header, an import or an instance's head is
    broken, since nothing more could be said without guessing.
    A `library` has the syntax of `ghc` in every dialect. Given `regions`, only those are read.
    """
    if not _admit(source, report, limits):
        return None
    text = source.text
    if literate:
        from thih.syntax.literate import unlit

        text = unlit(text, report)
    initial = DIALECTS["ghc" if library else dialect]
    for name in extensions:
        initial = switch(initial, name)
    # The pragmas themselves may stand in conditionals, so they are read again afterwards.
    if "#" in source.text and "CPP" in read_pragmas(text, initial, Report(source)):
        from thih.syntax.preprocessor import preprocess

        if literate:
            text = unlit(source.text, Report(source), keeps_directives=True)
        if (code := preprocess(text, [*macros, *read_options(text)], report)) is None:
            return None
        text = code
    chosen = read_pragmas(text, initial, report)
    stream = Stream(text, report, chosen, limits, library, regions)
    outline = outline or Outline([])
    outline.text, outline.stream = text, stream
    if "\0" in stream.words:
        hint = "save the program as plain text, not as a document, an archive or a compiled file"
        report.error("not-text", (0, 0), "this is not a text file: it holds NUL bytes", hints=[hint])
        return None
    if _uses_what_we_lack(stream, text):
        return None
    try:
        heading = demand(header, stream, 0)
    except (Problem, Unexpected) as fault:
        _explain(stream, fault)
        return None
    if (items := _body(stream, heading.index, outline.items)) is None:
        return None
    for span in stream.unpacked.values() if not report.errors else ():
        report.error("parse-error", span, "this pragma can only stand before a whole field of a constructor")
    module_name, exports = heading.value or (None, None)
    imports = [item for item in items if isinstance(item, Import)]
    body = to_block([item for item in items if isinstance(item, Decl)])
    is_for_quickcheck = any([decl.module.name.startswith("Test.QuickCheck") for decl in imports])
    if "TemplateHaskell" in chosen - initial and not is_for_quickcheck:
        start = max(text.find("TemplateHaskell"), 0)
        message = "the extension `TemplateHaskell` is supported only in a module that imports QuickCheck"
        hint = "if the file does not need it, remove it from the pragma"
        report.unsupported((start, start + len("TemplateHaskell")), message, hints=[hint])
        return None
    module = Module((0, len(text)), module_name, exports, imports, body, dialect, chosen)
    if "Strict" in chosen:
        from thih.syntax.strict import add_bangs

        add_bangs(module)
    return module


def parse_expression(
    source: Source, report: Report, extensions: frozenset[str], limits: Limits = DEFAULT_LIMITS
) -> Expr | None:
    parsed: Expr | None = _parse_whole(expression, source, report, extensions, limits)
    return parsed


def parse_type(
    source: Source, report: Report, extensions: frozenset[str], limits: Limits = DEFAULT_LIMITS
) -> Qualified | None:
    parsed: Qualified | None = _parse_whole(qualified_type, source, report, extensions, limits)
    return parsed


def parse_context(
    source: Source, report: Report, extensions: frozenset[str], limits: Limits = DEFAULT_LIMITS
) -> list[Predicate] | None:
    """Predicates with commas between them, with or without parentheses."""
    parsed: list[Predicate] | None = _parse_whole(predicates, source, report, extensions, limits)
    return parsed


def _admit(source: Source, report: Report, limits: Limits) -> bool:
    if len(source.text) > limits.file_size:
        message = f"the text is longer than {limits.file_size} characters"
        report.limit((0, 0), LimitExceeded(message, "--file-size"))
    return len(source.text) <= limits.file_size


def _uses_what_we_lack(stream: Stream, text: str) -> bool:
    if LACKING.isdisjoint(stream.extensions):
        return False
    from thih.syntax.lacking import report_syntax

    return report_syntax(stream, text)


def _parse_whole(
    parser: Parser, source: Source, report: Report, extensions: frozenset[str], limits: Limits
) -> Any:
    if not _admit(source, report, limits):
        return None
    stream = Stream(source.text, report, extensions, limits)
    errors = report.errors
    if _uses_what_we_lack(stream, source.text):
        return None
    try:
        result = demand(parser, stream, 0)
        if stream.kinds[result.index] != FENCE:
            raise Unexpected(result.index, NOTHING)
        stream.check_claimed()
    except (Problem, Unexpected) as fault:
        _explain(stream, fault)
    return result.value if report.errors == errors else None


def _explain(stream: Stream, fault: Problem | Unexpected) -> None:
    from thih.syntax.diagnosis import diagnose

    diagnose(stream, 0, fault).add_to(stream.report)


def _body(stream: Stream, index: int, items: list[Import | Decl]) -> list[Import | Decl] | None:
    """The top-level block, which unlike the others goes on after an item that does not parse."""
    kinds, layout = stream.kinds, stream.layout
    is_braced = kinds[index] == "{"
    closing = "}" if is_braced else "end"
    indent = EXPLICIT if is_braced else layout.column(index)
    index = opening = index + is_braced
    recovery: Recovery | None = None
    while layout.kind(index) not in (closing, "end"):
        if index in (opening, layout.fence):
            if layout.column(index) < indent:
                if not items or type(items[0]) is not Broken:
                    _misaligned(stream, opening, index)
                indent = layout.column(index)
            layout.open(indent, index)
        if kinds[index] == ";":
            index += 1
            continue
        try:
            index = _item(stream, index, closing, items)
        except (Problem, Unexpected) as fault:
            recovery = recovery or _begin_recovery(stream, items)
            index = recovery.recover(index, indent, fault)
            if stream.report.errors >= _MOST_ERRORS:
                return None
    if is_braced and (layout.kind(index) == "end" or layout.kind(index + 1) != "end"):
        if not recovery:
            message = "this `{` is not closed at the end of the module"
            stream.report.error("parse-error", stream.spans[opening - 1], message)
        return None
    return recovery.salvage() if recovery else items


def _begin_recovery(stream: Stream, items: list[Import | Decl]) -> Recovery:
    from thih.syntax.recovery import Recovery

    return Recovery(stream, items)


def _item(stream: Stream, index: int, closing: str, items: list[Import | Decl]) -> int:
    result = demand(top_level, stream, index)
    if stream.kinds[result.index] not in (FENCE, ";", closing):
        raise Unexpected(result.index, NOTHING)
    stream.check_claimed()
    if type(result.value) is Import and items and type(items[-1]) not in (Import, Broken):
        stream.report.error("parse-error", result.value.span, "an import must come before all declarations")
    items.append(result.value)
    following: int = result.index
    return following


def _misaligned(stream: Stream, model: int, index: int) -> None:
    stream.report.error(
        "parse-error",
        stream.spans[index],
        "this line is indented less than the first declaration",
        hints=["all top-level declarations must begin in the same column"],
        related=[(stream.spans[model], "the first begins here")],
    )
