"""The typing rules, stated afresh, to replay derivations against.

It shares no logic with the inferencer: it has its own types (nested tuples), matching and entailment, and
takes from a module only the declared types of its top level, its constructors and its instances.
"""

from tests.explanation.plain import (
    BOOL,
    CHAR,
    LITERAL_CLASSES,
    STRING,
    ap,
    arrows,
    free,
    match,
    mono,
    plain,
    pred,
    scheme,
    spine,
    substitute,
    tuple_type,
)
from thih.program.interface import merge
from thih.syntax import ast
from thih.types.names import is_local


class Invalid(Exception):
    pass


def require(condition, why):
    if not condition:
        raise Invalid(why)


class Env:
    def __init__(self, values=None, givens=()):
        self.values, self.givens = values or {}, tuple(givens)

    def plus(self, values=None, givens=()):
        return Env({**self.values, **(values or {})}, (*self.givens, *givens))

    def free(self):
        inside = [set().union(free(t), *map(free, ps)) - vs for vs, ps, t in self.values.values()]
        return set().union(*inside, *map(free, self.givens))


class Premises:
    """A judgement's premises, each of which must be about the part of the program that its rule says."""

    def __init__(self, derivation):
        self.rest = list(derivation.premises)

    def take(self, part):
        while isinstance(part, ast.Paren | ast.PParen):
            part = part.inner
        require(self.rest and self.rest[0].part is part, "a premise is missing, or about something else")
        return self.rest.pop(0)


