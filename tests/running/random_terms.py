"""Random well-typed terms. Each comes with its meaning: a slow and literal evaluator."""

from itertools import count
from operator import add, eq, ge, gt, le, lt, mul, ne, sub

DECLARATIONS = """
data Tree -> S = { Leaf :: Int -> S; Node :: [S], (Bool, S) -> S }
codata S -> Fn = { App :: Int, S -> Int }
codata S -> Stream = { Head :: S -> Int; Tail :: S -> S }
fun sum = { [] -> 0; n : rest -> n + sum(rest) }
"""
TYPES = ["Int", "Bool", "List", "Pair", "Tree", "Fn", "Stream"]
NUMBERS = [0, 1, -1, 2, 3, 7, -7, 2**30, -(2**30), 2**32, 2**63 - 1, -(2**63)]
ORDERS = {"<": lt, ">": gt, "<=": le, ">=": ge}


def wrapped(n):
    return (n + 2**63) % 2**64 - 2**63


def divided(a, b):
    if a // b != wrapped(a // b):
        raise ZeroDivisionError
    return a // b


ARITHMETIC = {"+": add, "-": sub, "*": mul, "/": divided}


class Terms:
    """A term is its text, and a function from the variables' values to its value."""

    def __init__(self, rng):
        self.rng, self.numbers = rng, count()

    def name(self):
        return f"x{next(self.numbers)}"

    def term(self, type_, scope, depth):
        named = [name for name in scope if scope[name] == type_]
        if named and self.rng.random() < (0.9 if depth <= 0 else 0.2):
            name = self.rng.choice(named)
            return name, lambda e: e[name]
        forms = [getattr(self, type_.lower())] * 5
        forms += [self.if_, self.switch, self.case, self.let, self.loop] * (depth > 0)
        text, meaning = self.rng.choice(forms)(type_, scope, depth - 1)
        return f"({text})", meaning

    def parts(self, scope, depth, *types):
        return [self.term(type_, scope, depth) for type_ in types]

    def int(self, _, scope, depth):
        form = self.rng.choice([*ARITHMETIC, "+", "-", "App", "Head", "fold"])
        if depth < 0:
            n = self.rng.choice(NUMBERS)
            return str(n), lambda e: n
        if form == "App":
            (a, x), (b, f) = self.parts(scope, depth, "Int", "Fn")
            return f"App({a}, {b})", lambda e: (lambda n, function: function(n))(x(e), f(e))
        if form == "Head":
            a, s = self.term("Stream", scope, depth)
            return f"Head(Tail({a}))", lambda e: s(e)[1]()[0]()
        if form == "fold":
            return self.fold(scope, depth)
        (a, x), (b, y) = self.parts(scope, depth, "Int", "Int")
        return f"{a} {form} {b}", lambda e: wrapped(ARITHMETIC[form](x(e), y(e)))

    def fold(self, scope, depth):
        n, kids, last = self.name(), self.name(), self.name()
        a, tree = self.term("Tree", scope, depth)
        b, leaf = self.term("Int", {**scope, n: "Int"}, depth)
        c, node = self.term("Int", {**scope, kids: "List", last: "Int"}, depth)

        def folded(t, e):
            if t[0] == "Leaf":
                return leaf({**e, n: t[1]})
            return node({**e, kids: [folded(k, e) for k in t[1]], last: folded(t[2], e)})

        phrases = f"Leaf : {n} -> {b}; Node : {kids}, (_, {last}) -> {c}"
        return f"fold {a} of {{ {phrases} }}", lambda e: folded(tree(e), e)

    def bool(self, _, scope, depth):
        form = self.rng.choice([*ORDERS, "==", "/=", "&&", "||"])
        if form in ("&&", "||") and depth >= 0:
            (a, x), (b, y) = self.parts(scope, depth, "Bool", "Bool")
            return f"{a} {form} {b}", lambda e: (x(e) and y(e)) if form == "&&" else (x(e) or y(e))
        form = form if form in (*ORDERS, "==") else "/="
        type_ = "Int" if form in ORDERS or depth < 0 else self.rng.choice(TYPES[:5])
        (a, x), (b, y) = self.term(type_, scope, depth), self.term(type_, {}, min(depth, 0))
        return f"{a} {form} {b}", lambda e: {**ORDERS, "==": eq, "/=": ne}[form](x(e), y(e))

    def list(self, _, scope, depth):
        form = self.rng.choice(["[]", ":", "++"] if depth >= 0 else ["[]"])
        if form == "[]":
            items = self.parts(scope, depth, *["Int"] * self.rng.randrange(4))
            return f"[{', '.join(a for a, _ in items)}]", lambda e: [x(e) for _, x in items]
        (a, x), (b, y) = self.parts(scope, depth, "Int" if form == ":" else "List", "List")
        return f"{a} {form} {b}", lambda e: ([x(e)] if form == ":" else x(e)) + y(e)

    def pair(self, _, scope, depth):
        (a, x), (b, y) = self.parts(scope, depth, "Int", "List")
        return f"{a}, {b}", lambda e: (x(e), y(e))

    def tree(self, _, scope, depth):
        if depth < 0:
            a, x = self.term("Int", scope, depth)
            return f"Leaf({a})", lambda e: ("Leaf", x(e))
        (a, x), (b, y) = self.parts(scope, depth, "Tree", "Tree")
        return f"Node([{a}], (True, {b}))", lambda e: ("Node", [x(e)], y(e))

    def fn(self, _, scope, depth):
        n = self.name()
        a, x = self.term("Int", {**scope, n: "Int"}, depth)
        return f"App := {n} -> {a}", lambda e: lambda value: x({**e, n: value})

    def stream(self, _, scope, depth):
        n = self.name()
        a, seed = self.term("Int", scope, depth)
        (b, head), (c, tail) = self.parts({**scope, n: "Int"}, depth, "Int", "Int")

        def unfolded(e):
            return lambda: head(e), lambda: unfolded({**e, n: tail(e)})

        blocks = f"{n} of {{ Head : -> {b}; Tail : -> {c} }}"
        return f"unfold {a} of {{ {blocks} }}", lambda e: unfolded({**e, n: seed(e)})

    def if_(self, type_, scope, depth):
        (a, x), (b, y), (c, z) = self.parts(scope, depth, "Bool", type_, type_)
        return f"if {a} then {b} else {c}", lambda e: y(e) if x(e) else z(e)

    def switch(self, type_, scope, depth):
        (a, p), (b, q), (c, x), (d, y), (f, z) = self.parts(
            scope, depth, *["Bool"] * 2, *[type_] * 3
        )
        text = f"switch {{ {a} -> {c}; {b} -> {d}; True -> {f} }}"
        return text, lambda e: x(e) if p(e) else y(e) if q(e) else z(e)

    def case(self, type_, scope, depth):
        n, m, rest = self.name(), self.name(), self.name()
        a, subject = self.term("Pair", scope, depth)
        b, x = self.term(type_, {**scope, n: "Int", m: "Int", rest: "List"}, depth)
        (c, y), (d, z) = self.parts(scope, depth, type_, type_)

        def meaning(e):
            first, items = subject(e)
            if len(items) >= 2:
                return x({**e, n: first, m: items[1], rest: items[2:]})
            return y(e) if items == [1] else z(e)

        return (
            f"case {a} of {{ ({n}, _ : {m} : {rest}) -> {b}; (_, [1]) -> {c}; _ -> {d} }}",
            meaning,
        )

    def let(self, type_, scope, depth):
        f, n, taken = self.name(), self.name(), self.rng.choice(TYPES)
        a, body = self.term(type_, {**scope, n: taken}, depth)
        b, x = self.term(taken, scope, depth)
        return f"let {{ fun {f} = {{ {n} -> {a} }} }} in {f}({b})", lambda e: body({**e, n: x(e)})

    def loop(self, type_, scope, depth):
        """Tail calls, of one function or between two, whose values may capture the counter."""
        f, g, n, kept = self.name(), self.name(), self.name(), self.name()
        a, step = self.term(type_, {**scope, n: "Int", kept: type_}, depth)
        b, start = self.term(type_, scope, depth)
        again = self.rng.choice([f, g])

        def meaning(e):
            value = start(e)
            for counter in (2, 1):
                value = step({**e, n: counter, kept: value})
            return value

        first = f"fun {f} = {{ 0, {kept} -> {kept}; {n}, {kept} -> {again}({n} - 1, {a}) }}"
        second = f"fun {g} = {{ a, b -> {f}(a, b) }}"
        return f"let {{ defn {{ {first}; {second} }} }} in {f}(2, {b})", meaning
