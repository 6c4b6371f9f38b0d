"""Places in each encoding, messages that make no sense, and a real editor."""

import json
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from lsprotocol import types as lsp

from thih.diagnostics import Source
from thih.editor.documents import Document

SERVER = [sys.executable, "-m", "thih", "lsp"]
ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(("encoding", "size"), [("utf-8", 1), ("utf-16", 2), ("utf-32", 4)])
def test_ranged_edits_and_places(encoding, size):
    rng, codec = random.Random(0), encoding + "-le" * (size > 1)

    def position(text, offset):
        *lines, last = text[:offset].split("\n")
        return lsp.Position(len(lines), len(last.encode(codec)) // size)

    def some_text(length):
        return "".join(rng.choices("ab é→😀\n\f\u2028", k=length))

    text = some_text(15_000)
    document = Document("u", None, 0, "", encoding).edited(0, text.replace("\n", "\r\n"), None)
    for version in range(100):
        start = rng.randrange(len(text))
        end, new = min(len(text), start + rng.randrange(20)), some_text(rng.randrange(20))
        place = lsp.Range(position(text, start), position(text, end))
        assert document.range(Source(text), (start, end)) == place
        document, text = document.edited(version, new, place), text[:start] + new + text[end:]
        assert document.text == text
    assert document.offset(lsp.Position(10**6, 0)) == len(text)
    assert document.offset(lsp.Position(0, 10**6)) == text.index("\n")


def test_a_byte_order_mark_takes_a_place():
    document = Document("u", None, 0, "", "utf-16").edited(0, "\ufeffx = 1", None)
    place = lsp.Range(lsp.Position(0, 1), lsp.Position(0, 2))
    assert (document.span(place), document.range(Source("x = 1", "u"), (0, 1))) == ((0, 1), place)


def test_the_server_outlives_nonsense():
    def frame(body):
        data = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
        return b"Content-Length: %d\r\n\r\n%s" % (len(data), data)

    place = {"textDocument": {"uri": "file:///never/opened.hs"}, "position": {"line": 0, "character": 0}}
    wishes = {"general": {"positionEncodings": ["utf-8"]}}
    messages = [
        {"id": 1, "method": "initialize", "params": {"capabilities": wishes}},
        *[b"not JSON", b"\xff\xfe", b"[]", b"[" * 500_000, b'{"a":' * 100_000],
        {"id": 2, "method": "textDocument/hover", "params": {"position": "here"}},
        {"id": 3, "method": "no/such/method"},
        {"id": 4, "method": "textDocument/hover", "params": place},
        {"method": "textDocument/didClose", "params": place},
        {
            "id": 5,
            "method": "workspace/executeCommand",
            "params": {"command": "thih.explain", "arguments": [1]},
        },
        {"id": 6, "method": "shutdown"},
        {"method": "exit"},
    ]
    done = subprocess.run(SERVER, input=b"".join(map(frame, messages)), capture_output=True, timeout=120)
    replies = {
        r.get("id"): r for r in map(json.loads, re.split(rb"Content-Length.*\n.*\n\r\n", done.stdout)[1:])
    }
    assert replies[1]["result"]["capabilities"]["positionEncoding"] == "utf-8"
    assert ["error" in replies[number] for number in range(2, 7)] == [True, True, False, True, False]
    assert done.returncode == 0


NEOVIM = """
vim.cmd("edit A.hs")
local client = vim.lsp.start_client({cmd = COMMAND, root_dir = vim.fn.getcwd()})
vim.lsp.buf_attach_client(0, client)
local function count(n) return function() return #vim.diagnostic.get(0) == n end end
assert(vim.wait(60000, count(1)))
local found = vim.diagnostic.get(0)[1]
vim.api.nvim_buf_set_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {"True"})
assert(vim.wait(60000, count(0)))
local place = {textDocument = {uri = vim.uri_from_bufnr(0)}, position = {line = 0, character = 0}}
local hover = vim.lsp.buf_request_sync(0, "textDocument/hover", place, 60000)[client].result
io.stdout:write(vim.fn.getline(1), "\\n", hover.contents.value)
"""


@pytest.mark.skipif(not shutil.which("nvim"), reason="Neovim is not installed")
def test_in_neovim(tmp_path):
    (tmp_path / "A.hs").write_text('pair = ("😀", nope)\n', encoding="utf-8")
    command = "{" + json.dumps(["env", f"PYTHONPATH={ROOT}", *SERVER])[1:-1] + "}"
    (tmp_path / "session.lua").write_text(NEOVIM.replace("COMMAND", command))
    words = ["nvim", "--headless", "--clean", "-n", "-c", "luafile session.lua", "-c", "qall!"]
    done = subprocess.run(words, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, timeout=200)
    line, hover = done.stdout.decode().split("\n", 1)
    assert line == 'pair = ("😀", True)'
    assert "pair :: (String, Bool)" in hover