class Checker:
    def __init__(self, module):
        self.module = module
        self.chains = merge([*module.closure, module]).chains
        self.rules = set()

    def replay(self, derivation):
        givens = [pred(p) for context in contexts(derivation) for p in context.givens]
        self.group(Env({}, givens), derivation)

    # Predicates and schemes

    def entails(self, env, goal, above=()):
        if spine(goal)[0] == "~":
            return spine(goal)[1] == spine(goal)[2]
        known = list(env.givens)
        for fact in known:
            name, *arguments = spine(fact)
            cls = self.module.env.class_env.classes[name]
            s = {v.name: t for v, t in zip(cls.parameters, arguments)}
            known += [p for p in (substitute(s, pred(p)) for p in cls.supers) if p not in known]
        if goal in known or goal in above:
            return True
        for clause in [chain.clauses[0] for chain in self.chains.get(spine(goal)[0], ())]:
            s = {}
            if match({v.name for v in clause.variables}, pred(clause.head), goal, s) and all(
                self.entails(env, substitute(s, pred(p)), (*above, goal)) for p in clause.hypotheses
            ):
                return True
        return False

    def holds(self, env, *goals):
        for goal in goals:
            require(self.entails(env, goal), f"nothing proves {goal}")

    def instance(self, env, general, t, d):
        """`t` is an instance of a scheme, whose context is among what the judgement needs."""
        variables, context, body = general
        s = {}
        require(match(variables, body, t, s), f"{t} is no instance of {body}")
        for p in context:
            require(any(match(variables, p, pred(q), dict(s)) for q in d.needs), f"{p} is not asked for")
        return s

    def lookup(self, env, name):
        return env.values[name] if name in env.values else scheme(self.module.env.values[name])

    def judge(self, env, d, rule):
        require(d.rule == rule, f"{d.rule} is not the rule for this")
        self.rules.add(rule)
        self.holds(env, *map(pred, d.needs))
        return Premises(d)

    # Bindings

    def block(self, env, premises, block):
        groups = [premises.take(group) for group in block.groups]
        env = env.plus({name: scheme(s) for d in groups if d.rule == "Sig" for name, s in d.schemes})
        for d in groups:
            env = self.group(env, d)
        return env

    def group(self, env, d):
        variables, givens = {v.name for v in d.variables}, [pred(p) for p in d.givens]
        is_general = bool(variables or givens)
        premises = self.judge(env, d, "Sig" if d.rule == "Sig" else "Gen" if is_general else "Mono")
        require(not variables & env.free(), "it generalizes a variable that the context mentions")
        schemes = {name: scheme(s) for name, s in d.schemes}
        require(list(schemes) == [name.name for name in d.part.names], "it defines other names")
        types = {name: t for name, (_, _, t) in schemes.items()}
        inner = env.plus({} if d.rule == "Sig" else {name: mono(t) for name, t in types.items()}, givens)
        for binding in d.part.bindings:
            if isinstance(binding, ast.PatternBinding):
                part = premises.take(binding)
                own = self.judge(inner, part, "Pat-Bind")
                bound = self.pattern(Env({}, inner.givens), own.take(binding.pattern), plain(part.type))
                require(all(mono(types[n]) == s for n, s in bound.values.items()), "a variable changes type")
                self.right_side(inner, own, binding.rhs, plain(part.type))
                continue
            t, first = types[binding.name.name], binding.alts[0]
            if not (first.patterns or first.where or first.branches[0].guards):
                self.expression(inner, premises.take(first.branches[0].body), t)
            else:
                for alt in binding.alts:
                    self.alternative(inner, premises.take(alt), t, "Equation")
        require(not premises.rest, "a premise too many")
        for name, (own, context, t) in schemes.items():
            require(own <= variables and set(context) <= set(givens), "the scheme is not the group's")
            require(len(schemes) > 1 or set(context) == set(givens), "the scheme drops a predicate")
            if not is_local(name) and not self.is_method(name):
                declared = scheme(self.module.env.values[name])
                same = match(declared[0], declared[2], t, {}) and match(own, t, declared[2], {})
                require(same and len(context) == len(declared[1]), "`infer` gives another type")
        return env.plus(schemes)

    def is_method(self, name):
        return name not in [n.name for group in self.module.tree.body.groups for n in group.names]

    def alternative(self, env, d, t, rule):
        premises = self.judge(env, d, rule)
        require(plain(d.type) == t, "the alternatives differ in type")
        env, result = self.parameters(env, premises, d.part.patterns, t)
        self.right_side(env, premises, d.part, result)

    def parameters(self, env, premises, patterns, t):
        for pattern in patterns:
            require(spine(t)[0] == "->", "a parameter needs a function type")
            _, argument, t = spine(t)
            env = self.pattern(env, premises.take(pattern), argument)
        return env, t

    def right_side(self, env, premises, alt, t):
        env = self.block(env, premises, alt.where) if alt.where else env
        self.branches(env, premises, alt.branches, t)
        require(not premises.rest, "a premise too many")

    def branches(self, env, premises, branches, t):
        for branch in branches:
            if branch.guards:
                d = premises.take(branch)
                require(plain(d.type) == t, "the guarded bodies differ in type")
                own = self.judge(env, d, "Guard")
                self.expression(self.statements(env, own, branch.guards, None), own.take(branch.body), t)
            else:
                self.expression(env, premises.take(branch.body), t)

    def statements(self, env, premises, statements, monad, are_actions=False):
        for statement in statements:
            if isinstance(statement, ast.LetStatement):
                env = self.block(env, premises, statement.block)
            elif isinstance(statement, ast.Generator):
                own = self.judge(env, premises.take(statement), "Bind")
                source, pattern = own.take(statement.source), own.take(statement.pattern)
                self.expression(env, source, ap(monad, plain(pattern.type)) if monad else plain(pattern.type))
                env = self.pattern(env, pattern, plain(pattern.type))
            else:
                d = premises.take(statement.body)
                self.expression(env, d, ap(monad, plain(d.type)[-1]) if are_actions else BOOL)
        return env

    # Expressions

    def expression(self, env, d, t):
        require(plain(d.type) == t, f"{d.type} is not the type that its place needs")
        name, rule = EXPRESSIONS[type(d.part)]
        premises = self.judge(env.plus({}, map(pred, d.givens)), d, name)

        def part(node, t=None, env=env):
            premise = premises.take(node)
            self.expression(env, premise, t or plain(premise.type))
            return plain(premise.type)

        result = rule(self, env, d, d.part, t, part, premises)
        require(result in (None, t), f"the rule {name} does not give {d.type}")
        require(not premises.rest, "a premise too many")

    def variable(self, env, d, e, t, *_):
        self.instance(env, self.lookup(env, e.name), t, d)
        if is_local(e.name) and e.name in env.values and d.context:
            shown = [scheme(s) for c in contexts(d) for name, s in c.assumptions if name == e.name]
            require(shown[:1] in ([], [env.values[e.name]]), "the context shows another type")

    def constructor(self, env, d, e, t, *_):
        self.instance(env, scheme(self.module.env.constructors[e.name].scheme), t, d)

    def literal(self, env, d, e, t, *_):
        if e.sort == "char" or (e.sort == "string" and "OverloadedStrings" not in self.module.extensions):
            return CHAR if e.sort == "char" else STRING
        return self.holds(env, ap(LITERAL_CLASSES[e.sort], t))

    def call(self, env, d, e, t, part, _):
        match e:
            case ast.App():
                function, arguments = e.function, e.arguments
            case ast.Infix():
                function, arguments = e.operator, [e.left, e.right]
            case _:
                function, arguments = e.operator, [e.operand]
        require(part(function) == arrows(*map(part, arguments), t), "the arguments do not fit the function")

    def right_section(self, env, d, e, t, part, _):
        require(spine(t)[0] == "->", "a section is a function")
        require(part(e.operator) == arrows(spine(t)[1], part(e.operand), spine(t)[2]), "it does not fit")

    def negation(self, env, d, e, t, part, _):
        self.holds(env, ap("Prelude.Num", t))
        return part(e.operand)

    def range(self, env, d, e, t, part, _):
        self.holds(env, ap("Prelude.Enum", t[-1]))
        return ap("[]", *{part(bound, t[-1]) for bound in (e.start, e.then, e.end) if bound})

    def abstraction(self, env, d, e, t, part, premises):
        env, result = self.parameters(env, premises, e.patterns, t)
        part(e.body, result, env)

    def let(self, env, d, e, t, part, premises):
        return part(e.body, t, self.block(env, premises, e.block))

    def conditional(self, env, d, e, t, part, _):
        part(e.condition, BOOL), part(e.consequent, t), part(e.alternative, t)

    def multi_if(self, env, d, e, t, _, premises):
        self.branches(env, premises, e.branches, t)

    def case(self, env, d, e, t, part, premises):
        function = arrows(part(e.scrutinee), t) if e.scrutinee else t
        for alt in e.alternatives:
            self.alternative(env, premises.take(alt), function, "Alt")

    def do(self, env, d, e, t, part, premises):
        *first, last = e.statements
        if any(not isinstance(statement, ast.LetStatement) for statement in first):
            self.holds(env, ap("Prelude.Monad", t[1]))
        return part(last.body, t, self.statements(env, premises, first, t[1], are_actions=True))

    def tuple(self, env, d, e, t, part, _):
        missing, rest = [], t
        for _ in range(e.items.count(None)):
            require(spine(rest)[0] == "->", "a section is a function")
            _, argument, rest = spine(rest)
            missing.append(argument)
        left = iter(missing)
        return arrows(*missing, tuple_type([part(item) if item else next(left) for item in e.items]))

    def list(self, env, d, e, t, part, _):
        return ap("[]", *{part(item, t[-1]) for item in e.items})

    def comprehension(self, env, d, e, t, part, premises):
        return ap("[]", part(e.result, None, self.statements(env, premises, e.statements, "[]")))

    def annotated(self, env, d, e, t, part, _):
        variables, givens = frozenset(v.name for v in d.variables), [pred(p) for p in d.givens]
        require(not variables & env.free(), "a variable of the signature escapes")
        s = self.instance(env, (variables, givens, part(e.inner, None, env.plus({}, givens))), t, d)
        self.holds(env, *[substitute(s, p) for p in givens])

    def fields(self, c, t, labels):
        s = {}
        require(match({v.name for v in c.parameters}, plain(c.result), t, s), "not this constructor's type")
        positions = range(len(c.fields)) if labels is None else [c.labels.index(n.name) for n in labels]
        return s, [plain(c.fields[position]) for position in positions]

    def construction(self, env, d, e, t, part, _):
        c = self.module.env.constructors[e.constructor.name]
        s, types = self.fields(c, t, [field.label for field in e.fields])
        variables = {v.name for v in (*c.parameters, *c.existentials)}
        for field, wanted in zip(e.fields, types):
            require(match(variables, wanted, part(field.value), s), "a field has the wrong type")

    def update(self, env, d, e, t, part, _):
        before, labels = part(e.record), [field.label for field in e.fields]
        updated = {label.name for label in labels}
        siblings = [self.module.env.constructors[n] for n in self.module.env.types[spine(t)[0]].constructors]
        for c in [c for c in siblings if updated <= set(c.labels)]:
            (old, _), (new, types) = self.fields(c, before, []), self.fields(c, t, labels)
            kept = [plain(u) for label, u in zip(c.labels, c.fields) if label not in updated]
            require(all(substitute(old, u) == substitute(new, u) for u in kept), "a kept field changes type")
        for field, wanted in zip(e.fields, types):
            part(field.value, substitute(new, wanted))

    # Patterns

    def pattern(self, env, d, t):
        """The context with what the pattern binds."""
        require(plain(d.type) == t, f"{d.type} is not the type of what the pattern is given")
        p, parts = d.part, []
        premises = self.judge(env, d, PATTERNS[type(p)])
        match p:
            case ast.PVar():
                env = env.plus({p.name: mono(t)})
            case ast.PLiteral():
                require(self.literal(env, d, p.literal, t) in (None, t), "the literal has another type")
                self.holds(env, ap("Prelude.Eq", t))
            case ast.PPlus():
                self.holds(env, ap("Prelude.Integral", t))
                parts = [(p.variable, t)]
            case ast.PCon():
                c = self.module.env.constructors[p.constructor.name]
                s, types = self.fields(c, t, p.labels)
                require(
                    not {v.name for v in d.variables} & (env.free() | free(t)), "an existential is not new"
                )
                s |= {v.name: plain(new) for v, new in zip(c.existentials, d.variables, strict=True)}
                env = env.plus({}, [substitute(s, pred(given)) for given in c.context])
                parts = zip(p.arguments, [substitute(s, u) for u in types], strict=True)
            case ast.PTuple():
                require(t == tuple_type(spine(t)[1:]) and len(spine(t)) == len(p.items) + 1, "not this tuple")
                parts = zip(p.items, spine(t)[1:])
            case ast.PList():
                require(spine(t)[0] == "[]", "not a list")
                parts = [(item, t[-1]) for item in p.items]
            case ast.PAs():
                parts = [(p.variable, t), (p.inner, t)]
            case ast.PBang() | ast.PLazy() | ast.PAnnotated():
                parts = [(p.inner, t)]
        for inner, u in parts:
            env = self.pattern(env, premises.take(inner), u)
        require(not premises.rest, "a premise too many")
        return env


