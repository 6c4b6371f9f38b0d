"""Verdicts on altered principal types, against those that follow from what one GHCi accepts."""

import random
import re
import shutil
import subprocess

import pytest

from thih.grading.exercises import Question
from thih.grading.generator.generating import DIFFICULTIES, family
from thih.grading.marking import Marker

EXPRESSIONS = [
    "(== [])",
    "traverse print",
    r"\x -> show (x, [x])",
    r"\x y -> x ^ 2 + fromIntegral y",
    r"\x -> truncate (x / 2)",
    "foldMap Just",
    r"\m -> sequence [m, m] >>= return . sum",
    "(<*>) (+)",
    r"\f -> compare (f 'a') (f 'b')",
]
TYPES = ["Int", "Char", "Double", "String", "[a]", "(a -> b)", "(Maybe z)", "(a, Int)", "a", "b", "z"]
CONSTRUCTORS = ["[]", "Maybe", "IO", "((->) r)", "(Either e)", "((,) String)", "((,) Int)", "g"]
CLASSES = ["Eq", "Ord", "Show", "Num", "Real", "Integral", "Fractional", "RealFrac", "Enum", "Monoid"]
HIGHER_CLASSES = ["Functor", "Applicative", "Monad", "Foldable", "Traversable"]


def altered(principal, rng):
    written, _, body = principal.rpartition(" => ")
    context = [p for p in written.removeprefix("(").removesuffix(")").split(", ") if p]
    for _ in range(rng.choice([1, 1, 2])):
        variable = rng.choice(re.findall(r"\b[a-z]\b", body) or ["a"])
        is_higher = variable in "fmtg"
        step = rng.randrange(7)
        if step < 2:
            replacement = rng.choice(CONSTRUCTORS if is_higher else TYPES)
            body = re.sub(rf"\b{variable}\b", replacement, body)
            context = [re.sub(rf"\b{variable}\b", replacement, p) for p in context]
            if step:
                context = [p for p in context if not p.endswith(f" {replacement}")]
        elif step == 2 and (names := list(re.finditer(r"\b\w+\b", body))):
            name = rng.choice(names)
            body = body[: name.start()] + rng.choice("abz") + body[name.end() :]
        elif step < 5 and context:
            dropped = context.pop(rng.randrange(len(context)))
            name, _, subject = dropped.partition(" ")
            if step == 4:
                context.append(
                    f"{rng.choice(HIGHER_CLASSES if name in HIGHER_CLASSES else CLASSES)} {subject}"
                )
        else:
            subject = f"[{variable}]" if step == 5 and not is_higher and rng.random() < 0.3 else variable
            context.append(f"{rng.choice(HIGHER_CLASSES if is_higher else CLASSES)} {subject}")
    rng.shuffle(context)
    return f"({', '.join(context)}) => {body}" if context else body


def ask_ghci(commands):
    """Whether each command succeeds."""
    script = "".join(f'{command}\nputStrLn "@"\n' for command in commands)
    flags = [
        "-v0",
        "-w",
        "-ignore-dot-ghci",
        "-XFlexibleContexts",
        "-XExplicitForAll",
        "-XNoExtendedDefaultRules",
    ]
    done = subprocess.run(["ghci", *flags], input=script, capture_output=True, text=True, timeout=600)
    return ["::" in reply for reply in done.stdout.split("@\n")[: len(commands)]]


def disagreements(expressions, answers_each, seed):
    rng, marker = random.Random(seed), Marker()
    pool = [e for topic in ("lists", "classes", "monads") for d in DIFFICULTIES for e in family(topic, d)]
    cases, commands = [], []
    for expression in EXPRESSIONS + rng.sample(pool, expressions):
        question = Question("type", expression=expression)
        principal = marker.mark(question, "").principal
        for answer in dict.fromkeys([principal, *[altered(principal, rng) for _ in range(answers_each)]]):
            cases.append((expression, answer, marker.mark(question, answer).verdict))
            variables = " ".join(dict.fromkeys(re.findall(r"\b[a-z]\w*", answer)))
            commands += [
                f":kind forall {variables}. {answer}",
                f":type ({expression}) :: {answer}",
                f":type (undefined :: {answer}) :: {principal}",
            ]
    replies = ask_ghci(commands)
    found = []
    for index, (expression, answer, verdict) in enumerate(cases):
        is_kinded, is_valid, is_general = replies[3 * index : 3 * index + 3]
        expected = [["wrong", "too-general"], ["too-specific", "correct"]][is_valid][is_general]
        if verdict != (expected if is_kinded else "malformed"):
            found.append((expression, answer, verdict, expected, is_kinded))
    return found, [verdict for _, _, verdict in cases]


@pytest.mark.skipif(not shutil.which("ghci"), reason="needs GHC")
def test_verdicts_follow_from_what_ghc_accepts():
    found, verdicts = disagreements(expressions=12, answers_each=12, seed=1)
    assert found == []
    assert set(verdicts) >= {"correct", "too-specific", "too-general", "wrong"}
