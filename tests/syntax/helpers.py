"""Parsing in one call, and trees compared without their spans."""

from tests.syntax.printer import show
from thih.diagnostics import Report
from thih.record import fields
from thih.syntax.ast import Block, Node
from thih.syntax.decoding import decode
from thih.syntax.parser import parse_module


def parse(text, dialect="ghc", **options):
    source = decode(text)
    report = Report(source)
    return parse_module(source, report, dialect, **options), report.diagnostics


def accepted(text, dialect="ghc", **options):
    module, diagnostics = parse(text, dialect, **options)
    assert not diagnostics, "\n".join(map(str, diagnostics))
    return module


def printed(text, dialect="ghc", **options):
    """The module with its layout written out as braces."""
    return show(accepted(text, dialect, **options)).rstrip("\n")


def only_error(text, dialect="ghc", **options):
    diagnostics = parse(text, dialect, **options)[1]
    assert len(diagnostics) == 1, "\n".join(map(str, diagnostics))
    return diagnostics[0]


def blamed(diagnostic):
    return diagnostic.source.text[slice(*diagnostic.span)]


def shape(tree):
    if isinstance(tree, Node):
        return type(tree).__name__, *[shape(field) for field in fields(tree)[1:]]
    if isinstance(tree, Block):
        return shape(tree.decls)
    return [shape(item) for item in tree] if isinstance(tree, list) else tree