def contexts(derivation):
    context = derivation.context
    while context:
        yield context
        context = context.parent


EXPRESSIONS = {
    ast.Var: ("Var", Checker.variable),
    ast.Con: ("Con", Checker.constructor),
    ast.Literal: ("Lit", Checker.literal),
    ast.App: ("App", Checker.call),
    ast.Infix: ("Op", Checker.call),
    ast.LeftSection: ("Section-L", Checker.call),
    ast.RightSection: ("Section-R", Checker.right_section),
    ast.Negate: ("Neg", Checker.negation),
    ast.Range: ("Range", Checker.range),
    ast.Lambda: ("Abs", Checker.abstraction),
    ast.Let: ("Let", Checker.let),
    ast.If: ("If", Checker.conditional),
    ast.MultiIf: ("Multi-If", Checker.multi_if),
    ast.Case: ("Case", Checker.case),
    ast.Do: ("Do", Checker.do),
    ast.Tuple: ("Tuple", Checker.tuple),
    ast.List: ("List", Checker.list),
    ast.Comprehension: ("Comp", Checker.comprehension),
    ast.Annotated: ("Ann", Checker.annotated),
    ast.Construct: ("Record", Checker.construction),
    ast.Update: ("Update", Checker.update),
}
PATTERNS = {
    ast.PVar: "P-Var",
    ast.PWildcard: "P-Wild",
    ast.PLiteral: "P-Lit",
    ast.PPlus: "P-Plus",
    ast.PCon: "P-Con",
    ast.PTuple: "P-Tuple",
    ast.PList: "P-List",
    ast.PAs: "P-As",
    ast.PBang: "P-Bang",
    ast.PLazy: "P-Lazy",
    ast.PAnnotated: "P-Ann",
}
