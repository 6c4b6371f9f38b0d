"""Well-typed, overloaded programs.

Each expression's type follows from its parts, so none is ambiguous and any signature may be left out. Every
type is an instance of `Grow`; a variable whose name starts with `n` stands for a number as well.
"""

from hypothesis import strategies as st

CLASSES = """
class Weigh a where
  weigh :: a -> Int
  label :: Show b => a -> b -> [Char]
  label x y = show (weigh x) ++ show y
class (Ord a, Show a, Weigh a) => Grow a where
  seed :: a
  grow :: a -> a
  grow = id

newtype Score = Score Int deriving (Eq, Ord, Show, Num, Weigh, Grow)
data Tree a = Leaf | Node (Tree a) a deriving (Eq, Ord, Show, Functor, Foldable)

instance Weigh Int where weigh = id
instance Weigh Integer where weigh = fromInteger . (`mod` 97)
instance Weigh Bool where { weigh = fromEnum; label b y = show (y, b) }
instance Weigh a => Weigh [a] where weigh = sum . map weigh
instance Weigh a => Weigh (Tree a) where { weigh = foldr ((+) . weigh) 1; label t y = label (weigh t) [y] }
instance (Weigh a, Weigh b) => Weigh (a, b) where weigh (a, b) = weigh a - weigh b
instance Grow Int where { seed = 1; grow = (* 3) }
instance Grow Integer where seed = 2 ^ 70
instance Grow Bool where { seed = False; grow = not }
instance Grow a => Grow [a] where { seed = [seed]; grow xs = seed : map grow xs }
instance Grow a => Grow (Tree a) where { seed = Leaf; grow t = Node (fmap grow t) seed }
instance (Grow a, Grow b) => Grow (a, b) where { seed = (seed, seed); grow (a, b) = (grow a, grow b) }
"""

CONSTANTS = {"Int": "(7 :: Int)", "Integer": "(-3 :: Integer)", "Score": "(Score 5)", "Bool": "True"}
SHAPES = {"list": "[{}]", "tree": "(Tree {})", "pair": "({}, {})"}


def is_number(t):
    return t in ("Int", "Integer", "Score") or (isinstance(t, str) and t[0] == "n")


def spell(t):
    return t if isinstance(t, str) else SHAPES[t[0]].format(*map(spell, t[1:]))


def substitute(s, t):
    return s.get(t, t) if isinstance(t, str) else (t[0], *[substitute(s, u) for u in t[1:]])


class Writer:
    """A scope holds values, as name and type, and functions, as name, parameters and result."""

    def __init__(self, draw):
        self.draw = draw
        self.count = 0

    def pick(self, options):
        return options[self.draw(st.integers(0, len(options) - 1))]

    def fresh(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    def type(self, scope, depth=2, number=False):
        atoms = [t for t in (*[t for _, t in scope[0]], *CONSTANTS) if not number or is_number(t)]
        shape = self.pick([None, *SHAPES]) if depth and not number else None
        if shape is None:
            return self.pick(atoms)
        return (shape, *[self.type(scope, depth - 1) for _ in range(SHAPES[shape].count("{}"))])

    def function(self, scope, depth):
        """Its declarations, and its entry for the scope."""
        name = self.fresh("f")
        variables = [self.fresh(self.pick("an")) for _ in range(self.pick([1, 2]))]
        parameters = [(self.fresh("x"), v) for v in variables]
        inner = (scope[0] + parameters, scope[1])
        result = self.type((parameters, ()), 1)
        left = f"{name} {' '.join(x for x, _ in parameters)}"
        lines = [f"{left} = {self.expr(inner, result, depth)}"]
        if self.pick([False, True]):
            context = [f"Grow {v}" for v in variables] + [f"Num {v}" for v in variables if is_number(v)]
            lines.insert(0, f"{name} :: ({', '.join(context)}) => {' -> '.join([*variables, spell(result)])}")
        return "; ".join(lines), (name, variables, result)

    def call(self, scope, function, depth):
        name, variables, result = function
        s = {v: self.type(scope, 1, is_number(v)) for v in variables}
        return f"({name} {' '.join(self.expr(scope, t, depth) for t in s.values())})", substitute(s, result)

    def expr(self, scope, t, depth):
        def part(u=t, inner=scope):
            return self.expr(inner, u, depth - 1)

        forms = ["plain", "call", "local", "method", "choice", "pattern", "number", "number"]
        form = self.pick(forms) if depth > 0 else "plain"
        if form == "call" and scope[1]:
            value, u = self.call(scope, self.pick(scope[1]), depth - 1)
            x = self.fresh("y")
            inner = [*scope[0], (x, u)], scope[1]
            return f"(let {x} = {value} in if even (weigh {x}) then {part()} else {part(t, inner)})"
        if form == "local":
            declarations, function = self.function(scope, depth - 1)
            uses = " ".join(self.call(scope, function, 0)[0] for _ in range(2))
            return f"(let {{ {declarations} }} in iterate grow {part()} !! mod (length (label {uses})) 3)"
        if form == "method":
            return self.pick(["(grow {})", "(max seed {})", "(head (grow [{}]))"]).format(part())
        if form == "choice":
            u = self.type(scope)
            return f"(if {part(u)} <= {part(u)} then {part()} else {part()})"
        if form == "pattern":
            number = part(self.type(scope, number=True))
            return f"(case {number} of {{ 7 -> {part()}; -3 -> {part()}; _ -> {part()} }})"
        if form == "number" and is_number(t):
            operand = self.pick(["2", f"fromIntegral (weigh {part(self.type(scope))})"])
            return f"({part()} {self.pick('+-*')} {operand})"
        if names := [x for x, u in scope[0] if u == t]:
            return self.pick(names)
        if t in CONSTANTS:
            return CONSTANTS[t]
        return {"tree": "(Node Leaf {})"}.get(t[0], SHAPES[t[0]]).format(*[part(u) for u in t[1:]])


@st.composite
def programs(draw):
    writer, functions, lines = Writer(draw), [], []
    for _ in range(draw(st.integers(1, 4))):
        declarations, function = writer.function(([], list(functions)), 3)
        lines.append(declarations)
        functions.append(function)
    calls = [writer.call(([], functions), function, 1)[0] for function in functions * 2]
    return CLASSES + "\n".join([*lines, f"main = do {{ {'; '.join(f'print {call}' for call in calls)} }}"])
