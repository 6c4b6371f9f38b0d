"""The exercises that the generator draws from.

Note [Frozen templates]
A seed must give the same sheet in every release, so nothing here may change, not even in order, and no
choice may depend on the type checker or the libraries. New exercises go in a new topic, which the
default topics do not include.

In a template, `«a¦b»` is a choice, where the name of a pool stands for all of its choices.
` ;; ` separates the fields of a question that has two, and ` ,, ` the items of a list.
The templates of one difficulty ask for about as many steps.
"""

KEYS = {
    **dict.fromkeys(["type", "typable", "subterm", "typing", "constraints", "derivation"], "expression"),
    **dict.fromkeys(["term", "kind"], "type"),
    **dict.fromkeys(["unify", "general"], "left right"),
    "entail": "given goal",
    "reduce": "context",
    "valid": "expression options",
    "apply": "substitution type",
    "compose": "substitutions",
    "dictionary": "definition",
}
"""For each kind, the keys that a template's fields stand for."""

POOLS = {
    "VALUE": "True¦'c'¦\"hi\"¦()¦[False]¦(Just 'x')¦('a', True)¦LT",
    "LIST_FN": "reverse¦tail¦init¦take 2¦drop 1¦cycle",
    "FROM_LIST": 'head¦last¦(!! 1)¦splitAt 2¦zip "ab"',
    "UNARY": "fst¦snd¦not¦head¦Just¦Left¦Right¦reverse¦words¦unzip¦repeat¦(: [])¦(replicate 2)¦lines",
    "TEST": "fst¦snd¦not¦head¦last¦id¦(const True)¦(not . fst)¦(== 'a')¦(&& True)",
    "BINARY": "(:)¦(,)¦const¦(++)¦zip¦take¦drop¦replicate¦(&&)¦(!!)¦map¦filter¦splitAt",
    "ANY_FN": "Just¦Left¦Right¦repeat¦(: [])¦(replicate 2)¦const¦id",
    "XY": "x¦y",
    "XYZ": "x¦y¦z",
    "BOTH": "x y¦y x",
    "FXY": "f x y¦x f y¦x y f¦f y x¦y f x¦y x f",
    "FGX": "f g x¦g f x¦f x g¦g x f¦x f g¦x g f",
    "COMPARE": "==¦/=¦<¦>¦<=¦>=",
    "ARITHMETIC": "+¦-¦*¦/¦`div`¦`mod`",
    "OVERLOADED": "negate¦abs¦succ¦pred¦recip¦sqrt¦signum",
    "CONSUMER": "show¦even¦odd¦fromEnum¦toInteger¦(> 0)¦(== 1)",
    "BASE": "Int¦Bool¦Char¦Double",
    "AB": "a¦b",
    "CD": "c¦d",
    "ABC": "a¦b¦c",
    "THREE": "a -> b -> c¦b -> c -> a¦(a, b) -> c¦c -> (b, a)¦(a, b, c)¦(b, (c, a))",
    "ATOM": "a¦b¦c¦Int¦Bool",
    "CLASS": "Eq¦Ord¦Show",
    "NUMERIC": "Num¦Real¦Integral¦Fractional¦Floating¦RealFrac",
    "WRAPPED": "[«AB»]¦(Maybe «AB»)¦(«AB», «BASE»)¦(Either «BASE» «AB»)¦(a, b)",
    "SHAPE": "[a]¦Maybe a¦(a, b)¦Either a b¦(a -> b)¦(b, a)",
    "PLAIN": "Int¦Bool¦Char¦Double¦[Int]¦(Maybe Bool)¦(Int, Char)¦(Int -> Int)¦String¦()",
    "UNARY_TYPE": "Maybe¦[]¦IO¦(Either «BASE»)¦((,) «BASE»)¦((->) «BASE»)",
    "BINARY_TYPE": "Either¦(,)¦(->)",
    "IMAGE": "Int¦c¦[b]¦c -> b¦(b, Bool)¦Maybe a",
    "SMALL": "a¦b¦Int¦[a]",
    "PURE": "f x y¦f y x¦f (x, y)¦f x x¦f [x] y¦(f x, y)¦[f x, y]¦Just (f y x)¦x : f y"
    "¦(x, f y)¦f x : y¦f [x, y]",
    "STEP": "not¦fst¦snd¦head¦Just¦reverse¦tail¦Left",
}

