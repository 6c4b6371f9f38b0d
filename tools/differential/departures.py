"""Disagreements that are meant: where Hugs departs from the Report, and where we depart from a judge."""

from __future__ import annotations

import re
from dataclasses import dataclass

from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.walk import walk


@dataclass(frozen=True)
class Departure:
    """`outcome` is a pattern for a failure's kind and detail, and `program` one for its text."""

    reason: str
    outcome: str
    program: str = ""


_MINUS_OR_SECTION = r"[-+*/^.:!`]\s+-|\(\s*[-+*/^.:!$<>=&|`]|[-+*/^.:!$<>=&|`]\s*\)"
_SPARE_PARENTHESES = (
    r"instance \(|(data|newtype|type|class|instance|deriving|=>)[\w ,(]*\([\w ]+\)|\(\(.*=>|\)\) *=>"
)
_CLASH = r"\{\s*\w+ *=|^(data|newtype|type) +(Eq|Ord|Show|Num|Monad|Functor)\b|^class +(Int|Bool|Maybe)\b"

DEPARTURES = {
    "ghc": [
        Departure(
            "we do not check pragmas", r"we accept.*(pragma|RULE|\{-#|Multiple decl)", r"\{-# *(?!LANG)"
        ),
        Departure("GHC's solver gives up sooner", "we accept: solveWanteds too many"),
        Departure(
            "we allow an instance's context that can never hold",
            "we accept: Couldn.*Expected: forall",
            r"^instance [^=]*~",
        ),
        Departure(
            "GHC does not generalize the result of a lazy match on a GADT",
            "types differ.*Any|we accept.*rigid",
            r"(?s)GADTs.*~\s*\(",
        ),
        Departure(
            "GHC does not always apply a dependency across a local function that has a context",
            "we accept: Could not deduce.*inferred type|types differ|we reject: mismatch.*cannot hold",
            r"(?s)FunctionalDependencies.*\(let k z",
        ),
        Departure("we list no selector for an existential field", "no type", "Existential"),
        Departure("we end a declaration at a line's first column", "we reject: parse-error", r"\bif\s*\n\S"),
    ],
    "haskell98": [
        Departure("Hugs ignores LANGUAGE pragmas", "we accept|types differ", r"(?i)\{-# *LANGUAGE"),
        Departure("Hugs reads only Latin-1", "we accept: Unrecognised character", "[^\0-\xff]"),
        Departure("Hugs has instances for tuples up to five only", "we accept", r"\((?:[^(),]+,){5}"),
        Departure(
            "Hugs resolves fixities by other rules",
            r"we reject: fixity|we accept: Syntax.*`\)'",
            _MINUS_OR_SECTION,
        ),
        Departure("Hugs defaults a restricted binding at once", "we reject: ambiguous-type.*restriction"),
        Departure("Hugs has no `Bounded` for tuples", r"we accept.*Bounded \(\S*,"),
        Departure("Hugs has `primitive` declarations", "we (reject|accept)", r"^primitive\b"),
        Departure("Hugs has pattern signatures", "we reject: missing-extension.*annotation on a pattern"),
        Departure("Hugs has the method `fromInt`", "we reject: not-a-member.*`fromInt`"),
        Departure(
            "Hugs lets names clash where the context tells them apart", "we reject: ambiguous-name", _CLASH
        ),
        Departure("Hugs takes `:` for a name of the Prelude", r"we reject: undefined-name.*`[\w.]*:`"),
        Departure(
            "Hugs allows a last comma among members", "we reject: parse-error", r"\([^()]*,\s*\)\s*[,)]"
        ),
        Departure(
            "Hugs allows a method or constructor in parentheses",
            "we reject: (misplaced|parse-error.*is no constructor)",
            r"\(\w+\) ",
        ),
        Departure(
            "Hugs needs a monad for a `do` of one expression",
            "we accept.*(Monad|final generator)|types differ.*not.*Monad",
            r"\bdo\b(?![^=]*<-)",
        ),
        Departure("Hugs lets a left section have one argument", "we reject: (no-inst|mismatch)", r"`\s*\)"),
        Departure("Hugs ignores fixities on the left of an equation", "we accept: Illegal pattern syntax"),
        Departure("our libraries have names that those of Hugs lack", "we accept: Unknown entity"),
        Departure("we allow an annotation on a guard", "we accept: Syntax error.*`::'", r"\|[^=]*::"),
        Departure("Hugs lets exports conflict", "we reject: conflicting-exports"),
        Departure(
            "Hugs qualifies an import by the module's own name",
            "we reject: undefined-name.*it is in scope as",
        ),
        Departure(
            "Hugs lets `main` have any type", "we reject: (mismatch|no-instance).*`IO ", "^module Main"
        ),
        Departure(
            "we allow spare parentheses in a head or context", "we accept: Syntax error", _SPARE_PARENTHESES
        ),
    ],
}


def departure(dialect: str, outcome: str, program: str) -> str | None:
    for each in DEPARTURES[dialect]:
        if re.search(each.outcome, outcome, re.S) and re.search(each.program, program, re.M):
            return each.reason
    return None


NEEDS_SIGNATURES = "Hugs needs a signature on a restricted binding, or in a cycle with a signed one"


# Note [Signatures for Hugs]
# Hugs defaults a restricted binding at once, where the Report waits for the end of the module. It also
# groups a binding with a signed one that it calls and is called by, which THIH does not. No pattern tells
# these from real faults, so we give just those bindings the types that we found, and ask Hugs again.
def signatures_for_hugs(module: Checked) -> str:
    assert module.tree
    body = module.tree.body
    signed = {name.name for decl in body.decls if isinstance(decl, ast.Signature) for name in decl.names}
    uses: dict[str, set[str]] = {}
    restricted = set()
    for group in body.groups:
        used = {
            node.name for binding in group.bindings for node in walk(binding) if isinstance(node, ast.Var)
        }
        uses |= {name.name: used for name in group.names}
        if any(isinstance(b, ast.PatternBinding) or not b.alts[0].patterns for b in group.bindings):
            restricted |= {name.name for name in group.names}

    def reach(name: str) -> set[str]:
        found: set[str] = set()
        frontier = {name}
        while frontier := {other for each in frontier for other in uses.get(each, ())} - found:
            found |= frontier
        return found

    def is_in_doubt(name: str) -> bool:
        return name in restricted or any(name in reach(other) for other in reach(name) & signed)

    margin = "> " if module.source.name.endswith(".lhs") else ""
    return "".join(
        [f"\n{margin}{b}\n" for b in module.bindings if b.resolved not in signed and is_in_doubt(b.resolved)]
    )
