"""Answers that are given in words, in English and in the main European languages.

The patterns see a text in lower case, without accents, and with a space for each hyphen in a word.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

BECAUSE = (
    "because|since|due to|cause|bc|weil|denn|parce|puisque|porque|pues|ya que|perche|poiche|pois|omdat|want"
    "|eftersom|fordi|poniewaz|protoze|koska|mert|deoarece|потому|так как|γιατι"
)
THEREFORE = "so|thus|hence|therefore|then|also|daher|donc|entonces|por tanto|quindi|logo|dus|alltsa|wiec"
OR = "or|maybe|perhaps|actually|wait|unless|alternatively|oder|vielleicht|ou|oppure|eller|lub|nebo|или"

_SUBJECT = (
    r"(?:(?:i think|i believe|i guess|ghci? says)(?: that)?,? )?"
    r"(?:(?:it|they|this|that|there|(?:the |this |these )?"
    r"(?:expression|term|function|definition|program|context|types?|equations|system|constraints?))"
    r"(?:'s|s| is| are| has| have| gives)? |is |has |gives "
    r"|(?:(?:der ausdruck|der term|es|das|l'expression|le terme|il|elle|la expresion|l'espressione|het|det)"
    r" )?(?:ist|hat|est|es|e|esta|ar|er|jest|is|c'est) |ce )?(?:an? )?"
)
_RETRACTION = re.compile(r"\b(?:wait|i meant?|edit)\b")
# A reason may follow, but no second guess, and nothing that makes the words part of a type.
_REASON = (
    rf"(?: ?[,;:.!(–—](?![:=]| ?(?:{OR})\b).*| - .*| (?:{BECAUSE}|as|due|it|they|by|da|car|in|for)\b.*)?"
)
_CONTRACTIONS = {
    "can't": "cannot",
    "won't": "will not",
    "n't": " not",
    "doesnt": "does not",
    "cant": "cannot",
}
_SIGNS = {**dict.fromkeys("✓✔✅☑👍⊤", "yes"), **dict.fromkeys("✗✘❌👎", "no"), "⊥": "error"}


def folded(text: str) -> str:
    """The text in lower case and without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize(
        "NFD", text.lower().replace("ß", "ss").replace("ı", "i").replace("ł", "l")
    )
    return "".join([_SIGNS.get(c, c) for c in letters if unicodedata.category(c) != "Mn"])


def _phrase(*patterns: str) -> Callable[[str], bool]:
    """A test for a sentence that says one of these."""

    def says(text: str) -> bool:
        words = " ".join(folded(text).split()).strip("\"'*_`()•¡ ")
        if not (words[:1].isalpha() or words[:1] == "<") or re.match(
            r"(?:(?! - )[^,:;.!(]){0,20}[-=]>", words
        ):
            return False  # most types are spared the long pattern, and its compilation
        for short, long in _CONTRACTIONS.items():
            words = words.replace(short, long)
        words = re.sub(r"(?<=\w)[-_–—](?=\w)|(?<=\bill) - ", " ", words.replace("i'll", "ill"))
        sentence = f"{_SUBJECT}(?:{'|'.join(patterns)}){_REASON}"
        return bool(re.fullmatch(sentence, words)) and not _RETRACTION.search(words)

    return says


