data Shape = Circle Double | Rectangle Double Double deriving Show

area :: Shape -> Double
area (Circle r) = pi * r * r
area (Rectangle w h) = w * h

main :: IO ()
main = do
  let shapes = [Circle 1, Rectangle 2 3.5]
  mapM_ (\s -> putStrLn (show s ++ " has area " ++ show (area s))) shapes
