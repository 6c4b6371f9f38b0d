"""Further grammars for `puzzles`, in its notation. Their start symbols are `dependencies` and `modern`."""

DEPENDENCIES = r"""
dependencies: <relations> ¦ <stacks> ¦ <stacks> ¦ <two relations>

two relations: {-# LANGUAGE FunctionalDependencies<undecidable> #-}¶<pair><rows><joins><joins><closed>
pair: class F a b | a -> b where f :: a -> b¶class <above>G a b | a -> b where g :: a -> b¶
above:  ¦  ¦  ¦ F a b =>␣ ¦ Show b =>␣
rows: <fact><fact><fact>
fact:  ¦ instance F Int [Char]¶ ¦ instance G Bool Char¶ ¦ instance F Bool Char¶ ¦ instance G Char Int¶
    ¦ instance F a b => F [a] [b]¶ ¦ instance G (Maybe a) a¶ ¦ instance F (a, b) a¶
joins: f# x y = (<join>, <join>)¶ ¦ h x = (<join>, <join>, <join>) where y = x¶
join: f <end> ¦ g <end> ¦ f <end> ¦ g <end> ¦ f x ¦ f x ¦ <end>
    ¦ (<join> ++ [<join>]) ¦ [<join>, <join>] ¦ (f (<join>)) ¦ (g (<join>))
    ¦ show (<join>) ¦ (let k z = <join> in k ())
end: x ¦ x ¦ y ¦ True ¦ 'c' ¦ [x] ¦ (Just y) ¦ (x, y)
closed:  ¦ use = h <constant>¶ ¦ use () = h <constant>¶
constant: not ¦ True ¦ (length "") ¦ "s"

stacks: import Control.Monad.State¶import Control.Monad.Reader¶import Control.Monad.Writer¶<step><runner>
step: step x = do { <effects>; <final> }¶
    ¦ step x = do { <effects>; other x; <final> }¶other x = do { <effects>; <final> }¶
effects: s <- <source>; <effect> ¦ s <- <source>; <effect>; <effect> ¦ s <- <source>; <effects>
    ¦ let { s = x }; <effect>; <effects>
source: get ¦ get ¦ ask ¦ ask ¦ gets <reading> ¦ asks <reading> ¦ lift get ¦ lift ask ¦ return x
    ¦ state (\t -> (t, t)) ¦ local id ask
reading: length ¦ fst ¦ show ¦ id ¦ not ¦ (+ 1)
effect: put <stored> ¦ put <stored> ¦ tell <stored> ¦ tell [<stored>] ¦ modify <change> ¦ _ <- <source>
    ¦ lift (tell <stored>) ¦ when (s == s) (put <stored>) ¦ liftIO (print s) ¦ s <- <source>
stored: s ¦ s ¦ x ¦ [s] ¦ "w" ¦ 1 ¦ (s, x) ¦ [runReader ask 'c'] ¦ (evalState get x) ¦ (execWriter (tell [x]))
change: (+ 1) ¦ (x :) ¦ id ¦ (const s) ¦ (++ [runReader ask 'c']) ¦ not
final: return s ¦ return () ¦ get ¦ ask ¦ return (s, x) ¦ tell <stored>
runner:  ¦  ¦ run x = <layer> (step x)¶ ¦ run x = <layer> (<layer> (step x))¶
    ¦ run x = <layer> (<layer> (<layer> (step x)))¶ ¦ run = runState (step ()) "a"¶
layer: flip runStateT <initial> ¦ flip runReaderT <initial> ¦ runWriterT
initial: x ¦ "a" ¦ 0 ¦ True
"""

