{-# LANGUAGE InstanceChains, TypeFamilies #-}
-- An extensible evaluator: a language is a sum of features, in any order and grouping.
module Main where

infixr 6 :|:
infixr 4 `orElse`

-- A feature has subterms of type `term t`, and gives a `t`.
data Literal (term :: * -> *) t = Literal t
data Addition term t = Add (term t) (term t) if Num t
data Negation term t = Negate (term t) if Num t
data Maximum term t = Larger (term t) (term t) if Ord t

data Choice term t = If (term Bool) (term t) (term t)
data Comparison term t = Below (term Int) (term Int) if t ~ Bool

data (f :|: g) (term :: * -> *) (t :: *) = This (f term t) | That (g term t)
newtype Term language t = Term (language (Term language) t)

class Has language feature where
  embed :: feature (term :: * -> *) t -> language term t

instance Has f f
  where embed = id
else Has (l :|: r) f if Has l f
  where embed = This . embed
else Has (l :|: r) f if Has r f
  where embed = That . embed
else Has l f fails

-- Taking a feature out of a language leaves a smaller language.
class Less language feature = rest where
  peel :: language (term :: * -> *) t -> Either (feature term t) (rest term t)

instance Less (f :|: r) f = r
  where peel = choose Left Right
else Less (l :|: f) f = l
  where peel = choose Right Left
else Less (l :|: r) f = (Less l f :|: r) if Has r f fails
  where peel = choose (fmap This . peel) (Right . That)
else Less (l :|: r) f = (l :|: Less r f) if Has l f fails
  where peel = choose (Right . This) (fmap That . peel)

choose this _ (This x) = this x
choose _ that (That x) = that x

orElse handle others = either handle others . peel

make x = Term (embed x)

-- One case for each feature, given the way to treat subterms.

valueOfLiteral (Literal x) = x

valueOfAddition :: (term t -> t) -> Addition term t -> t
valueOfAddition value (Add a b) = value a + value b

valueOfNegation :: (term t -> t) -> Negation term t -> t
valueOfNegation value (Negate a) = negate (value a)

valueOfMaximum :: (term t -> t) -> Maximum term t -> t
valueOfMaximum value (Larger a b) = max (value a) (value b)

textOfLiteral (Literal x) = show x
textOfAddition text (Add a b) = "(" ++ text a ++ " + " ++ text b ++ ")"
textOfNegation text (Negate a) = "-" ++ text a

-- These have subterms of other types than their own, so the way to treat subterms must be polymorphic.

valueOfChoice :: (forall u. term u -> u) -> Choice term t -> t
valueOfChoice value (If c a b) = if value c then value a else value b

valueOfComparison :: (forall u. term u -> u) -> Comparison term t -> t
valueOfComparison value (Below a b) = value a < value b

textOfChoice :: Show t => (forall u. Show u => term u -> String) -> Choice term t -> String
textOfChoice text (If c a b) = unwords ["if", text c, "then", text a, "else", text b]

textOfComparison :: (forall u. Show u => term u -> String) -> Comparison term t -> String
textOfComparison text (Below a b) = text a ++ " < " ++ text b

arithmetic value = valueOfLiteral `orElse` valueOfAddition value `orElse` valueOfNegation value
notation text = textOfNegation text `orElse` textOfAddition text `orElse` textOfLiteral

evaluate (Term t) = arithmetic evaluate t
render (Term t) = notation render t

-- A new feature extends the evaluator without touching it.
evaluateMore (Term t) = (valueOfMaximum evaluateMore `orElse` arithmetic evaluateMore) t

type Full = Literal :|: (Choice :|: Addition) :|: Comparison :|: Negation

evaluateFull :: Term Full t -> t
evaluateFull (Term t) =
  (valueOfChoice evaluateFull `orElse` valueOfComparison evaluateFull `orElse` arithmetic evaluateFull) t

renderFull :: Show t => Term Full t -> String
renderFull (Term t) =
  (textOfComparison renderFull `orElse` textOfChoice renderFull `orElse` notation renderFull) t

difference a b = make (Add (make (Literal a)) (make (Negate (make (Literal b)))))

plain :: Term (Literal :|: Addition :|: Negation) Int
plain = difference 3 10

shuffled :: Term ((Negation :|: Literal) :|: Addition) Double
shuffled = difference 2.5 1

extended :: Term ((Addition :|: Maximum) :|: Negation :|: Literal) Int
extended = make (Larger (difference 3 10) (difference 10 3))

branching :: Term Full Double
branching = make (If (make (Below (difference 3 10) (make (Literal 0)))) (difference 2.5 1) (make (Literal 0)))

main :: IO ()
main = do
  putStrLn (render plain ++ " = " ++ show (evaluate plain))
  putStrLn (render shuffled ++ " = " ++ show (evaluate shuffled))
  print (evaluateMore extended)
  putStrLn (renderFull branching ++ " = " ++ show (evaluateFull branching))
