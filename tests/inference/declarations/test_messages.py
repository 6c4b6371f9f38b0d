"""What a faulty declaration is told, and where."""

import pytest

from thih import Limits, Workspace

WORKSPACE = Workspace()

ERRORS = [
    ("data T = T Maybe", "Maybe", "`Maybe` needs one more argument"),
    ("type T = [Either]", "Either", "`Either` needs two more arguments"),
    ("type T = Maybe Int Int", "Maybe Int Int", "`Maybe` takes one argument, but is given 2"),
    ("type T m a = m a -> m", "m", "`m` has no arguments here, but one argument elsewhere"),
    ("data T a = T a\ninstance Functor (T a)", "T a", "`T a` has one argument too many"),
    ("data T a = T (a a)", "a", "`a` would need an infinite kind: it is, in effect, applied to itself"),
    ("type T = Num -> Int", "Num", "`Num` is a class, but a type is expected here"),
    ("f :: [forall a. a]\nf = []", "forall a. a", "`forall a. a` is polymorphic, so it cannot stand here"),
    ("f :: _ -> Int\nf _ = 1", "_", "the wildcard `_` cannot stand in this type"),
    ("data T a where A :: [a]", "[a]", "the constructor `A` must build a `T`, but its result is `[a]`"),
    (
        "{-# LANGUAGE RoleAnnotations #-}\ntype role T phantom\ndata T a = T a",
        "phantom",
        "this parameter cannot be phantom: the constructors make it representational",
    ),
    (
        "{-# LANGUAGE DefaultSignatures #-}\nclass C a where { m :: a; default m :: [a]; m = undefined }",
        "m",
        "the default signature of `m` must have the method's type, `a`",
    ),
    (
        "{-# LANGUAGE TypeFamilies #-}\ndata family D a\ndata instance D [a] = A\ndata instance D [Int] = B",
        "D [Int]",
        "this instance for `D [Int]` overlaps the one for `D [a]`",
    ),
    ("data T = T a", "a", "the type variable `a` is not in scope"),
    ("type A = [B]\ntype B = A", "A", "the type synonym `A` is defined in terms of itself, through `B`"),
    (
        "class C a where op :: Int",
        "op :: Int",
        "the type of `op` is ambiguous: `a` is constrained, but does not occur in `Int`",
    ),
    (
        "data T a = T a deriving Eq\ninstance Ord (T a)",
        "Ord (T a)",
        "the instance `Ord (T a)` needs its superclass `Eq (T a)`, which needs `Eq a`",
    ),
    (
        "data U = U\ndata T = A | B [U] deriving Show",
        "Show",
        "cannot derive `Show` for `T`: the constructor `B` has a field of type `[U]`, "
        "and there is no instance `Show U`",
    ),
]


@pytest.mark.parametrize(("source", "place", "message"), ERRORS)
def test_error(source, place, message):
    (error,) = WORKSPACE.check(source).diagnostics
    assert error.message == message
    assert source[slice(*error.span)].removeprefix("(").startswith(place)


@pytest.mark.parametrize(
    ("source", "hint"),
    [
        ("type Pair = Int * Int", "the type of pairs is written `(a, b)`, not `a * b`"),
        ("data T = T int", "the name of a type starts with a capital letter, as in `Int`"),
        ("data T = T deriving Ord", "derive or write an `instance Eq T` too"),
        (
            "data T f = T (f Int) deriving Eq",
            "write the context out: `deriving instance Eq (f Int) => Eq (T f)`",
        ),
    ],
)
def test_hint(source, hint):
    (error,) = WORKSPACE.check(source).diagnostics
    assert hint in error.hints


@pytest.mark.parametrize(
    ("source", "codes"),
    [
        ("f :: Num (a -> b) => (a -> b) -> Int\nf _ = 1", ["suspicious-context"]),
        ("f :: Num [a] => a -> Int\nf _ = 1", ["suspicious-context"]),
        ("f :: Show [a] => a -> Int\nf _ = 1", []),
        ("instance Show (a -> b) where show _ = []\nf :: Show (a -> b) => a -> b -> Int\nf _ _ = 1", []),
        ("class C a where op :: a\ninstance C Int", ["missing-method"]),
        ("class C a where { op :: a; op = op }\ninstance C Int", []),
    ],
)
def test_warnings(source, codes):
    checked = WORKSPACE.check(source)
    assert (checked.status, [d.code for d in checked.diagnostics]) == ("ok", codes)


@pytest.mark.parametrize(
    "source",
    [
        "type KindOf (a :: k) = k",
        "data T (f :: forall k. k -> *)",
        "type family K a\ndata T (a :: K Int)",
        "type family F :: k\ntype instance F = Int\ntype instance F = Maybe",
        "class C (a :: [k])\ninstance C ('[] :: [Bool])\ninstance C ('[] :: [()])",
        "type F :: k\ntype family F where { F = Int; F = Maybe }",
        "class C k where m :: p (a :: k) -> Int",
    ],
)
def test_what_erased_kinds_cannot_say_is_unsupported(source):
    checked = WORKSPACE.check("{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}\n" + source)
    assert [d.code for d in checked.diagnostics] == ["unsupported"]


def test_independent_faults_are_all_found():
    source = "data T = A Maybe | B a | C Int\ntype S = S\ninstance Eq []\nf (C n) = n"
    checked = WORKSPACE.check(source)
    assert sorted(d.code for d in checked.diagnostics) == [
        "kind",
        "kind",
        "synonym-cycle",
        "unbound-type-variable",
    ]
    assert [str(binding) for binding in checked.bindings] == ["f :: T -> Int"]


@pytest.mark.parametrize(
    "source",
    [
        "type S0 a = (a, a)\n" + "".join(f"type S{n + 1} a = S{n} (S{n} a)\n" for n in range(40)),
        "type S0 = Int\n" + "".join(f"type S{n + 1} = (S{n}, S{n})\n" for n in range(80)),
        f"data D {' '.join(f'f{n}' for n in range(81))} = D "
        + " ".join(f"(f{n + 1} f{n} f{n})" for n in range(80)),
    ],
    ids=["squaring synonyms", "doubling synonyms", "doubling kinds"],
)
def test_exponential_declarations_meet_the_limit(source):
    checked = Workspace(limits=Limits(type_size=5_000)).check(source)
    assert [d.code for d in checked.diagnostics] == ["limit"]


def test_nested_synonyms_are_not_exponential():
    source = f"type S a = [a]\nf :: {'S (' * 60}a{')' * 60} -> Int\nf = length\ng x = f x"
    assert WORKSPACE.check(source).status == "ok"