_YES = "yes|yep|sure|yeah|ja|jo|oui|si|sim|tak|ano|da|igen|kylla|evet|да|так|ναι"
_TRUE = "true|wahr|richtig|vrai|verdadero|cierto|vero|verdadeiro|waar|sant|prawda"
_PLAIN_NO = "no|nope|nein|non|nao|nee|nej|nei|nie|ne|nem|nu|ei|hayir|нет|ні|οχι"
_NO = f"{_PLAIN_NO}|n|false|f|falsch|faux|falso|onwaar|falskt|falsz"
# `no, type error` says that there is one, and `no type error` that there is none.
_NO_THEN = rf"(?:(?:{_PLAIN_NO})(?:[,.] ?| (?=not|ill|un|it )))?"
_NO_ERROR = "no (?:type ?|typing )?(?:errors?|mismatch|clash|problems?)"
_DOES_NOT = "(?:does|do|will|can|would) ?not"
_NOT = (
    "not|non|nicht|pas|n'est pas|no|no es|no esta|no son|non e|nao|nao e|niet|inte|ej|ikke|nie|nie jest"
    "|neni|nu e|ne sont pas|не"
)
_TYPABLE = (
    "(?:type?able|typed|well ?typed|type ?correct|(?:correctly|properly) typed|valid|well formed"
    "|typisierbar|typbar|(?:wohl|korrekt )?getypt|(?:wohl|korrekt )?typisiert|typkorrekt|gultig"
    "|bien typee?|(?:bien|bem|ben) tipa[dt][oa]|tipa[dt][oa]|tipe?able|tipificable|tip(?:izz)?abile|tipavel"
    "|valid[oae]|typeerbaar|(?:goed )?getypeerd|valtypa[dt]|veltypet|typowaln[eya]|типизируем[оа]?)"
)
_TYPE_ERROR = (
    "(?:type ?|typing |compiler? |compilation |compile time )?error|type (?:mismatch|clash)"
    "|(?:typ|typisierungs)?fehler|erreur(?: de typ(?:e|age))?|(?:error|erro) de (?:tipos?|tipado|tipagem)"
    "|erro|errore(?: di tipo)?|(?:type ?)?fout|typ ?fel|type ?fe[ij]l|blad(?: typ(?:u|ow|owania))?"
    "|typova chyba|tyyppivirhe|tipushiba|eroare de tip|ошибка(?: тип(?:а|ов|изации))?|σφαλμα τυπου"
)
_NO_TYPE = (
    "no (?:valid |such |possible |finite )?type(?: exists| at all| can be \\w+)?"
    "|kein(?:en)? (?:gultigen )?typ"
    "|(?:n'a )?(?:pas de|aucun) type|ne (?:se )?type pas"
    "|(?:no tiene|sin|non ha|nao tem|sem|nessun) (?:un )?tipo"
    "|(?:no|non|nao) (?:tipa|tipea|tipifica|compila)|(?:heeft )?geen type|(?:har )?ingen type?|saknar typ"
    "|(?:nie ma|brak) typu|nema typ|нет типа|не имеет типа|не типизируется"
    "|feltypa[dt]|otypbar|nietypowaln[eya]"
    "|mal typee?|mal tipa[dt][oa]|intipable|slecht getypeerd|falsch getypt|ungultig|invalid[oae]|ongeldig"
)
_COMPILER = (
    "(?:<interactive>:[\\d: ]+|\\S+\\.hs:[\\d: ]+)?(?:error:? (?:- )?)?(?:\\[ghc \\d+\\] )?(?:• )?"
    "(?:occurs check|could not match|cannot (?:construct|match|unify)|no instance for|ambiguous type"
    "|could not deduce|expect(?:ing|ed) (?:\\w+ (?:more|fewer) arg|a type|kind)"
    "|non type variable argument|type error in|unification would give).*"
)
_ILL_TYPED = "|".join(
    [
        f"(?:ill|un|mis|badly|wrongly|incorrectly|{_NOT}) ?{_TYPABLE}",
        *(_TYPE_ERROR, _NO_TYPE, _COMPILER),
        "ill formed|(?:invalid|ill ?typed?)(?: type| expression| term)?|no (?:most general|principal) type",
        "impossible|not possible|does not exist|none|ambiguous",
        "(?:infinite|recursive|circular) type|occurs? check(?: fails| error| failure)?"
        "|fails (?:to type ?check|the occurs check)",
        f"{_DOES_NOT} (?:type ?check|type|compile|have an? (?:valid )?type|be typed|be given a type|unify)",
    ]
)

says_ill_typed = _phrase(f"{_NO_THEN}(?:{_ILL_TYPED})", f"(?:{_PLAIN_NO})[.!]?$")
says_typable = _phrase(_TYPABLE, _NO_ERROR, "type ?checks|does type ?check|compiles|(?:has )?a type|ok")
says_yes = _phrase(
    rf"(?:{_YES})(?: (?!(?:{OR}|and no|no)\b)\w+\b.*)?",
    _TRUE,
    "y|t|holds|does|is|entails|entailed|follows|provable|derivable|correct",
)
says_no = _phrase(
    _NO, "not(?: entailed| provable| derivable| an instance)?|does not(?: hold| follow| entail(?: it)?)?"
)
says_ill_kinded = _phrase(
    "(?:ill|not well|badly) ?kinded|kind ?(?:error|mismatch|fehler)|no kind",
    _ILL_TYPED,
    f"(?:{_PLAIN_NO})[.!]?$",
)
says_nothing = _phrase(
    "id|nullsubst|(?:the )?(?:empty|identity|trivial)(?: substitution| context| set)?",
    "no constraints|nothing is left|leer|vide|vacio|vuoto|leeg|ε",
)
says_failure = _phrase(
    f"{_NO_THEN}(?:{_ILL_TYPED})",
    f"(?![nf] ?:)(?:{_NO})",  # `f : Int` binds a variable.
    "nothing|(?:unification )?(?:fails?|failed)|failure|(?:constructor |symbol )?clash|mismatch|echec|falla",
    f"(?:un|in|{_NOT}) ?(?:unifiables?|satisfiable|solvable|unifizierbar|losbar|unificables?|unificabil[ei]"
    "|unifican?|unificave(?:l|is)|unificeerbaar|unifierbara?)",
    "(?:no|kein|keine|pas d[e']|aucun|no hay|no existe|nessun|geen|ingen) ?(?:most general )?"
    "(?:unifi(?:er|kator|cateur|cador|catore)|mgu|solution|losung|solucion|substitution|instance.*)"
    "(?: exists)?",
    f"{_DOES_NOT} (?:unify|be unified|hold|be satisfied|be solved)",
    r"[\w']+ occurs in\b.*",
)
says_none = _phrase(
    "(?:none|nothing|keine[rs]?|aucune?|ningun[oa]|nessuno|nenhum|geen|ingen)(?: of (?:them|these))?"
)
gives_up = _phrase(
    "(?:sorry,? )?(?:i )?(?:have )?(?:no (?:idea|clue|answer|time)|(?:do not|dont) (?:know|remember))",
    "dunno|idk|pass|skip|skipped|n/a$|not sure"
    "|keine ahnung|weiss nicht|je ne sais pas|no se|non so|geen idee",
)


def yes_or_no(text: str) -> bool | None:
    """What the words answer to "does it have a type?", if anything."""
    if says_yes(text) or says_typable(text):
        return True
    return False if says_no(text) or says_ill_typed(text) else None


def gives_a_verdict(text: str) -> bool:
    """Whether the words are an answer to some kind of question."""
    return any(
        says(text) for says in (says_yes, says_no, says_failure, says_ill_kinded, says_typable, says_nothing)
    )
