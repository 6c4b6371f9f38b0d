"""The language server, in a process of its own, through a real client."""

import asyncio
import sys
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types as lsp
from pygls.uris import to_fs_path
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = pytest.mark.asyncio(loop_scope="module")

PROGRAM = """module Shapes where

import qualified Data.Map as M
import Data.List (sort)

data Shape = Circle {radius :: Double} | Dot

class Named a where
  name :: a -> String

instance Named Shape where
  name _ = "shape"

area :: Shape -> Double
area (Circle r) = pi * square r
  where square x = x * x
area Dot = 0

total shapes = sum (map area shapes)

table = M.fromList (zip (sort "ab") [True])
"""


@pytest_lsp.fixture(
    scope="module",
    loop_scope="module",
    config=ClientServerConfig([sys.executable, "-m", "thih", "lsp", "-Wunused-matches"]),
)
async def client(lsp_client: LanguageClient):
    lsp_client.applied = []

    @lsp_client.feature(lsp.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        lsp_client.applied.append(params.edit)
        return lsp.ApplyWorkspaceEditResult(True)

    await lsp_client.initialize_session(lsp.InitializeParams(client_capabilities("visual-studio-code")))
    yield
    await lsp_client.shutdown_session()


class Buffer:
    """A document of the client. Places are given by the text that stands there."""

    def __init__(self, client, path, text):
        self.client, self.text, self.version = client, text, 1
        self.id = lsp.TextDocumentIdentifier(path.as_uri())
        item = lsp.TextDocumentItem(self.id.uri, "haskell", 1, text)
        client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))

    def at(self, part, inside=0):
        *lines, last = self.text[: self.text.index(part) + inside].split("\n")
        return lsp.Position(len(lines), len(last.encode("utf-16-le")) // 2)

    def range(self, part):
        return lsp.Range(self.at(part), self.at(part, len(part)))

    def replace(self, old, new):
        change = lsp.TextDocumentContentChangePartial(self.range(old), new)
        self.text, self.version = self.text.replace(old, new, 1), self.version + 1
        version = lsp.VersionedTextDocumentIdentifier(self.version, self.id.uri)
        self.client.text_document_did_change(lsp.DidChangeTextDocumentParams(version, [change]))

    def close(self):
        self.client.text_document_did_close(lsp.DidCloseTextDocumentParams(self.id))

    async def diagnostics(self, *codes):
        return await published(self.client, self.id.uri, *codes)

    async def hover(self, part, inside=0):
        found = await self.client.text_document_hover_async(lsp.HoverParams(self.id, self.at(part, inside)))
        return found and found.contents.value.split("\n")[1:-1]

    async def definition(self, part, inside=0):
        params = lsp.DefinitionParams(self.id, self.at(part, inside))
        return await self.client.text_document_definition_async(params)

    async def actions(self, part):
        params = lsp.CodeActionParams(self.id, self.range(part), lsp.CodeActionContext([]))
        return {action.title: action for action in await self.client.text_document_code_action_async(params)}

    async def run(self, command):
        params = lsp.ExecuteCommandParams(command.command, command.arguments)
        return await self.client.workspace_execute_command_async(params)


async def published(client, uri, *codes):
    """Waits until a file's diagnostics have these codes."""
    for _ in range(6000):
        if uri in client.diagnostics and tuple(d.code for d in client.diagnostics[uri]) == codes:
            return client.diagnostics[uri]
        await asyncio.sleep(0.01)
    raise AssertionError(client.diagnostics.get(uri))


@pytest.fixture(params=["as opened", "after an edit"])
def shapes(request, client, tmp_path):
    """After an edit the server has no tree of the whole module, and answers in another way."""

    async def opened():
        buffer = Buffer(client, tmp_path / "Shapes.hs", PROGRAM)
        await buffer.diagnostics()
        if request.param == "after an edit":
            buffer.replace("Dot = 0", "Dot = 0.0")
        return buffer

    return opened


async def test_diagnostics_follow_the_edits(client, tmp_path):
    buffer = Buffer(client, tmp_path / "A.hs", 'smile = ("😀", nope)\r\nother = ()\r\n')
    (error,) = await buffer.diagnostics("undefined-name")
    assert (error.range, error.severity) == (buffer.range("nope"), lsp.DiagnosticSeverity.Error)
    buffer.replace("nope", "other")
    await buffer.diagnostics()
    buffer.replace("other = ()", "other = ()\r\nsmile = 1")
    (error,) = await buffer.diagnostics("duplicate-definition")
    assert error.related_information[0].location == lsp.Location(buffer.id.uri, buffer.range("smile"))
    buffer.close()
    await buffer.diagnostics()


async def test_imports_come_from_buffers_and_else_from_files(client, tmp_path):
    (tmp_path / "Lib.hs").write_text("module Lib where\nflag = True\nbroken = nope\n")
    main = Buffer(client, tmp_path / "Use.hs", "import Lib\nx = not flag\n")
    await published(client, (tmp_path / "Lib.hs").as_uri(), "undefined-name")
    library = Buffer(client, tmp_path / "Lib.hs", "module Lib where\nflag = 'c'\n")
    await main.diagnostics("mismatch")
    await library.diagnostics()
    assert await main.definition("flag") == lsp.Location(library.id.uri, library.range("flag"))
    assert (await main.definition("Lib")).uri == library.id.uri
    library.close()
    await main.diagnostics()
    await library.diagnostics("undefined-name")
    (tmp_path / "Lib.hs").write_text("module Lib where\nflag = True\n")
    client.workspace_did_change_watched_files(lsp.DidChangeWatchedFilesParams([]))
    await library.diagnostics()


async def test_a_burst_of_edits_ends_with_the_last_text(client, tmp_path):
    buffer = Buffer(client, tmp_path / "A.hs", "x = 0 ;\n")
    for _ in range(200):
        buffer.replace(" ;", " + 1 ;")
    buffer.replace(" ;", " + nope")
    (error,) = await buffer.diagnostics("undefined-name")
    assert error.range == buffer.range("nope")


async def test_hover(shapes):
    buffer = await shapes()
    assert await buffer.hover("map area") == [
        "map :: (Shape -> Double) -> [Shape] -> [Double]",
        "-- in general:",
        "map :: (a -> b) -> [a] -> [b]",
    ]
    assert await buffer.hover("(map area") == ["(map area shapes) :: [Double]"]
    assert await buffer.hover("r) =") == ["r :: Double"]
    assert (await buffer.hover("* square"))[0] == "(*) :: Double -> Double -> Double"
    assert await buffer.hover("area ::") == ["area :: Shape -> Double"]
    assert await buffer.hover("Circle r") == ["Circle :: Double -> Shape"]
    assert await buffer.hover("Named Shape") == ["type Named :: * -> Constraint"]
    assert await buffer.hover("sort)") == ["sort :: Ord a => [a] -> [a]"]
    assert await buffer.hover("module") is None


async def test_definitions(shapes):
    buffer = await shapes()
    for use, place in [
        ("area shapes", "area (Circle"),
        ("square r", "square x"),
        ("shapes)", "shapes ="),
        ("Shape ->", "Shape ="),
        ("Dot =", "Dot\n"),
        ("name _", "name ::"),
    ]:
        assert (await buffer.definition(use)).range.start == buffer.at(place)
    found = await buffer.definition("sum")
    line = Path(to_fs_path(found.uri)).read_text(encoding="utf-8").split("\n")[found.range.start.line]
    assert line[found.range.start.character : found.range.end.character] == "sum" and "::" in line


async def test_lenses_insert_signatures_that_check(shapes, client):
    buffer = await shapes()
    lenses = await client.text_document_code_lens_async(lsp.CodeLensParams(buffer.id))
    assert [lens.command.title for lens in lenses] == ["total :: [Shape] -> Double", "table :: Map Char Bool"]
    await buffer.run(lenses[1].command)
    (edit,) = client.applied[-1].changes[buffer.id.uri]
    assert (edit.range.start, edit.new_text) == (buffer.at("table"), "table :: M.Map Char Bool\n")
    assert "add the signature `total :: [Shape] -> Double`" in await buffer.actions("sum")


async def test_fixes_are_code_actions(client, tmp_path):
    buffer = Buffer(client, tmp_path / "A.hs", "f :: a -> ()\nf unused = ()\n")
    await buffer.diagnostics("unused-matches")
    (edit,) = (await buffer.actions("unused"))["write `_`"].edit.changes[buffer.id.uri]
    assert (edit.range, edit.new_text) == (buffer.range("unused"), "_")


async def test_explain(shapes, client):
    buffer = await shapes()
    assert "explain this type" not in await buffer.actions("Data.Map")
    text = await buffer.run((await buffer.actions("sum"))["explain this type"])
    assert "total :: [Shape] -> Double" in text
    assert (
        Path(to_fs_path(client.shown_documents[-1].uri)).read_text(encoding="utf-8").strip() == text.strip()
    )


async def test_completion(shapes, client):
    buffer = await shapes()
    buffer.replace("area Dot =", "half = ( M.fromLi\narea Dot =")
    found = await client.text_document_completion_async(
        lsp.CompletionParams(buffer.id, buffer.at("\narea Dot"))
    )
    first = found.items[0]
    assert (first.label, first.detail) == ("M.fromList", "Ord k => [(k, a)] -> Map k a")
    assert first.text_edit.range.start == buffer.at("M.fromLi")


async def test_symbols(shapes, client):
    buffer = await shapes()
    found = await client.text_document_document_symbol_async(lsp.DocumentSymbolParams(buffer.id))
    assert [(s.name, [child.name for child in s.children or ()]) for s in found] == [
        ("Shape", ["Circle", "Dot"]),
        ("Named", ["name"]),
        ("instance Named Shape", ["name"]),
        ("area", []),
        ("total", []),
        ("table", []),
    ]
    assert found[3].detail == "Shape -> Double"


ODD_TEXTS = [
    "",
    "\0",
    "x = " + "(" * 20_000,
    "{- open",
    "import",
    "module M (x) where { x = ; }",
    "x = '\ud800'\n\fdata = \u2028",
    "{-# LANGUAGE Arrows #-}\nx = proc a -> id -< a",
    "data T = T\ndata T = U\ninstance T\nf (T) U = f `x` T {a = 1}",
]


@pytest.mark.parametrize("text", ODD_TEXTS, ids=range(len(ODD_TEXTS)))
async def test_any_text_gets_answers(client, tmp_path, text):
    buffer = Buffer(client, tmp_path / "A.hs", text)
    for at in lsp.Position(0, 0), lsp.Position(0, 5), lsp.Position(3, 3), lsp.Position(99, 99):
        await client.text_document_hover_async(lsp.HoverParams(buffer.id, at))
        await client.text_document_completion_async(lsp.CompletionParams(buffer.id, at))
        await client.text_document_definition_async(lsp.DefinitionParams(buffer.id, at))
        params = lsp.CodeActionParams(buffer.id, lsp.Range(at, at), lsp.CodeActionContext([]))
        await client.text_document_code_action_async(params)
    await client.text_document_code_lens_async(lsp.CodeLensParams(buffer.id))
    await client.text_document_document_symbol_async(lsp.DocumentSymbolParams(buffer.id))
    assert "internal" not in [d.code for d in client.diagnostics[buffer.id.uri]]
    buffer.close()
