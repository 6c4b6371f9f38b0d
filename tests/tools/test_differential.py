"""The differential tester. A stand-in plays the judge, except in the last test."""

import shutil
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

from thih import Workspace
from tools.differential.__main__ import SOURCES, Campaign
from tools.differential.comparison import BOTH_ACCEPT, BOTH_REJECT, Case, Comparison
from tools.differential.departures import DEPARTURES, NEEDS_SIGNATURES, signatures_for_hugs
from tools.differential.equivalence import Equivalence
from tools.differential.generator import generate
from tools.differential.judges import JUDGES, Verdict
from tools.differential.mutation import mutate
from tools.differential.puzzles import puzzle
from tools.differential.shrinking import shrink

WORKSPACES = {dialect: Workspace(dialect) for dialect in ("ghc", "haskell98")}


class StandIn:
    dialect = "ghc"

    def __init__(self, verdict_for):
        self.verdict_for = verdict_for

    def ask(self, path, folder, names):
        return self.verdict_for(path.read_text())


@pytest.mark.parametrize("dialect", WORKSPACES)
def test_a_fair_share_of_generated_programs_is_valid(dialect):
    workspace = WORKSPACES[dialect]
    for write, setting in (generate, dialect), (puzzle, workspace):
        statuses = [workspace.check(write(Random(seed), setting)).status for seed in range(20)]
        assert set(statuses) == {"ok", "error"}
        assert statuses.count("ok") >= 6


def test_a_seed_decides_the_case():
    def case(seed):
        random = Random(seed)
        return mutate(generate(random, "ghc") + puzzle(random, WORKSPACES["ghc"]), random)

    assert case(1) == case(1) != case(2)


def test_mutants_differ_and_get_a_verdict():
    text = Path("examples/Tour.hs").read_text()
    mutants = {mutate(text, Random(seed)) for seed in range(40)} - {text}
    assert len(mutants) > 30
    assert {WORKSPACES["ghc"].check(mutant).status for mutant in mutants} == {"ok", "error"}


def test_shrinking_keeps_only_what_the_failure_needs():
    text = "f x = 1\n  where y = 2\ng = (needle + 3) * 4\nh = 5\n"
    assert shrink(text, lambda smaller: "needle" in smaller, 100).strip() == "needle"
    assert shrink(text, lambda smaller: True, 0) == text


@pytest.mark.parametrize(
    ("ours", "theirs", "same"),
    [
        ("(Ord a, Num b) => a -> b", "forall {p} {q}. (Num q, Eq p, Ord p) => p -> q", True),
        ("P String -> ShowS", "([Char], FilePath) -> [Char] -> String", True),
        ("F a ~ [b] => a -> [b]", "F a ~ [b] => a -> F a", True),
        ("a -> b -> a", "a -> b -> b", False),
        ("Eq a => a", "Ord a => a", False),
        ("Int", "Int ->", False),
    ],
)
def test_equivalence(ours, theirs, same):
    assert Equivalence(WORKSPACES["ghc"].check("type P a = (a, a)")).same(ours, theirs) == same


@pytest.mark.parametrize(
    ("text", "verdict", "kind", "is_failure"),
    [
        ("x = 'a'", Verdict("ok", types={"x": "Char"}), "both accept", False),
        ("x = 'a'", Verdict("ok", types={"x": "Int"}), "types differ", True),
        ("x = 'a'", Verdict("ok", types={"y": "Int"}), "we give no type, and no error", True),
        ("x = 'a'", Verdict("error", "parse error on ‘x’"), "we accept: parse error on", True),
        ("x = y", Verdict("ok"), "we reject: undefined-name", True),
        ("x = y", Verdict("error"), "both reject", False),
        ('{-# RULES "r" x = y #-}', Verdict("error", "RULE r"), "known: we do not check pragmas", False),
    ],
)
def test_outcomes(tmp_path, text, verdict, kind, is_failure):
    outcome = Comparison(StandIn(lambda _: verdict), tmp_path)(Case(text, tmp_path / "A.hs"))
    assert (outcome.kind, outcome.is_failure) == (kind, is_failure)


@pytest.mark.parametrize("kind", ["internal error", "we hang"])
def test_our_own_faults_fail_whatever_the_judge_says(tmp_path, monkeypatch, kind):
    def broken(*arguments, **options):
        while kind == "we hang":
            pass
        raise KeyError

    compare = Comparison(StandIn(lambda _: Verdict("error")), tmp_path)
    case = Case("x = y", tmp_path / "A.hs")
    assert compare(case) == BOTH_REJECT
    monkeypatch.setattr("thih.program.passes.infer_module", broken)
    monkeypatch.setattr("tools.differential.comparison.PATIENCE", 0.2)
    outcome = compare(case)
    assert (outcome.kind, outcome.is_failure) == (kind, True)


def test_a_campaign_prints_each_failure_shrunk(tmp_path, capsys):
    (tmp_path / "A.hs").write_text("a = 1\nb = 'b'\nc = 3\n")
    campaign = Campaign(StandIn(lambda text: Verdict("error" if "'b'" in text else "ok", "no")), tmp_path, 50)
    campaign.run([tmp_path], list(SOURCES), seed=0, count=0)
    assert campaign.failures == 1
    assert "we accept: no\nb = 'b'\n" in capsys.readouterr().out


def test_hugs_gets_only_the_signatures_that_it_needs():
    module = WORKSPACES["haskell98"].check("n = 1\nf :: Int -> Int\nf x = g x + n\ng x = f x\nh x = f x")
    assert signatures_for_hugs(module).split() == ["n", "::", "Int", "g", "::", "Int", "->", "Int"]


def test_each_departure_is_documented():
    page = " ".join(Path("docs/testing.md").read_text().lower().split())
    reasons = [NEEDS_SIGNATURES, *[each.reason for listed in DEPARTURES.values() for each in listed]]
    assert [reason for reason in reasons if reason.lower() not in page] == []


@pytest.mark.parametrize("name", JUDGES)
def test_with_the_real_judge(tmp_path, name):
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    with closing(JUDGES[name]()) as judge:
        compare = Comparison(judge, tmp_path)
        assert compare(Case("x <+> y = [x + y]\n", tmp_path / "A.hs")) == BOTH_ACCEPT
        assert compare(Case("x = not 'a'\n", tmp_path / "A.hs")) == BOTH_REJECT
        (tmp_path / "B.hs").write_text("x = 'a'\n")
        assert judge.ask(tmp_path / "B.hs", tmp_path, ["x"]).types == {"x": "Char"}
