"""The language extensions of GHC 9.0: which we have, which change nothing for us, and which we lack."""

from __future__ import annotations


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_STANDARD = _names(
    "DatatypeContexts ImplicitPrelude MonomorphismRestriction StarIsType TraditionalRecordSyntax"
)
_ADDED_IN_2010 = _names("DoAndIfThenElse EmptyDataDecls ForeignFunctionInterface PatternGuards")
_DROPPED_IN_2010 = _names("NPlusKPatterns NondecreasingIndentation")
_WITHOUT_PRAGMA = _names("""
    BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds DeriveDataTypeable DeriveFoldable
    DeriveFunctor DeriveGeneric DeriveTraversable EmptyCase EmptyDataDeriving ExistentialQuantification
    ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances GADTSyntax GeneralizedNewtypeDeriving
    HexFloatLiterals ImportQualifiedPost InstanceSigs KindSignatures MultiParamTypeClasses NamedFieldPuns
    NumericUnderscores PostfixOperators RankNTypes ScopedTypeVariables StandaloneDeriving
    StandaloneKindSignatures TupleSections TypeApplications TypeOperators TypeSynonymInstances
""")
_GHC2021 = _ADDED_IN_2010 | _WITHOUT_PRAGMA | _names("DeriveLift NamedWildCards PolyKinds")
_GHC2024 = _GHC2021 | _names("""
    DataKinds DerivingStrategies DisambiguateRecordFields GADTs LambdaCase MonoLocalBinds RoleAnnotations
""")

REPORT_SYNTAX = "Haskell98"
"""Among the extensions of the `haskell98` dialect, and of no other: it marks where Hugs and GHC differ."""

DIALECTS = {
    "ghc": _STANDARD | _ADDED_IN_2010 | _WITHOUT_PRAGMA,
    "haskell98": _STANDARD | _DROPPED_IN_2010 | {"DoAndIfThenElse", "EmptyDataDecls", REPORT_SYNTAX},
}

SUPPORTED = (_STANDARD | _DROPPED_IN_2010 | _GHC2024) | _names("""
    AllowAmbiguousTypes BlockArguments CUSKs DefaultSignatures DeriveAnyClass ExtendedDefaultRules
    FunctionalDependencies IncoherentInstances InstanceChains MultiWayIf NullaryTypeClasses
    OverlappingInstances OverloadedStrings RecordWildCards Strict StrictData TypeFamilies UndecidableInstances
    PatternSynonyms RebindableSyntax UnicodeSyntax ViewPatterns
""")

# These do nothing, or only matter to code that we call unsupported where we meet it.
HARMLESS = _names("""
    AutoDeriveTypeable CApiFFI GHCForeignImportPrim InterruptibleFFI JavaScriptFFI MonadFailDesugaring
    MonoPatBinds RelaxedPolyRec Safe Trustworthy UnliftedFFITypes Unsafe
""")

LACKING = _names("""
    AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows CPP DerivingVia DoRec
    DuplicateRecordFields ImplicitParams ImpredicativeTypes LexicalNegation LiberalTypeSynonyms LinearTypes
    MagicHash MonadComprehensions NegativeLiterals NumDecimals OverloadedLabels OverloadedLists PackageImports
    ParallelArrays ParallelListComp PartialTypeSignatures QualifiedDo QuantifiedConstraints
    QuasiQuotes RecursiveDo RelaxedLayout StaticPointers TemplateHaskell
    TemplateHaskellQuotes TransformListComp TypeFamilyDependencies TypeInType UnboxedSums UnboxedTuples
    UndecidableSuperClasses UnliftedNewtypes
""")

_WITHOUT_NEGATION = _names("Safe Trustworthy Unsafe")
_SPELLINGS = {
    "GeneralisedNewtypeDeriving": "GeneralizedNewtypeDeriving",
    "PatternSignatures": "ScopedTypeVariables",
    "PolymorphicComponents": "RankNTypes",
    "Rank2Types": "RankNTypes",
    "RecordPuns": "NamedFieldPuns",
}
EDITIONS = {
    "GHC2021": (_GHC2021, _DROPPED_IN_2010 | {"DatatypeContexts"}),
    "GHC2024": (_GHC2024, _DROPPED_IN_2010 | {"DatatypeContexts"}),
    "Haskell98": (_DROPPED_IN_2010, _ADDED_IN_2010),
    "Haskell2010": (_ADDED_IN_2010, _DROPPED_IN_2010),
}
_IMPLIED = {
    "DeriveTraversable": "DeriveFoldable DeriveFunctor",
    "ExistentialQuantification": "ExplicitForAll",
    "FlexibleInstances": "TypeSynonymInstances",
    "FunctionalDependencies": "MultiParamTypeClasses",
    "GADTs": "GADTSyntax MonoLocalBinds",
    "InstanceChains": "FlexibleContexts FlexibleInstances FunctionalDependencies KindSignatures "
    "TypeOperators UndecidableInstances",
    "MultiParamTypeClasses": "ConstrainedClassMethods",
    "PolyKinds": "KindSignatures",
    "RankNTypes": "ExplicitForAll",
    "RebindableSyntax": "NoImplicitPrelude",
    "RecordWildCards": "DisambiguateRecordFields",
    "StandaloneKindSignatures": "NoCUSKs",
    "Strict": "StrictData",
    "ScopedTypeVariables": "ExplicitForAll",
    "TypeFamilies": "ExplicitNamespaces KindSignatures MonoLocalBinds",
    "TypeOperators": "ExplicitNamespaces",
}

KNOWN = SUPPORTED | HARMLESS | LACKING | {*_SPELLINGS, *EDITIONS}


def is_known(name: str) -> bool:
    """Whether GHC, or we, would take this name in a `LANGUAGE` pragma."""
    negated = name.removeprefix("No")
    return name in KNOWN or (negated in KNOWN and negated not in _WITHOUT_NEGATION | set(EDITIONS))


def is_lacking(name: str) -> bool:
    return name in LACKING


def switch(extensions: frozenset[str], name: str) -> frozenset[str]:
    """The extensions after a pragma with a known name. As in GHC, a `No` form undoes no implication."""
    if name in EDITIONS:
        added, dropped = EDITIONS[name]
        return (extensions | added) - dropped
    if name not in KNOWN:
        return extensions - {_SPELLINGS.get(name[2:], name[2:])}
    name = _SPELLINGS.get(name, name)
    for implied in _IMPLIED.get(name, "").split():
        extensions = switch(extensions, implied)
    return extensions | {name}
