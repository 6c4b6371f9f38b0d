"""The language server: which message leads to which feature."""

from __future__ import annotations

import logging
import os
import tempfile
from functools import cached_property, partial
from pathlib import Path
from typing import Any, BinaryIO, cast

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from thih import __version__
from thih.editor import actions, hovering, navigation
from thih.editor.analysis import View
from thih.editor.documents import Document
from thih.editor.publishing import Publisher
from thih.editor.transport import GuardedInput, Protocol
from thih.program.checked import Checked
from thih.program.resident.workspace import ResidentWorkspace


def serve(workspace: ResidentWorkspace, stdin: BinaryIO, stdout: BinaryIO) -> int:
    """Answer one editor until it says `exit`, or goes away. Gives the exit code of the protocol."""
    logging.basicConfig(level=logging.ERROR, format="thih lsp: %(message)s")
    server = Server(workspace)
    try:
        server.start_io(cast("BinaryIO", GuardedInput(stdin)), stdout)
    finally:
        server.publisher.close()
    return 0 if server.is_shut_down else 1


class Server(LanguageServer):
    def __init__(self, workspace: ResidentWorkspace) -> None:
        super().__init__("thih", __version__, protocol_cls=Protocol)
        self.publisher = Publisher(workspace, self.text_document_publish_diagnostics)
        self.is_shut_down = False
        self._last_scopes: dict[str, Checked] = {}
        features: list[tuple[str, Any, Any]] = [
            (lsp.TEXT_DOCUMENT_DID_OPEN, self._open, None),
            (lsp.TEXT_DOCUMENT_DID_CHANGE, self._change, None),
            (lsp.TEXT_DOCUMENT_DID_CLOSE, self._close, None),
            (lsp.TEXT_DOCUMENT_DID_SAVE, self._refresh, None),
            (lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._refresh, None),
            (lsp.SHUTDOWN, self._shut_down, None),
            (lsp.TEXT_DOCUMENT_HOVER, self._hover, None),
            (lsp.TEXT_DOCUMENT_COMPLETION, self._complete, lsp.CompletionOptions(trigger_characters=["."])),
            (lsp.TEXT_DOCUMENT_DEFINITION, self._definition, None),
            (lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, self._symbols, None),
            (lsp.TEXT_DOCUMENT_CODE_LENS, self._lenses, None),
            (lsp.TEXT_DOCUMENT_CODE_ACTION, self._actions, None),
        ]
        # pygls marks each handler with attributes, which a bound method cannot have.
        for name, handler, options in features:
            self.feature(name, options)(partial(handler))
        self.command(actions.INSERT_SIGNATURE)(partial(self._insert_signature))
        self.command(actions.EXPLAIN)(partial(self._explain))

    def report_server_error(self, error: Exception, source: Any) -> None:
        """pygls would show a window for each, even for a message that the editor itself has spoilt."""
        if not isinstance(error, JsonRpcContentModified):
            logging.error("%s: %s", type(error).__name__, str(error)[:200])

    # The editor's texts

    def _open(self, params: lsp.DidOpenTextDocumentParams) -> None:
        item, encoding = params.text_document, self.workspace.position_encoding
        path = to_fs_path(item.uri) if item.uri.startswith("file:") else None
        units = lsp.PositionEncodingKind(encoding or "utf-16").value
        empty = Document(item.uri, path and os.path.abspath(path), item.version, "", units)
        self.publisher.change(item.uri, empty.edited(item.version, item.text, None))

    def _change(self, params: lsp.DidChangeTextDocumentParams) -> None:
        if document := self.publisher.documents.get(params.text_document.uri):
            for change in params.content_changes:
                document = document.edited(
                    params.text_document.version, change.text, getattr(change, "range", None)
                )
            self.publisher.change(document.uri, document)

    def _close(self, params: lsp.DidCloseTextDocumentParams) -> None:
        self._last_scopes.pop(params.text_document.uri, None)
        self.publisher.change(params.text_document.uri, None)

    def _refresh(self, params: object) -> None:
        self.publisher.refresh()

    def _shut_down(self, params: object) -> None:
        self.is_shut_down = True

    # Questions

    async def _hover(self, params: lsp.HoverParams) -> lsp.Hover | None:
        wishes = self.client_capabilities.text_document
        is_markdown = "markdown" in ((wishes and wishes.hover and wishes.hover.content_format) or ())
        hover = partial(hovering.hover, position=params.position, is_markdown=is_markdown)
        return await self.publisher.ask(params.text_document.uri, hover)

    async def _complete(self, params: lsp.CompletionParams) -> lsp.CompletionList | None:
        uri = params.text_document.uri

        def complete(view: View) -> lsp.CompletionList:
            if view.module.imports:
                self._last_scopes[uri] = view.module
            return hovering.completions(
                view, params.position, self._last_scopes.get(uri) or view.workspace.empty()
            )

        return await self.publisher.ask(uri, complete)

    async def _definition(self, params: lsp.DefinitionParams) -> lsp.Location | None:
        return await self.publisher.ask(
            params.text_document.uri, partial(navigation.definition, position=params.position)
        )

    async def _symbols(self, params: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol] | None:
        return await self.publisher.ask(params.text_document.uri, navigation.symbols)

    async def _lenses(self, params: lsp.CodeLensParams) -> list[lsp.CodeLens] | None:
        return await self.publisher.ask(params.text_document.uri, actions.lenses)

    async def _actions(self, params: lsp.CodeActionParams) -> list[lsp.CodeAction | lsp.Command] | None:
        return await self.publisher.ask(
            params.text_document.uri, partial(actions.code_actions, place=params.range)
        )

    # Commands

    async def _insert_signature(self, uri: str, name: str) -> None:
        edit = await self.publisher.ask(uri, partial(actions.insertion, name=name))
        if isinstance(edit, lsp.WorkspaceEdit):
            await self.workspace_apply_edit_async(lsp.ApplyWorkspaceEditParams(edit, "add a signature"))
        elif edit:
            self.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Warning, edit))

    async def _explain(self, uri: str, line: int, character: int) -> str | None:
        """The explanation is opened as a file, or else shown as a message. It is the result too."""
        text = await self.publisher.ask(
            uri, partial(actions.explanation, position=lsp.Position(line, character))
        )
        window = self.client_capabilities.window
        if text and window and window.show_document and window.show_document.support:
            path = Path(tempfile.mkdtemp(dir=self._scratch.name), "explanation.txt")
            path.write_text(text + "\n", encoding="utf-8", errors="replace")
            await self.window_show_document_async(lsp.ShowDocumentParams(path.as_uri(), take_focus=True))
        else:
            message = text or "There is no definition here to explain."
            self.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Info, message))
        return text

    @cached_property
    def _scratch(self) -> tempfile.TemporaryDirectory[str]:
        """It is removed when the server ends."""
        return tempfile.TemporaryDirectory(prefix="thih-", ignore_cleanup_errors=True)
