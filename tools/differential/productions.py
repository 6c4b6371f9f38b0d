"""The expressions that the generator builds from, each with its type.

`«t»` is a hole for an expression of type `t`, which is put in parentheses; `‹t›` is one that needs none.
`«t | x: u; y: v»` has the variables `$x` and `$y` in scope. In a type, `n` stands for a number, `o` for a
type with `Ord` and `Show`, `m` for a monad, and other variables for any type.
"""

COMMON = r"""
Bool :: True
Bool :: «o» == «o»
Bool :: «o» <= «o» && not «Bool»
Bool :: «o» `elem` «[o]»
Bool :: null «[a]»
Bool :: all even «[Int]»
Char :: 'x'
Char :: succ «Char»
() :: ()
[Char] :: "text"
[Char] :: show «o»
[Char] :: shows «n» "" ++ «[Char]»
Int :: length «[a]»
Int :: fromEnum «Char»
Int :: «Int» `div` «Int»
Integer :: toInteger «Int»
Integer :: round «Double»
Double :: 2.5
Double :: sqrt «Double» / «Double»
n :: 1
n :: «n» + «n» * «n»
n :: - «n»
n :: «n» ^ 2
n :: fromIntegral «Int»
n :: sum «[n]»
o :: max «o» «o»
[a] :: []
[a] :: [‹a›, ‹a›]
[a] :: «a» : «[a]» ++ «[a]»
[b] :: map «a -> b» «[a]»
[a] :: filter «a -> Bool» $ «[a]»
[b] :: [‹b | x: a› | $x <- «[a]», ‹Bool | x: a›]
[b] :: [‹b | x: a; y: c› | Just $x <- «[Maybe a]», let { $y = ‹c | x: a› }]
[(a, b)] :: zip «[a]» «[b]»
[Int] :: [‹Int› .. ‹Int›]
[Double] :: [1, 1.5 ..]
Maybe a :: Nothing
Maybe a :: Just «a»
Maybe a :: lookup «o» «[(o, a)]»
Either a b :: Left «a»
Either a b :: Right «b»
(a, b) :: (‹a›, ‹b›)
IO () :: print «o»
IO () :: mapM_ print «[o]»
IO [Char] :: getLine
m a :: return «a»
m b :: fmap «a -> b» «m a»
m b :: «m a» >>= \$x -> ‹m b | x: a›
m [b] :: mapM «a -> m b» «[a]»
m b :: do $x <- ‹m a›¶   «m c | x: a»¶   «m b | x: a»
m b :: do ($x, _) <- ‹m (a, c)›¶   let $y = ‹d | x: a›¶   «m b | x: a; y: d»
m b :: do { [$x] <- ‹m [a]›; ‹m b | x: a› }
a -> b :: \$x -> ‹b | x: a›
a -> a :: id
a -> b :: const «b»
a -> c :: «b -> c» . «a -> b»
n -> n :: (+ «n»)
o -> Bool :: («o» <)
(a, b) -> c :: \ ~($x, $y) -> ‹c | x: a; y: b›
b :: «a -> b» «a»
a :: fst «(a, b)»
a :: head «[a]»
b :: foldr «a -> b -> b» «b» «[a]»
b :: either «a -> b» «c -> b» «Either a c»
a :: if ‹Bool›¶  then ‹a›¶  else ‹a›
a :: «a» `asTypeOf` «a»
b :: let $x = ‹a›¶ in ‹b | x: a›
b :: let ($x, $y) = ‹(a, c)›¶ in ‹b | x: a; y: c›
b :: let $f $x = ‹c | x: a; f: a -> c›¶ in ‹b | f: a -> c›
b :: let $f $x = ‹c | x: a; g: c -> a›¶    $g $y = ‹a | y: c; f: a -> c›¶ in ‹b | f: a -> c; g: c -> a›
(a, b) :: let $f $x = $x¶ in ($f «a», $f «b»)
(n, Int) :: let $f $x = $x + 1¶ in ($f «n», $f «Int»)
[Char] :: let $f :: Show z => z -> String¶    $f = show¶ in $f «o» ++ $f «n»
b :: case ‹[a]› of¶  [] -> ‹b›¶  $x : $y -> ‹b | x: a; y: [a]›
b :: case ‹Maybe a› of¶  $y@(Just $x) | «Bool | x: a» -> ‹b | y: Maybe a›¶  _ -> ‹b›
b :: case ‹n› of { 0 -> ‹b›; -1 -> ‹b›; _ -> ‹b› }
"""

BY_DIALECT = {
    "ghc": r"""
m b :: «a -> b» <$> «m a»
m b :: «m (a -> b)» <*> «m a»
m [b] :: traverse «a -> m b» «Maybe a» >> pure []
[a] :: «[a]» <> mempty
[b] :: foldMap «a -> [b]» «Maybe a»
b -> (a, b) :: (‹a›,)
a -> b :: \ !$x -> ‹b | x: a›
Int -> b :: \($x :: Int) -> ‹b | x: Int›
b :: case () of¶  _ | Just $x <- «Maybe a» -> ‹b | x: a›¶    | otherwise -> ‹b›
""",
    "haskell98": r"""
b :: case ‹Int› of { $x + 1 -> ‹b | x: Int›; _ -> ‹b› }
m a :: fail «[Char]»
""",
}
