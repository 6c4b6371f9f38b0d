"""Keeping the editor's diagnostics up to date, in the background."""

from __future__ import annotations

import asyncio
import gc
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcContentModified

from thih.editor import analysis
from thih.editor.analysis import View
from thih.editor.documents import Document
from thih.limits import VISIT
from thih.program.resident.workspace import ResidentWorkspace

T = TypeVar("T")

_QUIET_SECONDS = 3
"""After so long without an edit, there is time to collect all garbage."""


# Note [Stale work]
# Messages are read on one thread, and checking is done on another. A check takes the texts as they are when
# it starts, so edits that come while one runs cost just one more. Its diagnostics are then never sent, and a
# request whose document has changed while it waited is not carried out.
class Publisher:
    def __init__(
        self, workspace: ResidentWorkspace, send: Callable[[lsp.PublishDiagnosticsParams], None]
    ) -> None:
        self.documents: dict[str, Document] = {}
        """Replaced at each change, and never changed in place, so that a check can keep it."""
        self._workspace = workspace
        self._send = send
        self._worker = ThreadPoolExecutor(1)
        self._pending: list[str] = []
        self._task: asyncio.Task[None] | None = None
        self._cleaning: asyncio.TimerHandle | None = None
        # What each open document has to say of each file, and what the editor has last been told of each.
        self._found: dict[str, dict[str, list[lsp.Diagnostic]]] = {}
        self._sent: dict[str, tuple[int | None, list[lsp.Diagnostic]]] = {}

    def change(self, uri: str, document: Document | None) -> None:
        """Open, replace or close a document. It is checked first, and then all that might import it."""
        self.documents = {key: each for key, each in (self.documents | {uri: document}).items() if each}
        if not document:
            self._found.pop(uri, None)
            self._publish([uri, *self._sent])
        self.refresh(uri)

    def refresh(self, first: str = "") -> None:
        self._pending = sorted(self.documents, key=lambda uri: uri != first)
        if not self._task or self._task.done():
            self._task = asyncio.create_task(self._drain())

    async def ask(self, uri: str, question: Callable[[View], T]) -> T | None:
        """The answer for a document as it is now, or None if it is not open."""
        asked = self.documents.get(uri)

        def answer() -> T:
            documents = self.documents
            if documents.get(uri) is not asked:
                raise JsonRpcContentModified
            with VISIT:
                return question(analysis.check(self._workspace, documents, uri))

        return await asyncio.wrap_future(self._worker.submit(answer)) if asked else None

    def close(self) -> None:
        self._worker.shutdown(wait=False, cancel_futures=True)

    async def _drain(self) -> None:
        while self._pending:
            uri, documents = self._pending.pop(0), self.documents
            try:
                found = await self.ask(uri, analysis.diagnostics)
            except JsonRpcContentModified:
                continue
            if found is not None and documents is self.documents:
                before, self._found[uri] = self._found.get(uri, {}), found
                self._publish([*found, *before])
        # Types and trees have cycles. Collecting the young ones now keeps that out of the next edit's time.
        self._worker.submit(gc.collect, 0)
        if self._cleaning:
            self._cleaning.cancel()
        self._cleaning = asyncio.get_running_loop().call_later(
            _QUIET_SECONDS, self._worker.submit, gc.collect
        )

    def _publish(self, uris: list[str]) -> None:
        for uri in dict.fromkeys(uris):
            document = self.documents.get(uri)
            tellers = [self._found.get(uri, {})] if document else list(self._found.values())
            news = (
                document.version if document else None,
                next((found[uri] for found in tellers if uri in found), []),
            )
            if news != self._sent.get(uri, (None, [])) and (not document or uri in self._found):
                self._send(lsp.PublishDiagnosticsParams(uri, news[1], news[0]))
                self._sent[uri] = news
