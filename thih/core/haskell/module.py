"""A specialized program as one module, which takes only primitive types and operations from `base`."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core import language as core
from thih.core.haskell.annotations import WILDCARD, Annotations
from thih.core.haskell.primitives import TYPES, definition_of, modules_of
from thih.core.haskell.records import dictionaries_as_data
from thih.core.haskell.spelling import Speller
from thih.core.language import Binding, Program
from thih.core.printing.layout import ATOM, CALL, TOP, Doc, bracket, nest, row
from thih.core.printing.printer import Fixity, Printer, T
from thih.core.spelling import shown
from thih.record import replace
from thih.types.entities import Constructor, DataType
from thih.types.kinds import CONSTRAINT, NAT, STAR, KAp, KCon, Kfun, Kind
from thih.types.names import ARITHMETIC, demoted_name
from thih.types.printing import ARGUMENT, OPERAND, Namer
from thih.types.standard import IO, STRING, as_function, fns
from thih.types.subst import apply, pairing
from thih.types.terms import (
    EQUALITY,
    Pred,
    TFam,
    TForall,
    Type,
    applied,
    is_monotype,
    mapped,
    spine,
    subterms,
)

_SHARED_TYPES = ("Bool", "Char", "Double", "Float", "IO", "Int", "Integer", "String")
_SHARED = {f"Prelude.{name}": name for name in (*_SHARED_TYPES, "False", "True")}

_EXTENSIONS = """BangPatterns DataKinds EmptyCase ExistentialQuantification PartialTypeSignatures PolyKinds
    RankNTypes ScopedTypeVariables TypeOperators ViewPatterns"""
_FOR_EQUALITIES = "AllowAmbiguousTypes GADTs TypeFamilies NoMonoLocalBinds NoStarIsType UndecidableInstances"

_KINDS = {
    STAR.name: "Data.Kind.Type",
    NAT.name: "GHC.TypeLits.Nat",
    **{name: name for name in ("Data.Kind.Constraint", "GHC.TypeLits.Nat", "GHC.TypeLits.Symbol")},
}
"""They are GHC's own, also where they stand as types."""

_COMPUTED = {
    **{ARITHMETIC + symbol: f"({ARITHMETIC}{symbol})" for symbol in ("+", "*", "-", "^", "<=?")},
    **{ARITHMETIC + word: ARITHMETIC + word for word in ("Div", "Mod", "Log2")},
}
"""No equations say what these families are at literals, so they stand for GHC's own."""

_FIXITIES: dict[str, Fixity] = {
    "Prelude..": ("right", 9),
    "Prelude.++": ("right", 5),
    "Prelude.&&": ("right", 3),
    "Prelude.||": ("right", 2),
    "Prelude.$": ("right", 0),
}
"""These spare the most brackets. Other operators are left without a fixity, and are always bracketed."""


def to_haskell(program: Program, entries: Sequence[str]) -> str:
    """GHC can run it if an entry is the action `main`, or the only entry is an action."""
    return _ModulePrinter(dictionaries_as_data(program), entries).module()


