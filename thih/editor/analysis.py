"""The checked state of an open document, which every feature starts from."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from pathlib import Path

from lsprotocol import types as lsp

from thih.diagnostics import Diagnostic, Source, Span
from thih.editor.documents import Document
from thih.program.checked import Checked
from thih.program.resident.workspace import ResidentWorkspace
from thih.record import record

MOST_DIAGNOSTICS = 1_000

_NAME = re.compile(r"(?:[A-Z][\w']*\.)*(?:[^\W\d][\w']*|[-!#$%&*+./<=>?@\\^|~:]+)")
_SEVERITIES = {"error": lsp.DiagnosticSeverity.Error, "warning": lsp.DiagnosticSeverity.Warning}


@record
class View:
    """A document with its check, among all the `documents` that were open then."""

    workspace: ResidentWorkspace
    documents: Mapping[str, Document]
    document: Document
    module: Checked

    def range(self, span: Span) -> lsp.Range:
        return self.document.range(self.module.source, span)

    def location(self, source: Source, span: Span) -> lsp.Location:
        known = [each for each in self.documents.values() if source.name in (each.path, each.uri)]
        uri = known[0].uri if known else Path(os.path.abspath(source.name)).as_uri()
        return lsp.Location(uri, (known or [self.document])[0].range(source, span))

    def name_at(self, offset: int) -> re.Match[str] | None:
        """The name or operator that holds an offset, or else the one that ends there."""
        text = self.module.source.text
        start = max(text.rfind("\n", 0, offset) + 1, offset - 200)
        near = [
            name for name in _NAME.finditer(text, start, offset + 200) if name.start() <= offset <= name.end()
        ]
        return near[-1] if near else None


def check(workspace: ResidentWorkspace, documents: Mapping[str, Document], uri: str) -> View:
    workspace.buffers = {each.path: each.text for each in documents.values() if each.path}
    document = documents[uri]
    module = workspace.load(document.path) if document.path else workspace.check(Source(document.text, uri))
    return View(workspace, documents, document, module)


def diagnostics(view: View) -> dict[str, list[lsp.Diagnostic]]:
    """By URI: those of the document, and the errors of the files that it rests on and that are not open."""
    found: dict[str, list[lsp.Diagnostic]] = {view.document.uri: []}
    ranked = sorted(view.module.diagnostics, key=lambda d: d.severity != "error")
    for d in ranked[:MOST_DIAGNOSTICS]:
        uri = view.document.uri if d.file == view.module.source.name else view.location(d.source, d.span).uri
        if uri == view.document.uri or (uri not in view.documents and _matters_to_importers(d)):
            found.setdefault(uri, []).append(converted(view, d, uri))
    return found


def _matters_to_importers(d: Diagnostic) -> bool:
    return d.severity == "error" or d.code == "package-description"


def converted(view: View, d: Diagnostic, uri: str) -> lsp.Diagnostic:
    related = [
        lsp.DiagnosticRelatedInformation(lsp.Location(uri, view.document.range(d.source, span)), text)
        for span, text in d.related
    ]
    is_needless = d.code.startswith("unused-") or d.code == "overlapping-patterns"
    return lsp.Diagnostic(
        view.document.range(d.source, d.span),
        "\n".join([d.message, *[f"hint: {hint}" for hint in d.hints]]),
        _SEVERITIES[d.severity],
        d.code,
        source="thih",
        tags=[lsp.DiagnosticTag.Unnecessary] if is_needless else None,
        related_information=related or None,
    )
