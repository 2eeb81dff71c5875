"""The names and operators that other languages have built in, and what MPL has for each."""

RESPELT = {
    "true": "True",
    "false": "False",
    "otherwise": "True",
    "===": "==",
    "<>": "++",
    "&": "&&",
    "//": "/",
}
_MAYBE = "data Maybe(A) -> M =\n    Nothing :: -> M\n    Just :: A -> M"
_LENGTH = "fun {0} =\n    [] -> 0\n    _ : xs -> 1 + {0}(xs)"
OF_MAYBE = ("Just", "Nothing")
DEFINED = {
    "not": "fun not = b -> if b then False else True",
    "mod": "fun mod = a, b -> a - a / b * b",
    "abs": "fun abs = n -> if n < 0 then 0 - n else n",
    "min": "fun min = a, b -> if a < b then a else b",
    "max": "fun max = a, b -> if a < b then b else a",
    "even": "fun even = n -> n / 2 * 2 == n",
    "odd": "fun odd = n -> (n / 2 * 2 == n) == False",
    "fst": "fun fst = (a, _) -> a",
    "snd": "fun snd = (_, b) -> b",
    "null": "fun null =\n    [] -> True\n    _ -> False",
    "tail": "fun tail =\n    [] -> []\n    _ : xs -> xs",
    "sum": "fun sum =\n    [] -> 0\n    x : xs -> x + sum(xs)",
    "reverse": "fun reverse =\n    [] -> []\n    x : xs -> reverse(xs) ++ [x]",
    "length": _LENGTH.format("length"),
    "len": _LENGTH.format("len"),
    **dict.fromkeys(OF_MAYBE, _MAYBE),
}
MATCH_ON_LIST = "Match on the list, with a phrase for `[]` and one for `x : xs`."
_NO_TEXT = "Nothing turns a value into text. A number can be sent with `IntConsolePut`."
_NO_OUTPUT = "Only a process has output, which it sends on a channel with `put`."
_NO_FUNCTIONS = "Functions are not values, so write the recursion for the function that you need."
_POWER = "Define a function that multiplies again and again."
EXPLAINED = {
    **dict.fromkeys(("head", "last", "!!", "take", "drop"), MATCH_ON_LIST),
    **dict.fromkeys(("show", "str", "toString"), _NO_TEXT),
    **dict.fromkeys(("print", "putStrLn", "putStr", "println"), _NO_OUTPUT),
    **dict.fromkeys(("map", "filter", "foldr", "foldl"), _NO_FUNCTIONS),
    **dict.fromkeys(("error", "undefined", "raise"), "Give a result for every case."),
    **dict.fromkeys(("^", "**"), _POWER),
    "None": "For a value that may be absent, declare a `data` type with a constructor for that.",
    "!=": "Compare with `==`, and then with `False`, as in `(a == b) == False`.",
    "%": "The remainder of `a` by `b` is `a - a / b * b`.",
    "//": "A comment starts with `--`, and whole numbers are divided by `/`.",
}


def is_usual_elsewhere(name: str) -> bool:
    return name in DEFINED or name in EXPLAINED
