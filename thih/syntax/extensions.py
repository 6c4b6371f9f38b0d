"""The language extensions of GHC 9.0: which we have, which change nothing for us, and which we lack."""

from __future__ import annotations


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_STANDARD = _names("DatatypeContexts ImplicitPrelude MonomorphismRestriction")
_ADDED_IN_2010 = _names("DoAndIfThenElse EmptyDataDecls ForeignFunctionInterface PatternGuards")
_DROPPED_IN_2010 = _names("NPlusKPatterns NondecreasingIndentation")
_WITHOUT_PRAGMA = _names("""
    BangPatterns BinaryLiterals ConstrainedClassMethods DeriveFoldable DeriveFunctor DeriveTraversable
    EmptyCase ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances GeneralizedNewtypeDeriving
    ImportQualifiedPost InstanceSigs KindSignatures MultiParamTypeClasses NamedFieldPuns NumericUnderscores
    PostfixOperators ScopedTypeVariables StandaloneDeriving TupleSections TypeOperators TypeSynonymInstances
""")

REPORT_SYNTAX = "Haskell98"
"""Among the extensions of the `haskell98` dialect, and of no other: it marks where Hugs and GHC differ."""

DIALECTS = {
    "ghc": _STANDARD | _ADDED_IN_2010 | _WITHOUT_PRAGMA,
    "haskell98": _STANDARD | _DROPPED_IN_2010 | {"DoAndIfThenElse", "EmptyDataDecls", REPORT_SYNTAX},
}

SUPPORTED = (_STANDARD | _ADDED_IN_2010 | _DROPPED_IN_2010 | _WITHOUT_PRAGMA) | _names("""
    AllowAmbiguousTypes BlockArguments EmptyDataDeriving ExistentialQuantification FunctionalDependencies
    InstanceChains LambdaCase MonoLocalBinds MultiWayIf NullaryTypeClasses OverlappingInstances
    OverloadedStrings RecordWildCards TypeFamilies UndecidableInstances UnicodeSyntax
""")

# These do nothing, or only matter to code that we call unsupported where we meet it.
HARMLESS = _names("""
    AutoDeriveTypeable CApiFFI CUSKs DeriveDataTypeable DeriveGeneric DeriveLift GHCForeignImportPrim
    InterruptibleFFI JavaScriptFFI MonadFailDesugaring MonoPatBinds RelaxedPolyRec Safe StarIsType
    TraditionalRecordSyntax Trustworthy UnliftedFFITypes Unsafe
""")

LACKING = _names("""
    AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows CPP ConstraintKinds
    DataKinds DefaultSignatures DeriveAnyClass DerivingStrategies DerivingVia DisambiguateRecordFields DoRec
    DuplicateRecordFields ExtendedDefaultRules GADTSyntax GADTs HexFloatLiterals ImplicitParams
    ImpredicativeTypes IncoherentInstances LexicalNegation LiberalTypeSynonyms LinearTypes MagicHash
    MonadComprehensions NamedWildCards NegativeLiterals NumDecimals OverloadedLabels OverloadedLists
    PackageImports ParallelArrays ParallelListComp PartialTypeSignatures PatternSynonyms PolyKinds
    PolymorphicComponents QualifiedDo QuantifiedConstraints QuasiQuotes Rank2Types RankNTypes
    RebindableSyntax RecursiveDo RelaxedLayout RoleAnnotations StandaloneKindSignatures StaticPointers Strict
    StrictData TemplateHaskell TemplateHaskellQuotes TransformListComp TypeApplications
    TypeFamilyDependencies TypeInType UnboxedSums UnboxedTuples UndecidableSuperClasses UnliftedNewtypes
    ViewPatterns
""")

_ALWAYS_ON = _names("StarIsType TraditionalRecordSyntax")
_WITHOUT_NEGATION = _names("Safe Trustworthy Unsafe")
_SPELLINGS = {
    "GeneralisedNewtypeDeriving": "GeneralizedNewtypeDeriving",
    "PatternSignatures": "ScopedTypeVariables",
    "RecordPuns": "NamedFieldPuns",
}
_EDITIONS = {
    "Haskell98": (_DROPPED_IN_2010, _ADDED_IN_2010),
    "Haskell2010": (_ADDED_IN_2010, _DROPPED_IN_2010),
}
_IMPLIED = {
    "DeriveTraversable": "DeriveFoldable DeriveFunctor",
    "ExistentialQuantification": "ExplicitForAll",
    "FlexibleInstances": "TypeSynonymInstances",
    "FunctionalDependencies": "MultiParamTypeClasses",
    "InstanceChains": "FlexibleContexts FlexibleInstances FunctionalDependencies KindSignatures "
    "TypeOperators UndecidableInstances",
    "MultiParamTypeClasses": "ConstrainedClassMethods",
    "ScopedTypeVariables": "ExplicitForAll",
    "TypeFamilies": "ExplicitNamespaces KindSignatures MonoLocalBinds",
    "TypeOperators": "ExplicitNamespaces",
}

KNOWN = SUPPORTED | HARMLESS | LACKING | {*_SPELLINGS, *_EDITIONS}


def is_known(name: str) -> bool:
    """Whether GHC, or we, would take this name in a `LANGUAGE` pragma."""
    negated = name.removeprefix("No")
    return name in KNOWN or (negated in KNOWN and negated not in _WITHOUT_NEGATION | set(_EDITIONS))


def is_lacking(name: str) -> bool:
    return name in LACKING or (name.startswith("No") and name[2:] in _ALWAYS_ON)


def switch(extensions: frozenset[str], name: str) -> frozenset[str]:
    """The extensions after a pragma with a known name. As in GHC, a `No` form undoes no implication."""
    if name in _EDITIONS:
        added, dropped = _EDITIONS[name]
        return (extensions | added) - dropped
    if name not in KNOWN:
        return extensions - {_SPELLINGS.get(name[2:], name[2:])}
    name = _SPELLINGS.get(name, name)
    for implied in _IMPLIED.get(name, "").split():
        extensions = switch(extensions, implied)
    return extensions | {name}
