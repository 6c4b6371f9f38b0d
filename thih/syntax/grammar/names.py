"""Names, as they are written before their arguments and between them."""

from __future__ import annotations

from thih.syntax.grammar.combinators import choice, name, token
from thih.syntax.grammar.parsy import Parser

VARIABLE_SYMBOLS = ("varsym", "-", "qvarsym")
CONSTRUCTOR_SYMBOLS = ("consym", "qconsym")
SYMBOLS = VARIABLE_SYMBOLS + CONSTRUCTOR_SYMBOLS


def _prefix(description: str, identifiers: tuple[str, ...], symbols: tuple[str, ...]) -> Parser:
    enclosed = token("(") >> name("an operator", *symbols) << token(")")
    return choice({"(": enclosed}, name(description, *identifiers))


variable = _prefix("a variable", ("varid",), ("varsym", "-"))
constructor = _prefix("a constructor", ("conid",), ("consym",))
qualified_variable = _prefix("a variable", ("varid", "qvarid"), VARIABLE_SYMBOLS)
any_constructor = _prefix("a constructor", ("conid", "qconid"), CONSTRUCTOR_SYMBOLS)
any_name = _prefix("a name", ("varid", "qvarid", "conid", "qconid"), SYMBOLS)
module_name = name("a module name", "conid", "qconid")
operator = choice(
    {"`": token("`") >> name("a name", "varid", "conid") << token("`")},
    name("an operator", "varsym", "-", "consym"),
)
