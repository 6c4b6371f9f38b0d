"""Any text as ASCII that LaTeX prints as that text."""

import unicodedata

_SPECIAL = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{c}{{}}" for c in "-<>,!?"},  # no ligatures
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    "[": "{[}",
    "*": "{*}",
    "ß": r"\ss{}",
    **{c: f"\\{name}{{}}" for c, name in zip("æÆøØłŁœŒ", ("ae", "AE", "o", "O", "l", "L", "oe", "OE"))},
}
_MATHEMATICS_NAMES = """
    alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
    varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
    to gets Rightarrow forall circ times div leq geq neq equiv wedge vee neg in oplus otimes star vdash
"""
_MATHEMATICS = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ→←⇒∀∘×÷≤≥≠≡∧∨¬∈⊕⊗★⊢", _MATHEMATICS_NAMES.split()))
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)


def escape(text: str) -> str:
    """A character that the standard fonts lack is shown by its number."""
    return "".join([_character(c) for c in text])


def _character(c: str) -> str:
    if c in _SPECIAL or " " <= c <= "~":
        return _SPECIAL.get(c, c)
    if c in _MATHEMATICS:
        return f"$\\{_MATHEMATICS[c]}$"
    parts = unicodedata.normalize("NFD", c)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{\\scriptsize<U+{ord(c):04X}>}}"