MODERN = r"""
modern: <ranks> ¦ <ranks> ¦ <indexed> ¦ <indexed> ¦ <applied>

ranks: <box>takes :: (<sigma>) -> <plain>¶takes p = <body>¶<client><client>
box: data Box = Box { unbox :: <sigma> }¶ ¦ newtype Box = Box { unbox :: <sigma> }¶
sigma: forall a. a -> a ¦ forall a. a -> a ¦ forall a. Show a => a -> String ¦ forall a. [a] -> [a]
    ¦ forall a b. a -> b -> a ¦ forall a. a -> forall b. b -> a ¦ forall a. Num a => a -> a ¦ Int -> Int
    ¦ forall a. (forall b. b -> b) -> a -> a
plain: Int ¦ String ¦ (Int, Bool) ¦ c -> c ¦ forall c. c -> c ¦ ()
body: undefined ¦ undefined ¦ undefined ¦ seq (<usage>) undefined ¦ seq (<usage>) undefined ¦ <usage>
usage: p 1 ¦ (p 1, p True) ¦ (p [], p "s") ¦ p p ¦ p ¦ p id 'c' ¦ (let q = p in (q 1, q 2)) ¦ takes p ¦ Box p
    ¦ map p [] ¦ (p @Int) ¦ (case p of q -> q 'c') ¦ unbox (Box p)
client: f# = <taken>¶ ¦ f# p = <taken>¶ ¦ f# (p :: <sigma>) = <usage>¶ ¦ f# (Box p) = <usage>¶
    ¦ f# :: (<sigma>) -> ()¶f# p = seq (<usage>) ()¶ ¦ f# :: (<sigma>) -> <plain>¶f# = takes¶
    ¦ f# Box { unbox = p } = <taken>¶ ¦ f# b = b { unbox = <given> }¶ ¦ f# :: <sigma>¶f# = <given>¶
taken: takes <given> ¦ takes $ <given> ¦ Box <given> ¦ takes ¦ id takes ¦ (takes . id) <given> ¦ [takes]
    ¦ (`seq` takes <given>) ¦ if True then takes else takes ¦ let t = takes in t <given> ¦ unbox
    ¦ (\(q :: <sigma>) -> takes q) <given> ¦ takes (unbox (Box <given>))
given: id ¦ id ¦ show ¦ reverse ¦ const ¦ (+ 1) ¦ undefined ¦ p ¦ (\z -> z) ¦ (\z _ -> z) ¦ not
    ¦ (\h z -> h z) ¦ (id :: <sigma>)

indexed: {-# LANGUAGE GADTs<local binds> #-}¶data E a where { <makers> }¶<matcher><matcher>
local binds:  ¦  ¦ , NoMonoLocalBinds
makers: I :: Int -> E Int; B :: Bool -> E Bool; P :: <third>
third: E a -> E b -> E (a, b) ¦ E a -> E a -> E a ¦ E b -> E b -> E Bool ¦ Show a => E a -> E b -> E [a]
    ¦ a -> b -> E a ¦ E (b -> a) -> E b -> E a ¦ Eq b => b -> b -> E Int
matcher: f# :: <typing>¶f# e y = <matched>¶ ¦ f# :: <typing>¶f# e y = <matched>¶ ¦ f# e y = <matched>¶
    ¦ f# :: <typing>¶f# (I n) y = <outcome>¶ ¦ f# (P n m) y = <outcome>¶
typing: E a -> a -> a ¦ E a -> a -> Bool ¦ E a -> b -> b ¦ E Int -> a -> Int ¦ E a -> E a -> a
    ¦ forall a. E a -> [a] -> a ¦ Num a => E a -> a -> a ¦ E (a, b) -> a -> a
matched: <cases> ¦ <cases> ¦ const y (<cases>) ¦ head [<cases>, y] ¦ head [y, <cases>] ¦ let r = <cases> in r
    ¦ ((<cases>) :: Int) ¦ let k d = case d of { I n -> <outcome> } in k e ¦ (<cases>) == y
cases: case e of { <arm> } ¦ case e of { <arm>; <arm> } ¦ case e of { <arm>; _ -> y }
    ¦ case (e, y) of { (I n, z) -> <outcome> }
arm: I n -> <outcome> ¦ B n -> <outcome> ¦ P n m -> <outcome> ¦ P n m -> seq (<inner>) undefined
    ¦ ~(I n) -> <outcome> ¦ I n | B m <- e -> <outcome>
inner: [n, m] ¦ n == m ¦ show y ¦ fst y ¦ P n m ¦ case n of { I k -> k }
outcome: n ¦ n ¦ y ¦ y ¦ True ¦ 1 ¦ y + n ¦ not y ¦ undefined ¦ n == y ¦ (let z = y in z) ¦ head y
    ¦ (let j w = (w, y) in snd (j n))

applied: known :: <quantified>¶known = undefined¶guessed x = (x, x)¶<application><application>
quantified: a -> b -> a ¦ forall b a. a -> b -> a ¦ forall {a} b. a -> b ¦ Show b => a -> b -> String
    ¦ forall a. a -> forall b. b -> a ¦ Functor f => f a -> f a ¦ Int
application: f# = <callee> @<argument>¶ ¦ f# x = <callee> @<argument> @<argument> x¶
    ¦ f# x = <callee> x @<argument>¶ ¦ f# x = (<callee> @<argument>) @<argument>¶
callee: known ¦ known ¦ known ¦ guessed ¦ read ¦ fmap ¦ Just ¦ Left ¦ (id :: <quantified>) ¦ fromIntegral
argument: Int ¦ Bool ¦ _ ¦ Maybe ¦ [_] ¦ (Either _) ¦ (forall a. a)
"""
