"""What the server offers to do: insert a signature, apply a fix, explain a type."""

from __future__ import annotations

import re

from lsprotocol import types as lsp

from thih.diagnostics import Edit, Fix, Span
from thih.editor.analysis import View, converted
from thih.inference.results import Binding
from thih.program.checked import Checked
from thih.types.names import base_name, prefix_form
from thih.types.terms import TCon, TFam, TForall, TSyn, Type, parts, resolve
from thih.warnings.checking import unsigned

INSERT_SIGNATURE = "thih.insertSignature"
EXPLAIN = "thih.explain"


def lenses(view: View) -> list[lsp.CodeLens]:
    found = []
    for binding in _unsigned(view):
        command = lsp.Command(str(binding), INSERT_SIGNATURE, arguments=[view.document.uri, binding.name])
        found.append(lsp.CodeLens(view.range(binding.span), command))
    return found


def _unsigned(view: View) -> list[Binding]:
    module = view.module
    if survey := view.workspace.survey_of(module):
        values = [binding for binding in module.bindings if binding.sort == "value"]
        return [b for b in values if not any([b.name in unit.signs for unit in survey.definers([b.name])])]
    return unsigned(module.tree, module.bindings) if module.tree else []


def insertion(view: View, name: str) -> lsp.WorkspaceEdit | str:
    """The edit that gives a definition its inferred signature, or why there is none."""
    binding = next((binding for binding in _unsigned(view) if binding.name == name), None)
    if not binding:
        return f"`{name}` has no inferred type now"
    fix = _signature(view.module, binding)
    return _edit(view, fix) if isinstance(fix, Fix) else fix


def _signature(module: Checked, binding: Binding) -> Fix | str:
    spellings = {}
    scheme = binding.scheme
    names = [pred.name for pred in scheme.context]
    for t in (scheme.type, *[t for pred in scheme.context for t in pred.types]):
        names += _type_names(t)
    for name in [name for name in names if name[0].isupper()]:
        base, types = base_name(name), module.scope.types
        ways = [base, *[f"{qualifier}.{base}" for qualifier in types.qualifiers_of(base)]]
        meant = [way for way in ways if (symbol := types.find(way)) and symbol.name == name]
        if not meant:
            return f"the signature of `{binding.name}` needs `{base}`, which is not imported"
        spellings[base] = spellings[name] = meant[0]
    written = re.sub(r"(?<![\w'.])[A-Z][\w'.]*", lambda word: spellings.get(word[0], word[0]), binding.type)
    text = module.source.text
    start = text.rfind("\n", 0, binding.span[0]) + 1
    margin = re.compile(r">?[ \t]*").match(text, start)
    line = f"{margin[0] if margin else ''}{prefix_form(binding.resolved)} :: {written}\n"
    return Fix(f"add the signature `{binding}`", (Edit((start, start), line),))


def _type_names(t: Type) -> list[str]:
    """Those that are printed: a synonym hides what it stands for."""
    names, pending = [], [t]
    while pending:
        t = pending.pop()
        t = t if isinstance(t, TSyn) else resolve(t)
        names += [t.name] if isinstance(t, TCon | TSyn | TFam) else []
        names += [pred.name for pred in t.scheme.context] if isinstance(t, TForall) else []
        pending += t.arguments if isinstance(t, TSyn) else parts(t)
    return names


def code_actions(view: View, place: lsp.Range) -> list[lsp.CodeAction | lsp.Command]:
    start, end = view.document.span(place)
    text, uri = view.module.source.text, view.document.uri
    # Some editors ask with just the cursor, wherever in the line it is.
    lines = text.rfind("\n", 0, start) + 1, (text + "\n").find("\n", end)

    def is_near(span: Span) -> bool:
        return span[0] <= lines[1] and lines[0] <= span[1]

    found: list[lsp.CodeAction | lsp.Command] = [
        lsp.CodeAction(
            fix.title,
            lsp.CodeActionKind.QuickFix,
            [converted(view, d, uri)],
            is_preferred=fix is d.fixes[0],
            edit=_edit(view, fix),
        )
        for d in view.module.own_diagnostics
        if is_near(d.span)
        for fix in d.fixes
    ]
    for binding in [binding for binding in _unsigned(view) if is_near(binding.span)]:
        if isinstance(fix := _signature(view.module, binding), Fix):
            found.append(lsp.CodeAction(fix.title, lsp.CodeActionKind.QuickFix, edit=_edit(view, fix)))
    definitions = view.workspace.around(view.module, start).inferred.definitions
    if any([b.span[0] <= start <= b.span[1] for each in definitions for b in each.source.bindings]):
        arguments = [uri, place.start.line, place.start.character]
        found.append(lsp.Command("explain this type", EXPLAIN, arguments=arguments))
    return found


def _edit(view: View, fix: Fix) -> lsp.WorkspaceEdit:
    edits = [lsp.TextEdit(view.range(edit.span), edit.text) for edit in fix.edits]
    return lsp.WorkspaceEdit({view.document.uri: edits})


def explanation(view: View, position: lsp.Position) -> str:
    """The steps by which the definition at a place gets its type, as `thih explain` prints them."""
    from thih.explanation.explaining import explain_module

    found = explain_module(view.module, binding=view.document.offset(position))
    return found.text() if found.sections else ""
