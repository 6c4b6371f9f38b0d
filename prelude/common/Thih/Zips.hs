-- | Zips of four to seven lists.
module Thih.Zips where

import Prelude

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f as bs cs = zipWith id (zipWith3 f as bs cs)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 f as bs cs = zipWith3 id (zipWith3 f as bs cs)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 f as bs cs = zipWith4 id (zipWith3 f as bs cs)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 f as bs cs = zipWith5 id (zipWith3 f as bs cs)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 rows = case unzip3 [(a, b, (c, d)) | (a, b, c, d) <- rows] of
  (as, bs, rest) -> let (cs, ds) = unzip rest in (as, bs, cs, ds)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 rows = case unzip3 [(a, b, (c, d, e)) | (a, b, c, d, e) <- rows] of
  (as, bs, rest) -> let (cs, ds, es) = unzip3 rest in (as, bs, cs, ds, es)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 rows = case unzip3 [(a, b, (c, d, e, f)) | (a, b, c, d, e, f) <- rows] of
  (as, bs, rest) -> let (cs, ds, es, fs) = unzip4 rest in (as, bs, cs, ds, es, fs)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 rows = case unzip3 [(a, b, (c, d, e, f, g)) | (a, b, c, d, e, f, g) <- rows] of
  (as, bs, rest) -> let (cs, ds, es, fs, gs) = unzip5 rest in (as, bs, cs, ds, es, fs, gs)
