"""Finding the answer in a text that holds more than the answer.

Note [Never a silent zero]
A text is first marked as it stands. If that fails and it may hold words, its markup, opening words and
reasons are removed. What is left decides the mark only if it makes a single claim. A text goes to review if
it makes several claims of which one is right, if some fragment of it is a right answer, or if it is in words
or signs that we cannot read. Only what is plainly broken Haskell stays `malformed`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, islice

from thih.grading import answers, phrases
from thih.grading.judges.judge import Judge
from thih.grading.phrases import BECAUSE, OR, THEREFORE, folded
from thih.grading.verdicts import CORRECT, MALFORMED, TOO_GENERAL, Mark, for_review
from thih.record import record

_MOST_CLAIMS = 12
_LONGEST = 2_500
_LONGEST_EXCUSE = 5
"""After more words than this, `I do not know` may be followed by a guess."""
_WORD = re.compile(r"(?<![\w'])[^\W\d_]{2,}(?:'[a-z]{1,2})?(?![\w'])")
# The words that lead up to an answer, and those after it that may change what it means.
_LEAD = (
    rf"(?:{THEREFORE}|is|are|be|get|gives?|has|with|under|by|to|type|kind|answer|solution|result|think|say"
    "|ist|lautet|typ|est|es|e|tipo|ar|er|jest|it's|its|yes|ja|oui)"
)
_QUALIFIER = r"where|with|for|if|when|given|provided|assuming|wobei|avec|donde|con|dove"
_NEGATION = re.compile(rf"\b(?:not|no|never|isn't|nicht|kein|pas|non|niet|inte|list|tuple|pair|{OR})\b")
_TROUBLE = re.compile(
    r"error|clash|contradict|infinite|impossible|can(?:not|'t)|fail|occurs|mismatch|conflict"
)
# No type has these signs, so they may part an answer from a label, a remark or another spelling of it.
_DIVIDERS = re.compile(
    r"==+>|<=|\|-|(?<![-=])>|=(?!>)|(?<!:):(?!:)|[|/#;{}]|\s-\s|\b\d+[-.) ]+(?:\w\))?|^\w\."
)
_TYPE_WORDS = ("List", "Tuple", "Pair", "Array", "Function", "Void", "Unit", "Text", "Type")


@record
class _Claim:
    """A part of the text that may be the answer.

    It `is_final` if the text announces it, as with `so` or `answer:`. It `is_aside` if it is about something
    other than what was asked.
    """

    text: str
    is_final: bool = False
    is_aside: bool = False


def mark_generously(judge: Judge, text: str, literal: Mark) -> Mark:
    """The mark of a text whose `literal` mark is neither correct nor left to review."""
    is_verdict = literal.verdict != MALFORMED and phrases.gives_a_verdict(text)
    if is_verdict and (judge.form or len(text) > _LONGEST):  # The reason for a `no` may well hold a type.
        return literal
    if len(text) > _LONGEST:
        return (
            for_review("doubt", "it is too long to search for an answer") if _WORD.search(text) else literal
        )
    reading = _Reading(judge, text)
    if is_verdict or (phrases.gives_up(reading.text) and len(reading.text.split()) <= _LONGEST_EXCUSE):
        return reading.doubt() or literal
    found = reading.mark(literal)
    if found.verdict == MALFORMED and any([c > "\x7f" and not c.isalnum() and c not in "λ×" for c in text]):
        return for_review("doubt", "it has a sign that could not be read")
    return found


class _Reading:
    """The search in one text. It `is_hedged` by an `or`, and `is_qualified` by a `where` or the like."""

    def __init__(self, judge: Judge, original: str) -> None:
        self.judge = judge
        self.original = original
        self.text = answers.unwrapped(original, judge.takes_code)
        self.is_hedged = self.is_qualified = False

    def mark(self, literal: Mark) -> Mark:
        whole = literal if self.text == self.original else self.judge.attempt(self.text)
        is_trusted = not self.judge.misreads_words or phrases.gives_a_verdict(self.text)
        if whole.verdict == CORRECT or (whole.verdict != MALFORMED and is_trusted):
            return whole
        claims = list(islice(self._claims(), 20 * _MOST_CLAIMS))
        settled, said = self._settle(claims), [claim.text for claim in claims[:_MOST_CLAIMS]]
        if settled and self.is_qualified:
            return for_review("doubt", "words after the answer may change what it means")
        if settled and (settled.verdict == CORRECT or settled.cause):
            return settled
        if doubt := self.doubt():
            return doubt
        is_a_type = whole.verdict != MALFORMED and re.search(r"->|\[", self.text)
        if settled and _TROUBLE.search(folded(self.text)) and not any(map(phrases.gives_a_verdict, said)):
            return for_review("doubt", "its words may say that there is no answer")
        if not settled and not is_a_type and self._is_in_words():
            return for_review("doubt", "it is in words that could not be read")
        if not settled and whole.feedback == self.judge.form and re.search(r"\w.*\w|\d", self.text):
            return for_review("doubt", "it is in a form that could not be read")
        return settled or (literal if whole.verdict == MALFORMED else whole)

    def doubt(self) -> Mark | None:
        """A mark for review, if some fragment of the text may be right."""
        fragments = dict.fromkeys(filter(None, map(str.strip, self._fragments())))
        if any(self._may_be_right(fragment) for fragment in islice(fragments, 3 * _MOST_CLAIMS)):
            return for_review("doubt", "it may hold a right answer, among other things")
        return None

    def _may_be_right(self, fragment: str) -> bool:
        """Whether it is right, or lacks only a context that may stand after it, as in `a -> a, Num a`."""
        verdict = self.judge.attempt(fragment).verdict
        rest = set(_WORD.findall(self.original.partition(fragment)[2])) - set(_WORD.findall(fragment))
        return verdict == CORRECT or (
            verdict == TOO_GENERAL and any([self.judge.is_constraint(word) for word in rest])
        )

    def _settle(self, claims: list[_Claim]) -> Mark | None:
        """The mark of the one claim that the text makes, if it makes just one."""
        if not claims or self.is_hedged:
            return None
        main = [claim for claim in claims if not claim.is_aside] or claims
        for chosen in ([claim for claim in claims if claim.is_final][-1:], main):
            if chosen and (found := self._read("\n".join([claim.text for claim in chosen]))):
                return found
        marks = [self._read(claim.text) for claim in main[:_MOST_CLAIMS]]
        is_agreed = len({found and (found.verdict, found.meaning) for found in marks}) == 1
        return marks[0] if is_agreed and len(main) <= _MOST_CLAIMS else None

    def _read(self, text: str) -> Mark | None:
        found = self.judge.attempt(text)
        is_a_word = (
            self._is_word(text.strip()) and self.judge.misreads_words and not phrases.gives_a_verdict(text)
        )
        return None if found.verdict == MALFORMED or is_a_word else found

    # Taking the text apart

    def _claims(self) -> Iterator[_Claim]:
        is_announced = False
        for sentence in self._sentences():
            words = folded(sentence).strip()
            self.is_hedged |= bool(re.match(rf"\W*(?:{OR})\b", words)) and not self.judge.takes_code
            sentence = re.split(rf"(?<=\S)[ ,;]+(?:\([^()]{{0,40}})?\b(?:{BECAUSE})\b", sentence)[0]
            rest = self._without_lead(sentence)
            is_final = is_announced or (rest != sentence and not self.judge.takes_code)
            rest = self._without_reason(rest).rstrip(
                " .,!?" if "->" in rest or " " in rest.strip() else " !?"
            )
            is_announced = not rest.strip() and words.endswith(":") and not self.judge.question.is_long
            if rest != sentence and self._is_word(rest) and self.judge.takes_code:
                continue
            is_echo = answers.after_echo(rest, self.judge.subject) is not None
            if is_echo or (rest.strip() and (phrases.gives_a_verdict(rest) or not self._is_prose(rest))):
                is_aside = not self.judge.takes_code and not is_echo and self.judge.is_aside(rest)
                yield _Claim(rest, (is_final and not is_aside and self.judge.is_single) or is_echo, is_aside)

    def _sentences(self) -> list[str]:
        if self.judge.takes_code:
            return self.text.split("\n")
        text = re.sub(
            r"\s*\n\s*(?=[-=]>|::|[)\],])|(?:(?<=[-=]>)|(?<=::)|(?<=[(\[,]))\s*\n\s*", " ", self.text
        )
        text = re.sub(r"\bforall\b[^.]*\.\s*", lambda binders: binders[0].rstrip(), text)
        return re.split(rf"\n|\. +(?=[^\W\d]{{2}})|[,;] *(?=(?:{THEREFORE}|{OR})\b)| (?=(?:or|oder)\b)", text)

    def _without_lead(self, sentence: str) -> str:
        """What follows `Solution:`, `I think that it is` and the like."""
        lead = re.match(r"\s*(?:[^\W\d_]+(?:'[a-z]+)?[ ,-]+)*?[^\W\d_]+ ?:(?![:=-])", sentence)
        if lead and self._strange(lead[0]) and (not self.judge.takes_code or lead[0].strip()[0].isupper()):
            return sentence if _NEGATION.search(folded(lead[0])) else sentence[lead.end() :].lstrip()
        run = re.match(r"\s*(?:[^\W\d_]+(?:'[a-z]+)?[ ,]+)+", sentence)
        ends = [
            w.end()
            for w in re.finditer(r"[\w']+", run[0] if run else "")
            if re.fullmatch(_LEAD, folded(w[0]))
        ]
        ends = [end for end in ends if not re.match(r"\s*(?:[-=]>|:=|=|~)", sentence[end:])]
        if (
            not ends
            or _NEGATION.search(folded(sentence[: ends[-1]]))
            or not self._strange(sentence[: ends[-1]])
        ):
            return sentence
        if self.judge.takes_code and not sentence.lstrip()[0].isupper():
            return sentence
        return re.sub(r"^[ ,]*(?:an? (?=[A-Z]))?", "", sentence[ends[-1] :])

    def _without_reason(self, sentence: str) -> str:
        """What stands before `because`, `where`, or words in brackets."""
        connectives = BECAUSE if self.judge.takes_code else f"{BECAUSE}|as|da|car|which|i\\.e|{_QUALIFIER}"
        for found in re.finditer(
            rf"(?:^|[ ,;]+)(?:({connectives})\b|(?:[(#–—-]|//) *(?=\w\w))", sentence, re.I
        ):
            reason = sentence[found.end() :]
            if found[1] and re.fullmatch(_QUALIFIER, found[1].lower()) and found.start():
                is_idle = re.search(r"\b(?:any|all|arbitrary|variables?|beliebig\w*)\b", reason)
                self.is_qualified |= not is_idle or bool(re.search(r"\b(?:class|instance|[A-Z]\w+)", reason))
            if (found[1] and reason.strip()) or len(self._strange(re.split(r"[()]|->", reason)[0])) > 1:
                return sentence[: found.start()]
        return sentence

    def _fragments(self) -> Iterator[str]:
        """The parts that may be an answer by themselves."""
        for sentence in self._sentences():
            yield sentence
            yield from [fragment.strip(".,;!? ") for fragment in self._between_words(sentence)]
            if not self.judge.takes_code and self.judge.is_single:
                yield from _between_signs(sentence)

    def _between_words(self, sentence: str) -> Iterator[str]:
        """The stretches between words, with and without a stray token at either end."""
        everything = sentence.split()
        for is_word, group in groupby(everything, lambda token: self._is_word(token.strip(".,:;!?()"))):
            if not is_word and (tokens := list(group)) != everything:
                yield from map(" ".join, (tokens, tokens[1:], tokens[:-1]))

    # Telling words from Haskell

    def _is_word(self, token: str) -> bool:
        return bool(_WORD.fullmatch(token)) and not self.judge.knows(token)

    def _strange(self, text: str) -> list[str]:
        return [word for word in _WORD.findall(text) if not self.judge.knows(word)]

    def _is_prose(self, text: str) -> bool:
        """Whether it has several words in a row, or words and nothing else."""
        if self.judge.takes_code:
            return not re.search(r"[=\\|λ]|->|^\s", text) and len(self._strange(text)) > 2
        if not re.search(r"[-=]>|[][=*:/{~]", text):
            return any([len(word) > 2 and word.islower() for word in self._strange(text)])
        runs = re.findall(r"[^\W\d_][\w']*(?:,? +[^\W\d_][\w']*)+", text)
        return any([len(self._strange(run)) > 1 for run in runs])

    def _is_in_words(self) -> bool:
        if any([self._is_prose(line) for line in self.text.split("\n")]):
            return True
        if self.judge.takes_code or re.search(r"[-=]>|[][=*,]|\b[a-z]\b", self.text):
            return False
        # A lone word that is close to the name of a type is a misspelling, and any other may be a verdict.
        stems = {name[:3] for name in (*self.judge.scope.scope.types.spellings(), *_TYPE_WORDS)}
        return any([len(word) > 2 and word[:3] not in stems for word in self._strange(self.text)])


def _between_signs(sentence: str) -> Iterator[str]:
    """The stretches between signs and commas, and the sentence without an article or a bracketed remark."""
    for part in _DIVIDERS.split(sentence.rstrip("?!")):
        yield from [part] if "=>" in part else answers.outermost(part, ",")
    yield re.sub(r"^\s*an? +(?=[A-Z])| \([A-Z[][^()]*\)\s*$", "", sentence)
