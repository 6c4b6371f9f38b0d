{-# LANGUAGE InstanceChains #-}
-- Methods that are reached through requirements with several hypotheses.
class A t where a :: t -> String
class B t
class Name t where name :: t -> String
class Name t => Title t where title :: t -> String
require Title t if A t, B t

instance A Bool where a _ = "a"
instance B Bool
instance Name Bool where name = show
instance Title Bool where title x = "the " ++ name x

instance A [t] if A t where a = concatMap a
instance B [t] if B t
instance Name [t] if Name t where name = unwords . map name
instance Title [t] if Title t where title xs = "all of " ++ unwords (map title xs)

-- These instances lean on the requirement themselves.
instance A (Maybe t) if A t where a = maybe "" a
instance B (Maybe t) if B t
instance Name (Maybe t) if Name t where name = maybe "nobody" name
instance Title (Maybe t) if A t, B t where title = maybe "none" title

relay :: (A t, B t) => t -> String
relay x = signed [x] ++ "/" ++ signed (Just x)

signed :: (A t, B t) => t -> String
signed x = a x ++ ":" ++ title x ++ ":" ++ name x

ping, pong :: (A t, B t) => Int -> t -> String
ping n x = if n == 0 then "" else pong n x
pong n x = name x ++ ping (n - 1) x

inferred x = signed x ++ title x

local :: (A t, B t) => t -> String
local x = both x 'c' ++ both [x] ()
  where both :: (A u, B u, Show v) => u -> v -> String
        both u v = title u ++ show v ++ name x

class (A t, B t) => Greet t where
  greet :: t -> String
  greet x = "hello " ++ title x
instance Greet Bool
instance Greet [t] if Greet t

data Held t = Held t if Title t
held (Held x) = title x

data Z = Z
data S n = S n

class Lt m n where gap :: m -> n -> Int
instance Lt Z (S n) if Count n where gap _ n = count n
else Lt (S m) (S n) if Lt m n where gap (S m) (S n) = gap m n
else Lt m n fails

class Count n where count :: n -> Int
instance Count Z where count _ = 0
instance Count (S n) if Count n where count (S n) = 1 + count n

require Count n if Lt m n
require Lt l n if Lt l m, Lt m n

across :: (Lt l m, Lt m n) => l -> m -> n -> Int
across l _ n = gap l n

far :: (Lt k l, Lt l m, Lt m n) => k -> l -> m -> n -> [Int]
far k l m n = [across k l m, across k m n, across (S l) (S m) (S n)]

-- One hypothesis comes from an instance.
fromZero :: (Count m, Lt (S m) n) => m -> n -> Int
fromZero m n = across Z (S m) n

main :: IO ()
main = do
  mapM_ putStrLn [signed True, relay False, ping 2 True, inferred [True], local True]
  mapM_ putStrLn [greet True, greet [False], held (Held (Just (Just True)))]
  putStrLn ((title :: (A t, B t) => t -> String) True)
  print (far Z (S Z) (S (S Z)) (S (S (S (S Z)))), fromZero Z (S (S (S Z))))
