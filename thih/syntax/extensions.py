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
    AllowAmbiguousTypes BlockArguments CPP CUSKs DefaultSignatures DeriveAnyClass DerivingVia
    ExtendedDefaultRules FunctionalDependencies IncoherentInstances InstanceChains MonadComprehensions
    MultiWayIf NegativeLiterals NullaryTypeClasses NumDecimals OverlappingInstances OverloadedLists
    OverloadedStrings PackageImports ParallelListComp PartialTypeSignatures PatternSynonyms RebindableSyntax
    RecordWildCards RecursiveDo Strict StrictData TemplateHaskell TypeFamilies TypeInType UndecidableInstances
    UnicodeSyntax ViewPatterns
""")

# These do nothing, or only matter to code that we call unsupported where we meet it.
HARMLESS = _names("""
    AutoDeriveTypeable CApiFFI GHCForeignImportPrim InterruptibleFFI JavaScriptFFI MonadFailDesugaring
    MonoPatBinds RelaxedPolyRec Safe Trustworthy UnliftedFFITypes Unsafe
""")

# A module is unsupported if it uses one of these: see `lacking`.
LACKING = _names("""
    AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows DuplicateRecordFields
    ImplicitParams ImpredicativeTypes LexicalNegation LiberalTypeSynonyms LinearTypes MagicHash
    OverloadedLabels ParallelArrays QualifiedDo QuantifiedConstraints QuasiQuotes RelaxedLayout StaticPointers
    TemplateHaskellQuotes TransformListComp TypeFamilyDependencies UnboxedSums UnboxedTuples
    UndecidableSuperClasses UnliftedNewtypes
""")

NEEDED_MODULES = {
    "DerivingVia": ("Data.Coerce",),
    "MonadComprehensions": ("Control.Monad", "Control.Monad.Zip"),
    "OverloadedLists": ("GHC.Exts",),
    "RecursiveDo": ("Control.Monad.Fix",),
}
"""The library modules that an extension's syntax stands on, whether or not a program imports them."""

_WITHOUT_NEGATION = _names("Safe Trustworthy Unsafe")
_SPELLINGS = {
    "DoRec": "RecursiveDo",
    "GeneralisedNewtypeDeriving": "GeneralizedNewtypeDeriving",
    "PatternSignatures": "ScopedTypeVariables",
    "PolymorphicComponents": "RankNTypes",
    "Rank2Types": "RankNTypes",
    "RecordPuns": "NamedFieldPuns",
}
EDITIONS = {
    "GHC2021": (_GHC2021, _DROPPED_IN_2010 | {"DatatypeContexts"}),
    "GHC2024": (_GHC2024, _DROPPED_IN_2010 | {"DatatypeContexts"}),
    "Haskell98": (_DROPPED_IN_2010 | {"CUSKs"}, _ADDED_IN_2010),
    "Haskell2010": (_ADDED_IN_2010 | {"CUSKs"}, _DROPPED_IN_2010),
}
_IMPLIED = {
    "DeriveTraversable": "DeriveFoldable DeriveFunctor",
    "DerivingVia": "DerivingStrategies",
    "DuplicateRecordFields": "DisambiguateRecordFields",
    "ExistentialQuantification": "ExplicitForAll",
    "FlexibleInstances": "TypeSynonymInstances",
    "FunctionalDependencies": "MultiParamTypeClasses",
    "GADTs": "GADTSyntax MonoLocalBinds",
    "ImpredicativeTypes": "RankNTypes",
    "InstanceChains": "FlexibleContexts FlexibleInstances FunctionalDependencies KindSignatures "
    "TypeOperators UndecidableInstances",
    "LiberalTypeSynonyms": "ExplicitForAll",
    "MultiParamTypeClasses": "ConstrainedClassMethods",
    "ParallelArrays": "ParallelListComp",
    "PolyKinds": "KindSignatures",
    "QuantifiedConstraints": "ExplicitForAll",
    "RankNTypes": "ExplicitForAll",
    "RebindableSyntax": "NoImplicitPrelude",
    "RecordWildCards": "DisambiguateRecordFields",
    "StandaloneKindSignatures": "NoCUSKs",
    "Strict": "StrictData",
    "ScopedTypeVariables": "ExplicitForAll",
    "TemplateHaskell": "TemplateHaskellQuotes",
    "TypeFamilies": "ExplicitNamespaces KindSignatures MonoLocalBinds",
    "TypeFamilyDependencies": "TypeFamilies",
    "TypeInType": "DataKinds PolyKinds",
    "TypeOperators": "ExplicitNamespaces",
}

KNOWN = SUPPORTED | HARMLESS | LACKING | {*_SPELLINGS, *EDITIONS}


def is_known(name: str) -> bool:
    """Whether GHC, or we, would take this name in a `LANGUAGE` pragma."""
    negated = name.removeprefix("No")
    return name in KNOWN or (negated in KNOWN and negated not in _WITHOUT_NEGATION | set(EDITIONS))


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
