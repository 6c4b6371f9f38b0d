"""What is the type of this?"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from thih.classes.solver import Solver
from thih.diagnostics import HaskellError, Report, Source
from thih.grading import answers, phrases
from thih.grading.differences import differences
from thih.grading.errors import is_ill_typed, malformed, mistake, sentence, summary
from thih.grading.judges.judge import Judge
from thih.grading.judges.uses import everyday_instances, origins
from thih.grading.scopes import unrestricted, with_names_of
from thih.grading.subsumption import normal_form, prenex, subsumes
from thih.grading.verdicts import CORRECT, MALFORMED, TOO_GENERAL, TOO_SPECIFIC, WRONG, Mark, for_review
from thih.program.checked import Checked
from thih.syntax import ast
from thih.syntax.parser import parse_expression
from thih.types.names import prefix_form
from thih.types.terms import Scheme, TVar, Type, resolve, spine, to_scheme

ILL_TYPED = "ill-typed"
_SHORT_VARIABLE = re.compile(r"(?<![\w'])[a-z][0-9]*(?![\w'])")
_QUALIFIED = re.compile(r"\b(?:GHC|Data|Control)\.(?:[A-Z]\w*\.)+([A-Z]\w*)")
_MOST_SPELLINGS = 100
# Malformed types whose cause the parser's message would not name.
_SLIPS = (
    (r"^[\w ]+,[\w ,]+=>", "Several constraints need brackets round them, as in `(Eq a, Show a) => ...`."),
    (r"(?<![\w'])'[a-z]\b(?!')", "A type variable has no quote before it in Haskell: write `a`, not `'a`."),
    (r"\([^()]*=>|\] ?=>", "The function arrow is written `->`; `=>` only follows the constraints."),
    (r"\bList\b", "The type of lists is written with square brackets, as in `[a]`."),
    (r"(?<![\w'])[A-Z](?![\w'])(?= ?(?:->|[]),]|$))", "A type variable starts in lower case: `a`, not `A`."),
    (r"->>", "The function arrow is written `->`."),
    (r"\[[\w ]+,[\w ]+\]", "A list type names one type of element; a list of pairs is `[(a, b)]`."),
)


class TypeJudge(Judge):
    misreads_words = True
    scheme: Scheme | None = None
    why = restriction = ""

    def solve(self) -> None:
        if self.question.definition:
            checked = self._define()
        else:
            source = self.term_source(self.subject)
            checked = self.scope.expression(self._parse_expression(source), source=source)
            if not is_ill_typed(checked):
                self.scheme = checked.bindings[0].scheme
        self.warnings += [d.message for d in checked.diagnostics if d.severity == "warning"]
        self._checked = checked
        if self.scheme is None:
            # Its hints are left out: they say how to mend the expression, which nobody means to.
            self.key, self.why = ILL_TYPED, summary(HaskellError(checked.diagnostics))
            if any([d.code == "infinite-type" for d in checked.diagnostics]):
                self.why += ", and no type can contain itself"
            self.is_borderline = any([d.code == "ambiguous-type" for d in checked.diagnostics])
        else:
            self.scope = with_names_of(self.scope, self.scheme)
            self.key = self.principal = str(self.scheme)
            self.meaning = normal_form(self.solver, self.scheme)
        if self.question.definition and "MonomorphismRestriction" in self.extensions:
            self._consider_restriction()

    def _consider_restriction(self) -> None:
        """Find out whether the monomorphism restriction decides the key, so as to say so."""
        free = TypeJudge.of(self.question, unrestricted(self._outer))
        if free.meaning != (self.meaning or self.key):
            self.is_borderline = True
            self.restriction = (
                f"the monomorphism restriction decides this; without it the type is `{free.key}`"
            )
            self.warnings.append(self.restriction)

    def _define(self) -> Checked:
        source = self.term_source(self.question.definition, "<definition>")
        self._outer = self.scope
        checked = self.scope.extend(source)
        name = self.question.name.strip("()")
        found = [b for b in checked.bindings if b.sort == "value" and name in ("", b.name)]
        self.subject = prefix_form(found[-1].name) if found else self.question.name
        if is_ill_typed(checked):
            if name and found:
                checked.require()  # the error is not in the definition that is asked about
            return checked
        if not found:
            raise mistake(source.text, f"the definition does not define `{name or 'any value'}`")
        self.scheme, self.scope = found[-1].scheme, checked
        self.solver = Solver(checked.env.class_env, self.limits)
        return checked

    def _parse_expression(self, source: Source) -> ast.Expr:
        report = Report(source)
        parsed = parse_expression(source, report, self.extensions, self.limits)
        if parsed is None:
            raise HaskellError(report.diagnostics)
        return parsed

    def solution(self) -> str:
        if self.scheme is None:
            said = sentence(f"It is ill-typed: {self.why}")
        else:
            said = f"The most general type is `{self.principal}`."
        return self.revealed(f"{said} {sentence(self.restriction)}" if self.restriction else said)

    def correct(self) -> Mark:
        if self.is_ghci_twin and self.question.reveal:
            rule = "the monomorphism restriction" if self.question.definition else "stricter defaulting"
            return Mark(
                CORRECT, f"Correct in GHCi, though in a file {rule} would apply.", meaning=self.meaning
            )
        return super().correct()

    def is_aside(self, text: str) -> bool:
        return bool(re.search(r"\S\s*(?:::|:\s|\s=\s)", text)) and not phrases.gives_a_verdict(text)

    def mark(self, text: str) -> Mark:
        written = answers.one_line(answers.without_label(text, self.subject, self._is_expression))
        # Most of a class gives the right type, in one of a few spellings, each with its own letters.
        spelling = written if self.is_textbook else _without_letters(written)
        if spelling in self._known_right:
            return self.correct()
        # `Error` is not a claim of ill-typedness if the course has a type of that name.
        is_type = self.scheme and written and self.scope.scope.types.find(written.split()[0])
        if not is_type and (phrases.says_ill_typed(written) or phrases.says_ill_typed(text)):
            if self.scheme is None:
                return self.correct()
            return self._disputed() or self.wrong("It does have a type.", ILL_TYPED)
        source = self.type_source(self._as_in_scope(written))
        try:
            answer = self.read_scheme(source)
        except HaskellError as error:
            if {d.code for d in error.diagnostics if d.severity == "error"} == {"ambiguous-type"}:
                return Mark(WRONG, malformed(error).feedback + self.solution())
            if error.status != "error" or not (slip := self._slip(written)):
                raise
            return Mark(MALFORMED, slip)
        meaning = normal_form(self.solver, answer)
        if meaning == self.meaning and written.isalpha() and len(written) > 2 and phrases.gives_up(written):
            return self.wrong("That is not its type.", meaning)  # As a type, `dunno` is the key of `head []`.
        if meaning == self.meaning and self.scheme and subsumes(self.solver, self.scheme, answer):
            if len(self._known_right) < _MOST_SPELLINGS:
                self._known_right.add(spelling)
            return self.correct()
        if (floated := prenex(answer)) is not answer and normal_form(self.solver, floated) == self.meaning:
            return for_review("doubt", "it is right only if a `forall` after an arrow may move to the front")
        verdict, said = self.compare(answer, source)
        if not said:
            return self.correct()
        remarks = self.miscapitalized(answer.variables)
        if verdict == WRONG:
            return self.wrong(" ".join(said), meaning, remarks)
        return Mark(verdict, " ".join([*said, *remarks]) + self.solution(), meaning=meaning)

    def _as_in_scope(self, written: str) -> str:
        """Without what GHCi prints though it is not in scope: call stacks, home modules, and `Type`."""
        find = self.scope.scope.types.find
        written = _QUALIFIED.sub(lambda name: name[0] if find(name[0]) else name[1], written)
        if "HasCallStack" in written and not find("HasCallStack"):
            written = re.sub(r"\bHasCallStack *(?:=>|,)|, *HasCallStack\b", "", written)
        return written if "::" not in written or find("Type") else re.sub(r"\bType\b", " * ", written)

    def _disputed(self) -> Mark | None:
        """GHC gives `[1, [2]]` a type that needs `Num [a]`, and most courses call it ill-typed."""
        is_odd = any([d.code == "suspicious-context" for d in self._checked.diagnostics])
        if is_odd and self.question.setting.defaulting != "ghci":
            return for_review("doubt", "GHC and most courses differ on what an answer like this is worth")
        return None

    def _slip(self, written: str) -> str:
        for pattern, advice in () if self.is_textbook else _SLIPS:
            found = re.search(pattern, written)
            if found and not self.scope.scope.types.find(found[0]):  # a course may have its own `List`
                return advice
        return ""

    def _is_expression(self, label: str) -> bool:
        source = self.term_source(label) if self.is_textbook else Source(label.replace("λ", "\\"))
        return "\n" not in label and bool(
            parse_expression(source, Report(source), self.extensions, self.limits)
        )

    def compare(self, answer: Scheme, source: Source) -> tuple[str, list[str]]:
        """The verdict and the reasons for it, of which a correct answer has none."""
        if self.scheme is None:
            return WRONG, ["That is not its type."]
        is_valid, is_general = (
            self.is_valid(answer, source),
            subsumes(self.solver, answer, self.scheme),
        )
        if is_valid and is_general:
            return "", []
        if not is_valid and self._says_nothing(answer):
            return WRONG, [
                f"`{answer.type}` is made of type variables alone, so it claims every type at once."
            ]
        said = differences(self.solver, self.scheme, answer, self.question.reveal, self._origins)
        if is_valid:
            opening = "This is a valid type, but not the most general."
            return TOO_SPECIFIC, [opening, *said, *self._forbidden_use(answer)]
        if is_general:
            return TOO_GENERAL, ["This type promises too much.", *said]
        return WRONG, said or ["That is not its type."]

    # Note [Contexts that instances could simplify]
    # `(== []) :: Eq [a] => [a] -> Bool` is accepted, though the principal type needs `Eq a`, which
    # `Eq [a]` does not give; and no use of `Num Char => Char` is. So for such answers alone, the
    # principal type cannot stand in for the expression, which is checked again.
    def is_valid(self, answer: Scheme, source: Source) -> bool:
        """Whether the subject may be given this signature."""
        if self.scheme is None:
            return False
        if all([type(spine(t)[0]) is TVar for p in answer.context for t in p.types]):
            return subsumes(self.solver, self.scheme, answer)
        return not is_ill_typed(self.annotated(self.scope, self.term_source(self.subject), source))

    def _says_nothing(self, answer: Scheme) -> bool:
        """Whether an answer is a lone variable, or words such as `no idea`, but not `m a` or `maybe a`."""
        head, arguments = spine(answer.type)
        words = [t for t in map(resolve, (head, *arguments)) if type(t) is TVar]
        if answer.context or len(words) <= len(arguments):
            return False
        return not arguments or (max([len(v.name) for v in words]) > 2 and not self.miscapitalized(words))

    def _forbidden_use(self, answer: Scheme) -> Iterator[str]:
        if self.question.reveal:
            subject = " ".join(self.term_source(self.subject).text.split())
            use = next((t for t in self._instances if not subsumes(self.solver, answer, to_scheme(t))), None)
            if use is None:
                yield f"It would forbid defining `g :: {self.principal}` by `g = {subject}`."
            else:
                # Without brackets, the signature would attach to only the last part of these forms.
                is_open = re.search(r"\\|::|\b(let|if|case|do)\b", subject)
                yield f"It would forbid the use `{f'({subject})' if is_open else subject} :: {use}`."

    @cached_property
    def _known_right(self) -> set[str]:
        return set()

    @cached_property
    def _instances(self) -> list[Type]:
        assert self.scheme
        return everyday_instances(self.scope, self.solver, self.scheme)

    @cached_property
    def _origins(self) -> dict[str, str]:
        assert self.scheme
        return origins(self._checked, self.scheme)


def _without_letters(written: str) -> str:
    """A type with its short variables numbered in order."""
    numbers: dict[str, int] = {}
    return _SHORT_VARIABLE.sub(lambda v: f"\n{numbers.setdefault(v[0], len(numbers))}", written)
