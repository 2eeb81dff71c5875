"""Programs at and past the limits. Each function gives the text for a size."""


def wrapped(opening, middle, closing):
    return lambda n: f"fun f = x -> {opening * n}{middle}{closing * n}\n"


def in_a_row(operator, operand="1", last="1"):
    return lambda n: f"fun f = -> {f'{operand} {operator} ' * n}{last}\n"


def process(lines):
    return "proc p =\n    | a => -> do\n" + "".join(f"        {line}\n" for line in lines)


def nested_blocks(n):
    lines = "".join(f"{' ' * (6 + 2 * i)}_ -> case x of\n" for i in range(n))
    return f"fun f =\n  x -> case x of\n{lines}{' ' * (6 + 2 * n)}_ -> 1\n"


def nested_forks(n):
    body = "".join("fork a as { b -> halt b; a -> " for _ in range(n))
    return f"proc p = | => a -> {body}halt a{' }' * n}\n"


def nested_lets(n):
    return "fun f = { x -> " + "let { fun g = { _ -> " * n + "x" + " } } in g(1)" * n + " }\n"


def nested_defns(n):
    return "".join(
        f"{' ' * 3 * i}defn\n{' ' * 3 * i}  fun f{i} = -> 1\n{' ' * 3 * i} where\n"
        for i in range(n)
    )


def annotated_process(n):
    return (
        f"proc p :: | {'Put(A | ' * n}TopBot{')' * n} => = | a => -> do\n"
        + "  get _ on a\n" * n
        + "  halt a\n"
    )


def splits(n):
    return process(
        [f"split a into b{i}, a" for i in range(n)] + [f"close b{i}" for i in range(n)] + ["halt a"]
    )


def pipeline(n):
    middle = "".join(f"    pass( | c{i} => c{i + 1})\n" for i in range(n))
    return f"proc pass = | a => b -> a |=| b\nproc p = | c0 => c{n} -> plug\n{middle}"


def doubling(n):
    """Each type is twice as long as the last when written out, but little larger as a graph."""
    rest = "".join(f"fun d{i} = x -> (d{i - 1}(x), d{i - 1}(x))\n" for i in range(1, n))
    return f"fun d0 = x -> (x, x)\n{rest}"


def squaring(n):
    """Each type is twice as large as the last even as a graph."""
    rest = "".join(f"fun d{i} = x -> d{i - 1}(d{i - 1}(x))\n" for i in range(1, n))
    return f"fun d0 = x -> (x, x)\n{rest}"


def pigeonholes(n):
    """Exhaustive, but only by an argument that takes a case split exponential time."""
    rows = [{(p, h): "False" for h in range(n)} for p in range(n + 1)]
    rows += [
        {(p, h): "True", (q, h): "True"} for h in range(n) for p in range(n + 1) for q in range(p)
    ]
    cells = [(p, h) for p in range(n + 1) for h in range(n)]
    return "fun f =\n" + "".join(
        f"  {', '.join(row.get(c, '_') for c in cells)} -> 1\n" for row in rows
    )


NESTED = {
    "brackets": wrapped("(", "x", ")"),
    "lists": wrapped("[", "x", "]"),
    "calls": wrapped("f(", "x", ")"),
    "ifs": wrapped("(if x then x else ", "x", ")"),
    "patterns": lambda n: f"fun f = {'(_, ' * n}x{')' * n} -> x\n",
    "blocks": nested_blocks,
    "forks": nested_forks,
    "lets": nested_lets,
    "wheres": nested_defns,
    "signature": annotated_process,
}
LONG = {
    "sum": in_a_row("+"),
    "conses": in_a_row(":", last="[]"),
    "appends": in_a_row("++", '"a"', '"b"'),
    "else ifs": wrapped("if x then 1 else ", "2", ""),
    "elements": lambda n: f"fun f = -> [{'1, ' * n}2]\n",
    "components": lambda n: f"fun f = x -> ({'x, ' * n}2)\n",
    "list pattern": lambda n: f"fun f =\n  [{'_, ' * n}_] -> 1\n  _ -> 2\n",
    "string pattern": lambda n: f'fun f =\n  "{"a" * n}" -> 1\n  _ -> 2\n',
    "phrases": lambda n: "fun f =\n" + "".join(f"  {i} -> 1\n" for i in range(n)) + "  _ -> 2\n",
    "constructors": lambda n: (
        "data T -> S =\n"
        + "".join(f"  C{i} :: -> S\n" for i in range(n))
        + "fun f =\n"
        + "".join(f"  C{i} -> 1\n" for i in range(n))
    ),
    "commands": lambda n: process(["get x on a", "put x on a"] * (n // 2) + ["halt a"]),
    "channels": splits,
    "plug": pipeline,
    "one line": lambda n: "fun f = { -> 1 } " * n,
    "where": lambda n: (
        "defn\n  fun f = -> 1\nwhere\n" + "".join(f"  fun g{i} = -> 1\n" for i in range(n))
    ),
}
WRONG = {
    "wrong elements": lambda n: f"fun f :: -> [Int] = -> [{'True, ' * n}'c']\n",
    "wrong puts": lambda n: process(["put 1 + 'c' on a"] * n + ["halt a"]),
    "unknown names": lambda n: f"fun f = -> [{', '.join(f'name{i}' for i in range(n))}]\n",
    "broken lines": lambda n: process(["put (1 on a", "get _ on a"] * n + ["halt a"]),
    "broken statements": lambda n: "fun f = ->\n" * n,
    "endless channel": lambda n: process(["get _ on a"] * n + ["p( | a => )"]),
    "quotes": lambda n: 'fun f = -> "a\n' * (n | 1),
    "false comments": lambda n: "fun f = {-1 -> 1\n" * n,
}
