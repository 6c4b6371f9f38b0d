"""Which of these types are valid, and which of two is more general?"""

from __future__ import annotations

import re

from thih.diagnostics import HaskellError
from thih.grading import answers, phrases
from thih.grading.catalogue import LETTERS
from thih.grading.judges.judge import YES_OR_NO, Judge
from thih.grading.judges.types import TypeJudge
from thih.grading.subsumption import normal_form, subsumes
from thih.grading.verdicts import MALFORMED, Mark, for_review

_ALL = r"all(?: of (?:them|these|the above)| \w+)?(?: are(?: valid)?)?|both|alle|tou(?:te)?s|tod[oa]s|tutti"
_FILLERS = r"\b(?:only|just|options?|types?|are|is|valid|instances?|and|und|et|the)\b"


class _ChoiceJudge(Judge):
    meanings: list[str]

    def position(self, text: str) -> int | None:
        """That of the option which is written out here."""
        try:
            meaning = normal_form(self.solver, self.read_scheme(self.type_source(text)))
        except HaskellError:
            return None
        return self.meanings.index(meaning) if meaning in self.meanings else None


class ValidityJudge(_ChoiceJudge):
    is_single = False

    def solve(self) -> None:
        sources = [self.type_source(option, "<option>") for option in self.question.options]
        if self.question.type:
            general = self.read_scheme(self.type_source(self.question.type, "<type>"))
            options = [self.read_scheme(source) for source in sources]
            self.valid = {i for i, option in enumerate(options) if subsumes(self.solver, general, option)}
            self.why = ""
        else:
            typed = TypeJudge.of(self.question, self.scope)
            options = [typed.read_scheme(source) for source in sources]
            self.valid = {i for i, option in enumerate(options) if typed.is_valid(option, sources[i])}
            self.why, self.is_borderline, self.warnings = (
                typed.solution(),
                typed.is_borderline,
                typed.warnings,
            )
        self.meanings = [normal_form(self.solver, option) for option in options]
        self.key = self.principal = self._shown(self.valid)
        self.form = YES_OR_NO if len(options) == 1 else "Give letters, as in `a, c`, or say none."

    def _shown(self, chosen: set[int]) -> str:
        if len(self.meanings) == 1:
            return "yes" if chosen else "no"
        return ", ".join([LETTERS[index] for index in sorted(chosen)]) or "none"

    def solution(self) -> str:
        return self.revealed(f"The answer is: {self.key}.") + self.why

    def mark(self, text: str) -> Mark:
        chosen = self._chosen(answers.without_comments(text).strip().rstrip("."))
        if chosen is None:
            return Mark(MALFORMED, self.form)
        return (
            self.correct() if chosen == self.valid else self.wrong("That is not right.", self._shown(chosen))
        )

    def _chosen(self, text: str) -> set[int] | None:
        count, words = len(self.meanings), " ".join(phrases.folded(text).split())
        if count == 1 and (said := phrases.yes_or_no(words)) is not None:
            return {0} if said else set()
        if phrases.says_none(words) or words in ("{}", "∅", "neither", "ill-typed"):
            return set()
        if re.fullmatch(_ALL, words):
            return set(range(count))
        labels = {label: i for i in range(count) for label in (LETTERS[i], str(i + 1))}
        tokens = re.findall(r"[^\s,;&+/()[\]{}.:]+", re.sub(_FILLERS, " ", words))
        if (
            re.fullmatch(f"[tf]{{{count}}}|[yn]{{{count}}}", words) and not {*words} <= labels.keys()
        ):  # `TFTF`
            return {index for index, letter in enumerate(words) if letter in "ty"}
        if len(tokens) == 1 and tokens[0] not in labels and list(tokens[0]) == sorted({*tokens[0]}):  # `acd`
            tokens = list(tokens[0])
        if tokens and {*tokens} <= labels.keys():
            return {labels[token] for token in tokens}
        return self._ticked(text, labels)

    def _ticked(self, text: str, labels: dict[str, int]) -> set[int] | None:
        """From a yes or a no for each option, or from the options written out."""
        items = answers.listed(text)
        if len(items) == 1 and "->" not in text:
            items = re.findall(r"(?:\(?\b\w[).:] *)?[^\s().:]+", text)
        labelled = [re.fullmatch(r"\(?(\w)(?:[).:]| -| ) *(.+)", item) for item in items]
        if all([found and found[1].lower() in labels for found in labelled]):
            pairs = [(labels[found[1].lower()], found[2]) for found in labelled if found]
            truths = [self.position(rest) == index or phrases.yes_or_no(rest) for index, rest in pairs]
            if None not in truths:
                return {index for (index, _), truth in zip(pairs, truths) if truth}
        truths = [phrases.yes_or_no(item) for item in items[: len(self.meanings) + 1]]
        if len(items) == len(self.meanings) and None not in truths:
            return {index for index, truth in enumerate(truths) if truth}
        positions = [self.position(item) for item in answers.listed(text)[: len(self.meanings) + 1]]
        return None if None in positions or not positions else {p for p in positions if p is not None}


_RELATIONS = {
    "first": r"(?:the )?(?:first|1st|left|former|erste[rs]?|premier|primer[oa]?|primo)(?: one| type)?"
    r"|\(?[1a]\)?",
    "second": r"(?:the )?(?:second|2nd|right|latter|zweite[rs]?|deuxieme|se[gc][uo]nd[oa])(?: one| type)?"
    r"|\(?[2b]\)?",
    "equal": "(?:(?:they|both) are )?(?:equal(?:ly general)?|equivalent|(?:the )?same|identical)|both|gleich",
    "neither": "(?:they are )?(?:neither(?: one)?|none|incomparable|not comparable|unrelated"
    "|keiner|aucun|ninguno)",
}


class GeneralityJudge(_ChoiceJudge):
    form = "Answer first, second, equal or neither."

    def solve(self) -> None:
        sides = self.question.left, self.question.right
        left, right = [self.read_scheme(self.type_source(side, "<type>")) for side in sides]
        self.meanings = [normal_form(self.solver, left), normal_form(self.solver, right)]
        self.key, self.why = {
            (True, False): ("first", f"`{right}` is an instance of `{left}`, but not the other way round"),
            (False, True): ("second", f"`{left}` is an instance of `{right}`, but not the other way round"),
            (True, True): ("equal", "each is an instance of the other"),
            (False, False): ("neither", "neither is an instance of the other"),
        }[subsumes(self.solver, left, right), subsumes(self.solver, right, left)]
        self.principal = self.key

    def solution(self) -> str:
        return self.revealed(f"The answer is {self.key}: {self.why}.")

    def mark(self, text: str) -> Mark:
        written = re.sub(r"(?i) is (?:the )?more general\b.*", "", answers.one_line(text))
        words = phrases.folded(written)
        said = next((name for name, pattern in _RELATIONS.items() if re.fullmatch(pattern, words)), None)
        if (position := self.position(written) if said is None or words in "ab" else None) is not None:
            said = ("first", "second")[position]
        if said is None:
            return Mark(MALFORMED, self.form)
        if said == "neither" and self.key == "equal" and not re.search("compar|related", words):
            return for_review("doubt", "`neither` may mean that the types are equally general")
        return self.correct() if said == self.key else self.wrong("That is not right.", said)

    def knows(self, word: str) -> bool:
        return any([re.fullmatch(p, word.lower()) for p in _RELATIONS.values()]) or super().knows(word)
