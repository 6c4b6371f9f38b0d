"""A sheet from a seed. See Note [Frozen templates]."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from thih.grading.exercises import DIALECTS
from thih.grading.generator.randomness import Shuffle
from thih.grading.generator.templates import KEYS, POOLS, TOPICS
from thih.grading.tables import toml_string

DIFFICULTIES = ("easy", "medium", "hard")
DEFAULT_TOPICS = ("functions", "lists", "tuples", "classes", "typability")
MOST_EXERCISES = 1000


def generate(
    seed: int | str,
    *,
    count: int = 5,
    topics: Sequence[str] = DEFAULT_TOPICS,
    difficulty: str = "medium",
    dialect: str = "ghc",
    students: Sequence[str] = (),
) -> str:
    """The text of a sheet of `count` exercises, which take their topics in turn.

    Each of the `students` gets a variant of each exercise; adding students at the end changes no one
    else's. Variants repeat only once a topic has run out of them.
    """
    _validate(count, topics, difficulty, dialect, students)
    turns = [topics[n % len(topics)] for n in range(count)]
    families = {topic: family(topic, difficulty) for topic in turns}
    orders = {t: Shuffle(len(found), f"{t}:{difficulty}:{seed}") for t, found in families.items()}
    lines = ["version = 1", f"title = {toml_string(f'Exercises from seed {seed}')}", f'dialect = "{dialect}"']
    dealt: Counter[str] = Counter()
    for number, topic in enumerate(turns, 1):
        kind, questions = TOPICS[topic][0], families[topic]
        # Exercises of one topic start far apart in its order, so no student meets a question twice.
        start = dealt[topic] * max(len(questions) // turns.count(topic), 1)
        dealt[topic] += 1
        lines += ["", "[[exercise]]", f'id = "{number}"', f'kind = "{kind}"']
        if not students:
            lines += _keys(kind, questions[orders[topic][start]])
            continue
        lines.append("[exercise.variants]")
        for place, student in enumerate(students, start):
            keys = _keys(kind, questions[orders[topic][place]])
            lines.append(f"{toml_string(student)} = {{ {', '.join(keys)} }}")
    return "\n".join(lines) + "\n"


def family(topic: str, difficulty: str) -> list[str]:
    """Every question of a topic and difficulty."""
    _, *levels = TOPICS[topic]
    templates = levels[DIFFICULTIES.index(difficulty)]
    return list(dict.fromkeys([text for template in templates for text in _expansions(template)]))


def _expansions(template: str) -> list[str]:
    """Every text that a template, or a row of choices, stands for."""
    open_choices: list[tuple[list[str], list[str]]] = []
    finished: list[str] = []
    texts = [""]
    for piece in re.split("([«»¦])", f"«{template}»"):
        if piece == "«":
            open_choices.append((finished, texts))
            finished, texts = [], [""]
        elif piece == "¦":
            finished, texts = finished + texts, [""]
        elif piece == "»":
            endings = finished + texts
            finished, starts = open_choices.pop()
            texts = [start + ending for start in starts for ending in endings]
        else:
            endings = _expansions(POOLS[piece]) if piece in POOLS else [piece]
            texts = [start + ending for start in texts for ending in endings]
    return texts


def _keys(kind: str, question: str) -> list[str]:
    found = []
    for key, text in zip(KEYS[kind].split(), question.split(" ;; ")):
        items = [toml_string(item) for item in text.split(" ,, ")]
        found.append(f"{key} = [{', '.join(items)}]" if len(items) > 1 else f"{key} = {items[0]}")
    return found


def _validate(
    count: int, topics: Sequence[str], difficulty: str, dialect: str, students: Sequence[str]
) -> None:
    if not 1 <= count <= MOST_EXERCISES:
        raise ValueError(f"the number of exercises must be from 1 to {MOST_EXERCISES:,}")
    if isinstance(topics, str) or isinstance(students, str) or not topics:
        raise ValueError("topics and students are lists of strings, and there must be a topic")
    choices = [("difficulty", difficulty, DIFFICULTIES), ("dialect", dialect, DIALECTS)]
    for what, choice, known in [*choices, *[("topic", topic, tuple(TOPICS)) for topic in topics]]:
        if choice not in known:
            raise ValueError(f"there is no {what} `{choice}`; the choices are {', '.join(known)}")
    if repeated := [student for student, times in Counter(students).items() if times > 1]:
        raise ValueError(f"the student {repeated[0]} is listed twice")