class _ModulePrinter(Printer):
    def __init__(self, program: Program, entries: Sequence[str]) -> None:
        super().__init__(program)
        self._entries = entries
        actions = [name for name in entries if spine(program.bindings[name].type)[0] == IO]
        mains = [name for name in actions if len(entries) == 1 or shown(name) == "main"][:1]
        self._name = "Main" if mains else "Specialized"
        self._values = Speller(_SHARED | dict.fromkeys(mains, "main"), super().global_name)
        self._types = Speller(_SHARED)
        self._pending_types: list[str] = []
        self._arities: dict[str, int] = {}
        self._kind_variables: dict[Kind, str] = {}
        self._modules = {"Prelude"}
        self._has_equalities = False
        self._annotations: Annotations
        self.namer = Namer((), self.type_name)
        for name in (*entries, *program.own):
            self._values.spell(name)

    def module(self) -> str:
        bindings = [self._binding(self.program.bindings[name]) for name in self.program.own]
        declarations = []
        for name in self._pending_types:  # It grows meanwhile.
            self.namer = Namer((), self.type_name)
            declarations.append(self._type_declaration(name))
        fixities = [
            f"infixr {precedence} {self.global_name(name)}"
            for name, (_, precedence) in _FIXITIES.items()
            if name in self._values.spellings
        ]
        sections = [self._header(), self._imports(), "\n".join(fixities), *declarations, *bindings]
        return "\n\n".join([section for section in sections if section]) + "\n"

    def _header(self) -> str:
        extensions = _EXTENSIONS.split() + _FOR_EQUALITIES.split() * bool(
            self._arities or self._has_equalities
        )
        extensions += ["MagicHash"] * ("GHC.Exts" in self._modules)
        rows = [", ".join(extensions[start : start + 4]) for start in range(0, len(extensions), 4)]
        exports = ", ".join([self.prefix(name) for name in self._entries])
        pragmas = [*[f"{{-# LANGUAGE {row} #-}}" for row in rows], "{-# OPTIONS_GHC -w #-}"]
        return "\n".join([*pragmas, f"module {self._name} ({exports}) where"])

    def _imports(self) -> str:
        shared = f"import Prelude ({', '.join(_SHARED_TYPES).replace('Bool', 'Bool (..)')})"
        return "\n".join([shared, *[f"import qualified {module}" for module in sorted(self._modules)]])

    def _external(self, text: str) -> str:
        self._modules |= modules_of(text)
        return text

    # Types

    def type_name(self, name: str) -> str:
        self._has_equalities |= name == EQUALITY
        if name.isdigit() or name[0] == '"' or name in (WILDCARD, EQUALITY):
            return name
        if name in _KINDS:
            return self._external(_KINDS[name])
        if (constructor := demoted_name(name)) is not None:
            return "'" + self.global_name(constructor)
        if name not in self._types.spellings and name not in ("[]", "->") and name[0] != "(":
            self._pending_types.append(name)
        return self._types.spell(name)

    def _plain(self, t: Type) -> Type:
        """The type without its synonyms, which the module does not declare."""
        if t == STRING:
            return STRING
        head, arguments = spine(t)
        if type(head) is TForall:
            return mapped(head, self._plain)
        if type(head) is TFam:
            self._arities[head.name] = len(head.arguments)
            head = TFam(head.name, tuple([self._plain(a) for a in head.arguments]), head.kind)
        return applied(head, [self._plain(argument) for argument in arguments])

    def _type_declaration(self, name: str) -> str:
        if name in TYPES:
            return f"type {self.type_name(name)} = {self._external(TYPES[name])}"
        if name in self._arities:
            return self._family(name)
        data = self.program.data_types[name]
        constructors = [self.program.constructors[constructor] for constructor in data.constructors]
        if data.instance_of:
            data = replace(data, instance_of=self._plain(data.instance_of))
            self._has_equalities = True
        elif not constructors and any(
            [spine(d.instance_of)[0] == data.con for d in self.program.data_types.values() if d.instance_of]
        ):
            self._has_equalities = True
            parameters, kind = list[str](), data.con.kind
            while type(kind) is Kfun:
                parameters.append(f"(a{len(parameters)} :: {self._kind(kind.argument)})")
                kind = kind.result
            return " ".join(["data family", self.namer.type(data.con), *parameters])
        if any([c.signature for c in constructors]):
            self._has_equalities = True
            return "\n  ".join(
                [self.data_declaration(data, ()) + " where", *map(self._gadt_constructor, constructors)]
            )
        # Selectors are among the bindings, so the fields lose their labels.
        plain = [
            replace(c, labels=(), fields=tuple([self._plain(t) for t in c.fields])) for c in constructors
        ]
        return self.data_declaration(data, plain)

    def head(self, data: DataType, constructors: Sequence[Constructor]) -> str:
        """GHC would guess a kind that no field fixes, and cannot guess that of a poly-kinded GADT."""
        if data.instance_of:
            return super().head(data, constructors)
        parts = [self.namer.type(data.con, ARGUMENT)]
        for v in data.parameters:
            kind = None if any([v in c.fields for c in constructors]) else self._kind(v.kind)
            parts.append(f"({self.namer.variable(v)} :: {kind})" if kind else self.namer.variable(v))
        return " ".join(parts)

    def _kind(self, kind: Kind) -> str:
        if isinstance(kind, Kfun | KAp):
            left, right = (kind.argument, kind.result) if isinstance(kind, Kfun) else (kind.left, kind.right)
            return f"({self._kind(left)}{' -> ' if type(kind) is Kfun else ' '}{self._kind(right)})"
        if type(kind) is KCon:
            return self.type_name(STAR.name if kind is CONSTRAINT else kind.name)
        return self._kind_variables.setdefault(kind, f"kind'{len(self._kind_variables)}")

    def _gadt_constructor(self, c: Constructor) -> str:
        self.namer = Namer((), self.type_name)
        types, result = [], self._plain(c.scheme.type)
        for is_strict in c.strict:
            arrow = as_function(result)
            assert arrow
            types.append("!" * is_strict + self.namer.type(arrow[0], ARGUMENT if is_strict else OPERAND))
            result = arrow[1]
        arrows = " -> ".join([*types, self.namer.type(result)])
        return f"{self.prefix(c.name)} :: {self._context(c.scheme.context)}{arrows}"

    def constructor(self, c: Constructor) -> Doc:
        plain = super().constructor(replace(c, existentials=(), context=()))
        return row(self.forall(c.existentials), self._context(c.context), plain)

    def _context(self, equalities: Sequence[Pred]) -> str:
        return self.namer.context([p.mapped(self._plain) for p in equalities])

    def _family(self, name: str) -> str:
        """A family that could not be rewritten everywhere. Whatever it was, it becomes a closed one."""
        head = self.namer.type(TFam(name, ()), ARGUMENT)
        parameters = "".join([f" a{n}" for n in range(self._arities[name])])
        if name in _COMPUTED:
            self._external(ARITHMETIC)
            return f"type {head}{parameters} = {_COMPUTED[name]}{parameters}"
        lines = [f"type family {head}{parameters} where"]
        for equation in self.program.equations.get(name, ()):
            sides = TFam(name, equation.arguments), equation.result
            lines.append("  " + " = ".join([self.namer.type(self._plain(side)) for side in sides]))
        return "\n".join(lines)

    # Annotations

    def _binding(self, binding: Binding) -> str:
        self._annotations = Annotations(self.program, binding)
        return self.top_level(binding)

    def signature(self, binding: Binding) -> Doc | None:
        t = self._annotations.types.get(binding)
        if t is None:
            return None
        return self.scheme(replace(binding, type=self._plain(t)), binding in self._annotations.explicit)

    def annotation(self, variable: core.PVar) -> Type | None:
        t = self._annotations.types.get(variable)
        return t and self._plain(t)

    def expr(self, expr: core.Expr, place: int = TOP) -> Doc:
        if t := self._annotations.types.get(expr):
            return row("(", nest(super().expr(expr, CALL)), " :: ", self.namer.type(self._plain(t)), ")")
        return super().expr(expr, place)

    def hides_types(self, binding: Binding) -> bool:
        return not binding.variables and is_monotype(binding.type)

    # Values

    def global_name(self, name: str) -> str:
        if name in self.program.constructors:
            self.type_name(self.program.constructors[name].data_type)
        return self._values.spell(name)

    def fixity(self, name: str) -> Fixity | None:
        return _FIXITIES.get(name) or super().fixity(name)

    def application(self, function: core.Expr, arguments: Sequence[core.Expr], place: int) -> Doc:
        """A field of a family's type does not tell GHC its constructor's type, so that is written out."""
        if type(function) is core.Con:
            arguments = self.visible(function.name, arguments)
        if type(function) is core.Con and all([t.ground for t in function.types]):
            c = self.program.constructors[function.name]
            t = apply(pairing([*c.parameters, *c.existentials], function.types), fns(c.fields, c.result))
            if not c.signature and any([type(part) is TFam for part in subterms([t])]):
                head = f"({self.prefix(c.name)} :: {self.namer.type(self._plain(t))})"
                return self.call(head, [self.expr(argument, ATOM) for argument in arguments], place)
        return super().application(function, arguments, place)

    def visible(self, constructor: str, parts: Sequence[T]) -> Sequence[T]:
        """GHC supplies a GADT's equalities by itself."""
        return parts[len(self.program.constructors[constructor].context) :]

    def primitive(self, expr: core.Primitive, place: int) -> Doc:
        return bracket(self._external(definition_of(expr.name)), place > TOP)

    def fail(self, expr: core.Fail, place: int) -> Doc:
        return self.call(definition_of("primError"), [self.literal(expr.message, STRING, ATOM)], place)

    def cast(self, expr: core.Cast, place: int) -> Doc:
        inner = self.expr(expr.inner, ATOM)
        if type(expr.inner) is core.Lit:  # Nothing else would give it its type.
            inner = f"({inner} :: {self.namer.type(self._plain(expr.inner.type))})"
        return self.call(self._external("Unsafe.Coerce.unsafeCoerce"), [inner], place)
