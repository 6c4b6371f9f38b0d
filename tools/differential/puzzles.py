"""Tiny modules from a grammar with very few names, which stumble into the corners of the type system."""

from __future__ import annotations

import re
from random import Random

from thih.program.workspace import Workspace
from tools.differential.grammars import DEPENDENCIES, MODERN

# A rule has a name, and ` ¦ ` between its alternatives. `<name>` refers to a rule, `¶` ends a line,
# and `␣` is a space.
_COMMON = r"""
module: <classes> ¦ <classes> ¦ <types> ¦ <values> ¦ <values>
var: a ¦ a ¦ b
base: Int ¦ Bool ¦ <var> ¦ <var>
atom: <base> ¦ <base> ¦ <base> ¦ [<atom>] ¦ (Maybe <atom>) ¦ (<atom>, <base>) ¦ (<atom> -> <base>)
type: <atom> ¦ <var> -> <atom> ¦ a -> b -> <atom> ¦ <atom> -> <atom>

classes: <class><instance><instance><use><use>
class: class <super>C a where { c :: <method><default> }¶class <sub>D a where { d :: a -> a }¶
super:  ¦  ¦ Eq a =>␣ ¦ Num a =>␣
sub:  ¦ C a =>␣
method: a -> Int ¦ a ¦ a -> a -> Bool ¦ Show b => a -> b -> a
default:  ¦ ; c = undefined
instance:  ¦ instance <overlap><context><name> <head>¶ ¦ instance <overlap><context>C <head>¶
name: C ¦ D
head: Int ¦ Bool ¦ Integer ¦ [a] ¦ [a] ¦ (Maybe a) ¦ (a, b) ¦ <atom>
pred: <name> <var> ¦ <name> a ¦ Eq a ¦ Num a ¦ Ord <var> ¦ <name> <atom>
context:  ¦  ¦ <pred> =>␣ ¦ (<pred>, <pred>) =>␣
use:  ¦ f# x y = <call>¶ ¦ f# x y = <call>¶ ¦ f# :: <context>a -> b -> ()¶f# x y = seq (<call>) ()¶
    ¦ f# = \x y -> <call>¶
call: c <value> ¦ d <value> ¦ (<call>, <call>) ¦ let g z = <call> in g <value> ¦ let z = x in <call>
    ¦ c == <value>
value: x ¦ x ¦ y ¦ [<value>] ¦ (Just <value>) ¦ (<value>, <value>) ¦ 1 ¦ True ¦ [] ¦ (d <value>)

types: <declaration T><declaration U><probe>
declaration T: <datum> T <parameters> = A <field> <deriving>¶
    ¦ data T <parameters> = A <field> | B <deriving>¶
declaration U: data U a = U <field> <field> <deriving>¶ ¦ type U a = <field>¶
    ¦ newtype U a = U { u :: <field> } <deriving>¶
datum: data ¦ newtype
parameters: a ¦ a ¦ a ¦ b a
field: a ¦ a ¦ Int ¦ [<field>] ¦ (T <field>) ¦ (U <field>) ¦ (b a) ¦ (<field> -> <field>)
    ¦ (<field>, Int) ¦ (T b a)
deriving:  ¦ deriving <derived> ¦ deriving (Eq, <derived>) ¦ deriving (Functor, <derived>)
derived: Eq ¦ Ord ¦ Show ¦ Functor ¦ Foldable ¦ Bounded ¦ Enum ¦ Num ¦ Read
probe:  ¦ f x = A x == A x¶ ¦ f x = show (A x)¶ ¦ f (A x) = x¶ ¦ f = A¶

values: <signature f><binding f><signature g><binding g>
signature f:  ¦  ¦  ¦ f :: <standard><type>¶
signature g:  ¦  ¦  ¦  ¦ g :: <standard><type>¶
standard:  ¦ Num a =>␣ ¦ (Ord a, Show b) =>␣ ¦ Integral a =>␣
binding f: f x = let y = x in <term>¶ ¦ f x y = <term>¶ ¦ f = \x y -> <term>¶ ¦ (f, x, y) = (<term>, 1, [])¶
binding g: g x y = <term>¶ ¦ g = \x -> let y = 1 in <term>¶ ¦ g x = <term> where y = <leaf>¶
leaf: x ¦ x ¦ y ¦ y ¦ 1 ¦ 1.5 ¦ [] ¦ undefined ¦ True ¦ minBound ¦ f ¦ g ¦ show
term: <leaf> ¦ <leaf> ¦ (<term> <operator> <leaf>) ¦ (<function> <term>) ¦ (<term>, <term>) ¦ (<local>)
local: let h z = (z <operator> <term>) in h <leaf> ¦ let y = <term> in <term>
    ¦ let h z = <term> in (h x, h True) ¦ <term> :: <standard><atom>
operator: + ¦ == ¦ : ¦ `seq` ¦ `const` ¦ `asTypeOf` ¦ / ¦ >>
function: f ¦ g ¦ show ¦ length ¦ return ¦ fromIntegral ¦ read ¦ x ¦ const ¦ fmap y ¦ toEnum
"""

