"""MkDocs hooks that make a site of pages which are written to be read in the repository.

The README becomes the first page, the source files that pages link to get pages of their own, and marked
examples come alive. docs/contributing.md describes the marks.
"""

from __future__ import annotations

import html
import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parent.parent

OUTWARD_LINK = re.compile(r"(?<=\]\()\.\./([^)#]+)")
PLAYGROUND = re.compile(r"^<!-- thih-playground(.*) -->\n```haskell\n((?s:.*?))^```$", re.M)
EXERCISE = re.compile(r"^<!-- thih-exercise(.*) -->(?:\n.+)*", re.M)
CODE = re.compile(r"`[^`\n]+`")
TABLE_ROW = re.compile(r"^\| .* \|$", re.M)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    texts = [file.content_string for file in files.documentation_pages()]
    for path in sorted({path for text in texts for path in OUTWARD_LINK.findall(text)} | {"README.md"}):
        files.append(File.generated(config, _page_of(path), content=_content_of(path)))
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    if page.file.src_uri.startswith("source/"):
        page.meta["search"] = {"exclude": True}
        return markdown
    markdown = OUTWARD_LINK.sub(lambda link: _page_of(link[1]), markdown)
    markdown = TABLE_ROW.sub(_with_plain_bars, markdown)
    markdown = PLAYGROUND.sub(_playground, markdown)
    # Markdown leaves alone what is in a <div>.
    return EXERCISE.sub(r"<div><thih-exercise\1></thih-exercise></div>", markdown)


def _with_plain_bars(row: re.Match[str]) -> str:
    """GitHub needs a backslash before a bar in a table's code, where MkDocs would show it."""
    return CODE.sub(lambda code: code[0].replace(r"\|", "|"), row[0])


def _playground(marked: re.Match[str]) -> str:
    # As a character reference, a line end cannot be taken for the end of a Markdown block.
    program = html.escape(marked[2]).replace("\n", "&#10;")
    return f"<div><thih-playground{marked[1]}><textarea>{program}</textarea></thih-playground></div>"


def _page_of(path: str) -> str:
    return "index.md" if path == "README.md" else f"source/{posixpath.normpath(path)}.md"


def _content_of(path: str) -> str:
    target = ROOT / path
    if path == "README.md":
        return target.read_text(encoding="utf-8").replace("](docs/", "](")
    if target.is_file():
        return f"# `{path}`\n\n{_listing(target)}"
    members = sorted(member for member in target.iterdir() if member.is_file())
    return f"# `{path}`\n\n" + "".join(f"## `{member.name}`\n\n{_listing(member)}" for member in members)


def _listing(file: Path) -> str:
    language = {".ipynb": "json", "": "sh"}.get(file.suffix, file.suffix[1:])
    return f"`````{language}\n{file.read_text(encoding='utf-8')}\n`````\n\n"
