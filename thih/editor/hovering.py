"""The type under the cursor, and the names that could stand there."""

from __future__ import annotations

from lsprotocol import types as lsp

from thih.diagnostics import Span
from thih.editor.analysis import View
from thih.explanation.typings import Typings
from thih.program.checked import Checked
from thih.program.completion import complete
from thih.types.entities import DataType
from thih.types.kinds import CONSTRAINT, Kfun, Kind
from thih.types.names import is_operator, prefix_form

MOST_COMPLETIONS = 300

_KINDS = {
    "variable": lsp.CompletionItemKind.Function,
    "method": lsp.CompletionItemKind.Method,
    "field": lsp.CompletionItemKind.Field,
    "constructor": lsp.CompletionItemKind.Constructor,
    "class": lsp.CompletionItemKind.Interface,
    "local": lsp.CompletionItemKind.Variable,
    "keyword": lsp.CompletionItemKind.Keyword,
    "module": lsp.CompletionItemKind.Module,
    "extension": lsp.CompletionItemKind.Keyword,
}


def hover(view: View, position: lsp.Position, *, is_markdown: bool) -> lsp.Hover | None:
    """On a name, its type. On a bracket, a keyword or a space, that of the smallest expression around it."""
    offset = view.document.offset(position)
    typing, name = Typings(view.workspace.around(view.module, offset)).at(offset), view.name_at(offset)
    span: Span
    if name and offset < name.end() and not (typing and _is_within(typing.span, name.span(), view)):
        span, lines = name.span(), _declared(view.module, name[0])
    else:
        lines = []
    if typing and not lines:
        span, quote = typing.span, view.module.source.quote(typing.span, 60).strip("`")
        quote = f"({quote})" if is_operator(quote) and name and quote == name[0] else quote
        lines = [f"{quote} :: {typing.type}"]
        lines += ["-- in general:", f"{quote} :: {typing.general}"] * (
            typing.general not in ("", typing.type)
        )
    if not lines:
        return None
    text = "\n".join(lines)
    if not is_markdown:
        return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, text), view.range(span))
    fence = "`" * max(3, text.count("`") + 1)
    return lsp.Hover(
        lsp.MarkupContent(lsp.MarkupKind.Markdown, f"{fence}haskell\n{text}\n{fence}"), view.range(span)
    )


def _is_within(part: Span, name: Span, view: View) -> bool:
    """Whether a typed part is no more than a name, in brackets or backticks at most."""
    text = view.module.source.text
    return not (text[part[0] : name[0]] + text[name[1] : part[1]]).strip("()` ")


def _declared(module: Checked, written: str) -> list[str]:
    """What the scope says of a name that is no expression here, as in a signature or an import."""
    env, lines = module.env, []
    if symbol := module.scope.values.find(written):
        constructor = env.constructors.get(symbol.name)
        if scheme := constructor.scheme if constructor else env.values.get(symbol.name):
            lines.append(f"{prefix_form(symbol.name)} :: {scheme}")
    if (symbol := module.scope.types.find(written)) and (kind := _kind(module, symbol.name)):
        lines.append(f"type {prefix_form(symbol.name)} :: {kind}")
    return lines


def _kind(module: Checked, name: str) -> Kind | None:
    if declared := module.env.types.get(name):
        return declared.con.kind if isinstance(declared, DataType) else declared.kind
    if not (owner := module.env.class_env.find_class(name)):
        return None
    kind: Kind = CONSTRAINT
    for parameter in reversed(owner.parameters):
        kind = Kfun(parameter.kind, kind)
    return kind


def completions(view: View, position: lsp.Position, in_scope: Checked) -> lsp.CompletionList:
    """`in_scope` is the last version of the module whose header could be read."""
    offset, text = view.document.offset(position), view.module.source.text
    start, end = 0, len(text)
    if (survey := view.workspace.survey_of(view.module)) and (unit := survey.at(offset)):
        start, text = survey.start(unit), survey.text
        end = start + unit.length
    found = complete(in_scope, text[start:end], offset - start)
    place = view.range((start + found.start, offset))
    items = [
        lsp.CompletionItem(
            item.name,
            kind=_KINDS.get(item.sort, lsp.CompletionItemKind.Class),
            detail=item.type or None,
            text_edit=lsp.TextEdit(place, item.name),
        )
        for item in found.items[:MOST_COMPLETIONS]
    ]
    return lsp.CompletionList(len(found.items) > MOST_COMPLETIONS, items)
