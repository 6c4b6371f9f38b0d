{-# LANGUAGE InstanceChains #-}
-- Settles two types that Labels.hs left open. The choice for Bool reaches the imported `verdict`.
module Main where

import Labels

instance Custom Bool where
  custom b = if b then "yes" else "no"

instance Custom [t] fails

main :: IO ()
main = do
  putStrLn (verdict 7)
  putStrLn (label [LT, GT])
