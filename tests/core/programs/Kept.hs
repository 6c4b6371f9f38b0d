{-# LANGUAGE ExistentialQuantification #-}
-- These dictionaries cannot be specialized away.
class Show a => Shape a where
  area :: a -> Double
  scaled :: Real k => k -> a -> Double
  scaled k x = realToFrac k * area x

data Square = Square Double deriving Show
instance Shape Square where area (Square s) = s * s
instance Shape a => Shape [a] where area = sum . map area

data Any = forall s. Shape s => Any {label :: String, shape :: s}

report :: Any -> String
report (Any name s) = name ++ show (s, [s]) ++ show (area [s, s], scaled (2 :: Int) s)

data Perfect a = Done a | Deeper (Perfect (a, a)) deriving (Eq, Show)

bury :: (Show a, Integral n) => n -> a -> String
bury 0 x = show x
bury n x = bury (n - 1) [x]

main :: IO ()
main = do
  mapM_ (putStrLn . report) [Any "one" (Square 2), (Any "" [Square 1, Square 3]) {label = "two"}]
  print (Deeper (Deeper (Done ((1, 2), (3, 4)))), Deeper (Done ('a', 'b')) == Deeper (Done ('a', 'b')))
  putStrLn (bury 3 True ++ bury (1 :: Int) 'c')
  let local :: Show b => Int -> b -> String
      local 0 b = show b
      local n b = local (n - 1) (Just b)
  putStrLn (local 2 ())