_BY_DIALECT = {
    "haskell98": "overlap: ",
    "ghc": r"""
module: <classes> ¦ <types> ¦ <values> ¦ <relations> ¦ <families> ¦ <packages>
overlap:  ¦  ¦  ¦ {-# OVERLAPPING #-}␣ ¦ {-# OVERLAPPABLE #-}␣
undecidable:  ¦ , UndecidableInstances
unary: Eq <var> ¦ Num <var>

relations: {-# LANGUAGE FunctionalDependencies<undecidable> #-}¶<relation><row><row><query><query>
relation: class R a b <dependency> where r :: a -> b¶
dependency:  ¦ | a -> b ¦ | a -> b ¦ | a -> b, b -> a ¦ | b -> a
row:  ¦ instance <overlap><related>R <head> <head>¶ ¦ instance <related>R [a] <atom>¶
related:  ¦  ¦ R a b =>␣ ¦ R <atom> <var> =>␣ ¦ <unary> =>␣ ¦ (R a b, R <var> <base>) =>␣
query:  ¦ f# x y = <route>¶ ¦ f# :: <related>a -> b -> <atom>¶f# x y = <route>¶
route: r <point> ¦ r (r <point>) ¦ [r <point>, <point>] ¦ (r <point>, r <point>) ¦ show (r <point>)
    ¦ let g z = r <point> in g ()
point: x ¦ x ¦ y ¦ [x] ¦ True ¦ 1 ¦ (Just y) ¦ (length [x]) ¦ [True]

families: {-# LANGUAGE TypeFamilies<undecidable> #-}¶<family><equation><equation><lookup><lookup>
family: class R a where { type F a; r :: a -> F a }¶
equation:  ¦ instance R <head> where { type F <same> = <image> }¶
    ¦ instance <assumed>R [a] where { type F [a] = <image> }¶
image: Int ¦ Bool ¦ a ¦ F a ¦ [F a] ¦ [a]
assumed:  ¦ R a =>␣ ¦ (R a, F a ~ <atom>) =>␣ ¦ (R a, Show (F a)) =>␣ ¦ a ~ <atom> =>␣
lookup:  ¦ f# x y = <route>¶ ¦ f# :: <assumed>a -> b -> <image>¶f# x y = <route>¶

packages: {-# LANGUAGE ExistentialQuantification #-}¶data P a = forall b. <standard>P b <atom>¶<opening>
opening: f (P x y) = <term>¶g = id¶ ¦ f :: P a -> <atom>¶f p = case p of P x y -> <term>¶g x = x¶
    ¦ f x y = P <term> <term>¶g = id¶
"""
    + DEPENDENCIES
    + MODERN,
}


def puzzle(random: Random, workspace: Workspace, start: str = "module") -> str:
    """One error would mask the disagreement over another, so we drop lines until we see at most one."""
    lines = _derive(random, workspace.dialect, start).splitlines(keepends=True)
    while True:
        module = workspace.check("".join(lines))
        faulty = {d.line for d in module.diagnostics if d.severity == "error"}
        if module.status != "error" or (len(faulty) == 1 and random.random() < 0.5):
            return "".join(lines)
        del lines[min(faulty) - 1]


def _derive(random: Random, dialect: str, start: str) -> str:
    lines = filter(None, (_COMMON + _BY_DIALECT[dialect]).replace("\n    ¦", " ¦").split("\n"))
    rules = {name: body.split(" ¦ ") for name, _, body in [line.partition(": ") for line in lines]}
    last: dict[str, str] = {}

    def expand(name: str) -> str:
        """`#` is a number that differs from one expansion to the next, and `<same>` is the last `<head>`."""
        if name == "same":
            return last["head"]
        text = random.choice(rules[name]).replace("f#", f"f{random.randrange(1000)}")
        last[name] = re.sub(r"<(\w[\w ]*)>", lambda found: expand(found[1]), text)
        return last[name]

    return expand(start).replace("¶", "\n").replace("␣", " ")
