-- Conway's game of life, on a set of cells.
import qualified Data.Set as S
import qualified Data.Map as M

type Cell = (Int, Int)

neighbours :: Cell -> [Cell]
neighbours (x, y) = [(x + dx, y + dy) | dx <- [-1, 0, 1], dy <- [-1, 0, 1], (dx, dy) /= (0, 0)]

step :: S.Set Cell -> S.Set Cell
step alive = M.keysSet (M.filterWithKey lives counts)
  where
    counts = M.fromListWith (+) [(n, 1 :: Int) | c <- S.toList alive, n <- neighbours c]
    lives c n = n == 3 || n == 2 && c `S.member` alive

main :: IO ()
main = print (S.size (iterate step (S.fromList [(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)]) !! 200))
