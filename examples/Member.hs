-- One overloaded function, for `thih elaborate` and `thih specialize`.
member x [] = False
member x (y:ys) = x == y || member x ys

main = print (member 'b' "abc", member "b" ["a"])
