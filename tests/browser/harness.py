"""A site on a loopback server, and Chromium to look at it. The benchmark and the screenshot use this too."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import expect, sync_playwright

PATIENCE = 60_000
"""Milliseconds. It only bounds the wait for a test that fails."""

_FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

expect.set_options(timeout=PATIENCE)


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    """The folder's address on a plain file server, which sends no CORS headers. It is not the root there."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{quote(folder.name)}/"
        finally:
            server.shutdown()


def built_site(scratch):
    """A new site, or to save time the one that THIH_SITE names."""
    if "THIH_SITE" in os.environ:
        return Path(os.environ["THIH_SITE"])
    folder = Path(scratch, "playground")
    subprocess.run([sys.executable, "-m", "thih", "web", folder], check=True, stdout=subprocess.DEVNULL)
    return folder


@contextmanager
def chromium():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        raise RuntimeError("Chromium was not found: install it, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


class Playground:
    """One <thih-playground>, as a visitor uses it."""

    def __init__(self, page, selector="thih-playground"):
        self.page = page
        self.element = page.locator(selector)
        self.editor = self.element.get_by_role("textbox", name="Haskell program")
        self.verdict = self.element.get_by_role("status", name="Verdict")
        self.type_bar = self.element.get_by_role("status", name="Type at the cursor")
        self.panel = self.element.get_by_role("tabpanel")
        self.printed = self.element.get_by_role("log", name="What the program printed", include_hidden=True)
        self.prompt = self.element.get_by_role("textbox", name="Prompt")
        self.asking = self.element.get_by_label("Input for the program")

    @property
    def source(self):
        return self.element.evaluate("element => element.value")

    def settle(self):
        """Wait for the answer to the latest edit."""
        expect(self.verdict).to_have_attribute("aria-busy", "false")
        return self

    def paste(self, source):
        self.element.evaluate("(element, source) => { element.value = source }", source)
        return self.settle()

    def type(self, source):
        self.editor.click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.press("Delete")
        self.page.keyboard.type(source)
        return self.settle()

    def button(self, name):
        return self.element.get_by_role("button", name=name, exact=True)

    def tab(self, name):
        return self.element.get_by_role("tab", name=name)

    def show(self, name):
        self.tab(name).click()
        return self.panel

    def run(self):
        """What the program printed, once it has ended."""
        self.button("Run").click()
        expect(self.button("Run")).to_be_visible()
        return self.printed.text_content()

    def enter(self, text):
        """The prompt's turn for this input, which may not have ended yet."""
        turns = self.element.locator(".turn")
        count = turns.count()
        self.prompt.fill(text)
        self.prompt.press("Enter")
        return turns.nth(count)

    def point_of(self, text):
        """The middle of the first character of `text`, where it first stands in the editor."""
        return self.editor.evaluate(_POINT_OF, text)


_POINT_OF = """(editor, text) => {
    let offset = editor.textContent.indexOf(text);
    const nodes = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
    while (nodes.nextNode().length <= offset) offset -= nodes.currentNode.length;
    const range = new Range();
    range.setStart(nodes.currentNode, offset);
    range.setEnd(nodes.currentNode, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
}"""