_WORKED = (
    [r"\«FXY» -> «PURE»", r"\«FXY» -> «STEP» (f «XY»)", r"\«f x¦x f» -> f («STEP» x)"],
    [r"\«FXY» -> «f («STEP» x) y¦«STEP» (f y x)¦(f («STEP» x), y)¦if f x then «STEP» y else x»"],
    [
        r"\«FGX» -> «f (g x) («STEP» x)¦map f (g («STEP» x))»",
        r"\«FXY» -> let k = \z -> («XY», z) in f (k «True¦'c'») (k («STEP» y))",
    ],
)

# For each topic: the kind of exercise, and the templates that are easy, medium and hard.
TOPICS: dict[str, tuple[str, list[str], list[str], list[str]]] = {
    "functions": (
        "type",
        [
            r"\«FXY» -> «f «XY»¦f «XY» «XY»¦(f «XY», «XY»)¦(«XY», f «XY»)¦f («XY», «XY»)¦[f «XY», «XY»]»",
            r"\«FXY» -> «f [«XY»] «XY»¦f «XY» [«XY»]¦[f «XY» «XY»]¦f «XY» «True¦'c'»¦Just (f «XY»)»",
        ],
        [
            r"\«FGX» -> «f (g x)¦f x (g x)¦f (g x) x¦g (f x x)¦(f x, g x)¦f (g (g x))¦g (f x, x)»",
            r"\f g «BOTH» -> «f (g «XY») «XY»¦f «XY» (g «XY»)¦(f «XY», g (f «XY»))¦f (g «XY» «XY»)»",
            r"\«FGX» -> «(g (f x), x)¦[f x, g x]¦f (g x, g x)¦f [g x] x¦g x (f x x)¦(f (g x), g x)»",
            r"\«FXY» -> «f (f «XY» «XY») «XY»¦f «XY» (f «XY» «XY»)¦(f (f «XY»), «XY»)»",
        ],
        [
            r"\«f g¦g f» «BOTH» -> f (\z -> g «XYZ» «XYZ») «XY»",
            r"\«f g¦g f» «BOTH» -> f (g «XY») (\z -> «(z, «XY»)¦z «XY»¦g z»)",
            r"\«FXY» -> let k z = («XYZ», z) in f (k «True¦'c'¦()») (k «XY»)",
        ],
    ),
    "lists": (
        "type",
        [
            "map «UNARY»",
            "«filter¦takeWhile¦dropWhile¦span» «TEST»",
            "«FROM_LIST» . «LIST_FN»",
            r"\«BOTH» -> «x : y¦[x] ++ y¦[x, y]¦x ++ [y]¦[x] : y¦zip x y¦replicate x y¦x !! y»",
            r"\x -> «[x, «VALUE»]¦«VALUE» : x¦x : [«VALUE»]¦zip x [«VALUE»]¦[«VALUE»] ++ x»",
            "«zipWith¦flip¦uncurry» «BINARY»",
            "«zip¦(++)¦(:)» [«VALUE»]",
        ],
        [
            "map «UNARY» . «LIST_FN»",
            "«FROM_LIST» . map «UNARY»",
            "map «ANY_FN» . «filter¦takeWhile» «TEST»",
            "map (map «UNARY»)",
        ],
        [
            "map («uncurry¦flip¦zipWith» «BINARY») . «LIST_FN»",
            r"\«f xs ys¦xs f ys¦ys xs f» -> [f («UNARY» x) y | x <- xs, y <- «tail¦reverse» ys]",
            "«map . (,)¦map . const¦map . (,,)¦zipWith . (,,)» . «UNARY»",
        ],
    ),
    "tuples": (
        "type",
        [
            r"\«(x, y)¦(y, x)» -> «(«XY», «UNARY» «XY»)¦(«UNARY» x, y)»",
            r"\«BOTH» -> («fst¦snd» x, «y¦[y]¦«VALUE»», «XY»)",
        ],
        [
            r"\«(x, y) z¦z (x, y)¦(x, (y, z))¦((x, y), z)» -> («UNARY» «XYZ», («XYZ», «XYZ»))",
            "«ANY_FN» . uncurry «BINARY»",
        ],
        [
            r"\«f g¦g f» (x, y) -> (f («UNARY» «XY»), «curry g x y¦g (y, x)¦uncurry g (x, y)»)",
            "curry («ANY_FN» . «UNARY» . «fst¦snd»)",
        ],
    ),
    "classes": (
        "type",
        [
            r"\«BOTH» -> («XY» «ARITHMETIC¦COMPARE» «XY», «XY»)",
            r"\«BOTH» -> («CONSUMER» «XY», [«XY»])",
        ],
        [
            r"\«BOTH» -> «OVERLOADED» x «COMPARE» y",
            r"\«BOTH» -> («CONSUMER» x, y «ARITHMETIC» «XY»)",
            "map «CONSUMER» . filter («COMPARE» 0)",
        ],
        [
            r"\«FXY» -> (f «XY» «COMPARE» f y, «CONSUMER» x)",
            r"\«f xs¦xs f» -> [«CONSUMER» (f x) | x <- xs, «OVERLOADED» x «COMPARE» x]",
        ],
    ),
    "typability": (
        "typable",
        [
            "«UNARY» «VALUE»",
            "«ANY_FN» «VALUE»",
            "«fst¦snd¦head¦reverse» «(«VALUE», [])¦[«VALUE»]»",
            '«VALUE» : «[]¦[True]¦"ok"¦[[]]»',
        ],
        ["«UNARY» . «UNARY»", r"\«BOTH» -> «XY» («XY» «XY»)", r"\x -> [x, «UNARY» x]"],
        [
            r"\f -> (f «VALUE», f «VALUE»)",
            "let f = «UNARY» in (f «VALUE», f «True¦[]¦('a', [])»)",
            r"\g -> let f = g in [f «VALUE», f «VALUE»]",
        ],
    ),
    "monads": (
        "type",
        [
            "«fmap¦return .» «UNARY¦OVERLOADED¦CONSUMER»",
            r"\m -> «m >>= \x -> return («UNARY¦OVERLOADED¦CONSUMER» x)¦fmap «UNARY¦OVERLOADED¦CONSUMER» m»",
            r"\«BOTH» -> «x >> return («ANY_FN» y)¦fmap «ANY_FN» x >> y¦return («ANY_FN» x) >> y»",
            r"\m -> «m >> return «VALUE»¦return «VALUE» >> m¦fmap (const «VALUE») m¦m >>= return . «UNARY»»",
        ],
        [
            "fmap «ANY_FN» . fmap «UNARY»",
            r"\m -> m >>= \x -> return («UNARY» x, «x¦True¦[x]¦m»)",
            r"\«m n¦n m» -> do { x <- m; y <- n; return («BINARY» «BOTH») }",
        ],
        [
            r"\«f m¦m f» -> do { x <- m; y <- f («UNARY» x); "
            "return «(x, y)¦(y, x)¦[y]¦(Just y)¦(x, [y])¦(y, m)» }",
            r"\«f g¦g f» x -> f x >>= \y -> fmap «UNARY» (g «XY»)",
        ],
    ),
    "terms": (
        "term",
        ["«THREE» -> «(«ABC», «ABC¦[«ABC»]»)¦(«ABC», «ABC», «ABC»)»"],
        [
            "«(a -> b) -> (b -> c)¦(b -> c) -> (a -> b)¦(a -> b) -> (a -> b -> c)¦(a -> b, b -> c)» -> a -> "
            "«(«ABC», «ABC», c)¦(c, «ABC», «AB»)¦(«ABC», (c, «ABC»))»",
            "«(a -> b -> c)¦(b -> a -> c)¦((a, b) -> c)¦((b, a) -> c)» -> «(a, b)¦(b, a)¦b -> a¦a -> b» -> "
            "«(c, «ABC»)¦(«ABC», c)»",
        ],
        [
            "«(a -> c) -> (b -> c)¦(b -> c) -> (a -> c)¦(a -> b) -> (b -> c)» -> "
            "«Either a b -> d¦d -> Either b a¦(Either a b, d)¦Either (a, d) (b, d)» -> "
            "«(«CD», «c¦Either b a¦Either a b»)¦(«Either b a¦Either a b», c)¦(c, «CD», «CD»)»",
            "«((a -> b) -> c) -> b¦b -> ((a -> b) -> c)¦((a -> a) -> c) -> b» -> d -> "
            "«(«b¦CD», «b¦CD», c)¦(c, «b¦CD», «b¦d»)»",
        ],
    ),
    "unification": (
        "unify",
        [
            "«AB» -> «BASE» ;; «CD¦[«BASE»]» -> «CD»",
            "(a, «[b]¦Maybe b») ;; («ATOM», «CD¦[«BASE»]¦Maybe c¦BASE»)",
        ],
        ["«SHAPE» -> «AB» ;; «CD» -> «[«CD»]¦Maybe «CD»¦BASE»", "(«SHAPE», «ATOM») ;; («CD», [«CD»])"],
        [
            "(a -> b) -> «SHAPE» -> «AB» ;; «CD» -> d -> «[e]¦(e, «BASE»)¦[«CD»]»",
            "(«SHAPE», «AB» -> «CD», [e]) ;; (c, [d] -> e, «[«BASE»]¦[«AB»]»)",
        ],
    ),
    "entailment": (
        "entail",
        [
            "«CLASS¦Real¦Integral» a ;; «CLASS» «[a]¦(Maybe a)¦a¦[b]¦(a, a)¦(a, «BASE»)¦BASE»",
            "«NUMERIC» a ;; «NUMERIC¦Ord¦Enum» a",
        ],
        ["(«CLASS» a, «CLASS» b) ;; «CLASS» «WRAPPED»"],
        ["(«Integral¦Real¦RealFrac¦Ord» a, «CLASS» b) ;; «Eq¦Ord» («WRAPPED», [«AB»])"],
    ),
    "reduction": (
        "reduce",
        ["(«CLASS» «[«AB»]¦(Maybe «AB»)¦(a, b)¦BASE», «CLASS¦Enum» «AB»)"],
        ["(«CLASS» «WRAPPED», «Ord¦Integral¦Real» «AB»)"],
        ["(«CLASS» («WRAPPED», [c]), «NUMERIC» «AB», «Eq¦Ord» [«a¦c»])"],
    ),
    "kinds": (
        "kind",
        [
            "«UNARY_TYPE¦BINARY_TYPE¦PLAIN»",
            "«Maybe¦IO¦[]¦(,,)¦BINARY_TYPE» «PLAIN¦[«BASE»]¦(IO «BASE»)¦(Maybe «BASE»)¦Maybe¦IO»",
        ],
        ["«BINARY_TYPE¦(,,)» «PLAIN¦Maybe¦IO»", "«BINARY_TYPE¦(,,)¦Maybe» «PLAIN» «BASE¦Maybe»"],
        ["«BINARY_TYPE¦(,,)» («UNARY_TYPE¦BINARY_TYPE» «BASE») «BASE¦(«Maybe¦Either» «BASE»)»"],
    ),
    "validity": (
        "valid",
        [
            r"«\x y -> x¦\x y -> y¦const¦flip const» ;; «AB» -> «AB» -> a ,, «Int¦Bool» -> «Int¦a» -> Int ,, "
            "[a] -> «b¦[a]» -> «[a]¦b»"
        ],
        [
            r"«\f x -> f x¦\f x -> f (f x)¦($)» ;; (a -> «AB») -> a -> «AB» ,, "
            "(Int -> «Int¦Bool») -> Int -> «Int¦Bool» ,, («a¦[a]» -> [a]) -> «a¦[a]» -> [a]"
        ],
        [
            r"\x y -> «x == y¦x < y¦x + y > 0¦[x] /= y» ;; «Eq¦Ord¦Num» a => a -> «a¦[a]» -> Bool ,, "
            "(«Ord¦Eq» a, Num a) => a -> «AB» -> Bool ,, «Int -> Int¦Char -> String¦Bool -> Bool» -> Bool"
        ],
    ),
    "generality": (
        "general",
        ["«a¦[a]» -> «b¦a¦[b]¦[a]¦Int¦c¦[c]» ;; «c¦[c]» -> «d¦c¦[d]¦[c]¦[Int]¦a¦[[c]]»"],
        ["(a -> «b¦a») -> «c¦a» -> «d¦b¦a¦[d]» ;; («c¦Int» -> «d¦c») -> «c¦a» -> «d¦b»"],
        ["«Eq¦Ord¦Real¦Integral» a => a -> «ABC» -> Bool ;; «Eq¦Ord¦Real¦Num» b => b -> «ABC¦[c]» -> Bool"],
    ),
    "subterms": (
        "subterm",
        ["«⟦const⟧¦⟦(,)⟧¦⟦flip⟧ const¦flip ⟦const⟧» «VALUE» «VALUE»"],
        ["«⟦map⟧ «UNARY»¦map ⟦«UNARY»⟧» . «LIST_FN»", r"\xs -> map «UNARY» (⟦«LIST_FN»⟧ xs)"],
        [r"\«f xs¦xs f» -> «⟦map⟧ (f . «UNARY»)¦map (⟦f⟧ . «UNARY»)¦map ⟦(«UNARY» . f)⟧» («LIST_FN» xs)"],
    ),
    "typings": (
        "typing",
        [
            "«STEP¦f¦g» «(x y)¦(x y z)¦(y x x)¦(x [y])¦(x (y, z))¦(x «VALUE»)¦(y x)»",
            "«PURE»",
            "«f¦g» «XY» «VALUE»",
        ],
        ["«f¦g» («STEP» «XY») («g¦h» «XYZ»)", "(«PURE», «STEP» z)"],
        [r"\z -> «f¦h» (g («STEP» z) «XY») «(g z y)¦[z]¦(z, x)¦(k x)¦(k z)¦x»"],
    ),
    "substitution": (
        "apply",
        ["{a := «IMAGE»} ;; «SHAPE» -> «ATOM»"],
        ["{a := «IMAGE», b := «a¦Bool¦[c]»} ;; «SHAPE» -> «ABC»"],
        ["{a := «IMAGE», c := «b¦[a]»} ;; forall «ABC». «THREE»"],
    ),
    "composition": (
        "compose",
        [
            "{«b¦c» := «BASE¦d¦[d]¦Maybe d¦d -> d¦(d, Int)»} ,, "
            "{a := «b¦c¦[b]¦Maybe c¦b -> c¦(c, b)¦b -> b¦[[c]]¦Int -> b¦(c, c)»}"
        ],
        ["{b := «Int¦[c]¦a», c := «Bool¦d¦a -> d»} ,, {a := «IMAGE», d := «c¦[b]¦Char¦(b, c)»}"],
        ["{«c¦d» := «Int¦[a]»} ,, {a := «d¦Bool», b := «c¦[d]¦a -> c»} ,, {a := «IMAGE», c := «b¦(a, d)»}"],
    ),
    "dictionaries": (
        "dictionary",
        [
            "f «BOTH» = «(«XY» «COMPARE¦ARITHMETIC» y, «XY»)¦[«OVERLOADED¦show» x, y]"
            "¦x «COMPARE¦ARITHMETIC» «OVERLOADED» y»"
        ],
        ["f «BOTH» = «[x]¦Just x¦(x, True)¦[[x]]¦(x, x)» «COMPARE» y «&&¦||» x «==¦<» x"],
        [
            "f «BOTH» = if «[x] «COMPARE» []¦Just x «COMPARE» Nothing» "
            "then show «(x, y)¦[y]¦(y, [x])¦(Just y)» else show («OVERLOADED» x)"
        ],
    ),
    "constraints": ("constraints", *_WORKED),
    "derivations": ("derivation", *_WORKED),
}
