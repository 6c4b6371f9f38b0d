"""The protocol's messages as they arrive: whatever they hold, the server goes on."""

from __future__ import annotations

import re
from itertools import accumulate
from typing import Any, BinaryIO

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol, lsp_method

_MOST_NESTING = 200
_NO_BRACKET = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^][{}"]++', re.DOTALL)


class GuardedInput:
    """Python reads JSON by recursion in C, which a deep message would take past the end of the stack."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream

    def readline(self) -> bytes:
        return self._stream.readline(1 << 12)

    def read(self, size: int) -> bytes:
        body = bytearray()
        while len(body) < size and (chunk := self._stream.read(min(size - len(body), 1 << 20))):
            body += chunk
        if body.count(b"[") + body.count(b"{") > _MOST_NESTING:
            steps = [1 if bracket in b"[{" else -1 for bracket in _NO_BRACKET.sub(b"", body)]
            if max(accumulate(steps), default=0) > _MOST_NESTING:
                return b"nested too deeply"
        return bytes(body)


class Protocol(LanguageServerProtocol):
    """pygls would keep a copy of each text, and split all of it into lines at each edit. We keep our own."""

    @lsp_method(lsp.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: lsp.DidOpenTextDocumentParams) -> None:
        self.fm.features[lsp.TEXT_DOCUMENT_DID_OPEN](params)

    @lsp_method(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: lsp.DidChangeTextDocumentParams) -> None:
        self.fm.features[lsp.TEXT_DOCUMENT_DID_CHANGE](params)

    @lsp_method(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: lsp.DidCloseTextDocumentParams) -> None:
        self.fm.features[lsp.TEXT_DOCUMENT_DID_CLOSE](params)

    def structure_message(self, data: dict[str, Any]) -> Any:
        """A request that makes no sense still gets an answer, since the client waits for one."""
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            if "method" in data and isinstance(data.get("id"), int | str):
                self._send_response(data["id"], None, error.to_response_error())
            raise
