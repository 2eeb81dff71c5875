"""Random trees of equations, and random programs with `let`."""

from itertools import count

from tests.solver.oracles import Bound

HEADS = [("Int", 0), ("Char", 0), ("List", 1), ("List", 1), ("Pair", 2), ("Pair", 2)]


def random_type(rng, scope, depth):
    if depth == 0 or rng.random() < 0.55:
        return rng.choice(scope)
    name, arity = rng.choice(HEADS)
    return (name, *[random_type(rng, scope, depth - 1) for _ in range(arity)])


def random_tree(rng, inner_universals=None, scope=(), names=None, depth=3):
    """With "closed", an inner ∀ has no variable outside it. With "local" it is a `let`'s."""
    names = names or count()
    has_universals = (inner_universals or not scope) and rng.random() < 0.4
    universals = [f"U{next(names)}" for _ in range(rng.randint(1, 2) * bool(has_universals))]
    existentials = [f"e{next(names)}" for _ in range(rng.randint(2, 4))]
    is_local = bool(universals and scope) and inner_universals == "local"
    scope = [*(scope if is_local or not universals else ()), *universals, *existentials * 2]
    equations = [
        random_tree(rng, inner_universals, scope, names, depth - 1)
        if depth and rng.random() < 0.4
        else (random_type(rng, scope, rng.choice([0, 0, 1])), random_type(rng, scope, 2))
        for _ in range(rng.randint(1, 3))
    ]
    return Bound(universals, existentials, equations, {} if is_local else None)


def shuffled(rng, part):
    if not isinstance(part, Bound):
        return part[::-1] if rng.random() < 0.5 else part
    equations = [shuffled(rng, inner) for inner in part.equations]
    rng.shuffle(equations)
    return part._replace(equations=equations)


def random_term(rng, variables, functions, depth):
    def inner(more_variables=(), more_functions=()):
        scope = [*variables, *more_variables], [*functions, *more_functions]
        return random_term(rng, *scope, depth - 1)

    if depth <= 0:
        return rng.choice([*variables * 3, "1", "'c'", "[]"])
    form = rng.choice(
        ["let", "let", "pair", "pair", "cons", "list", *["call"] * len(functions[:2]) * 3]
    )
    if form == "let":
        name, variable = f"g{depth}", f"x{depth}"
        local = f"fun {name} = {{ {variable} -> {inner([variable])} }}"
        return f"(let {{ {local} }} in {inner([], [name])})"
    if form == "call":
        return f"{rng.choice(functions)}({inner()})"
    return {"pair": "({}, {})", "cons": "({} : {})", "list": "[{}, {}]"}[form].format(
        inner(), inner()
    )


def random_let_program(rng):
    """Its local function is used twice, and may well mention the parameter."""
    body = random_term(rng, ["x", "y"], [], rng.randint(0, 2))
    uses = ", ".join(f"g({random_term(rng, ['x'], ['g'], rng.choice([0, 0, 2]))})" for _ in "12")
    return f"fun f = {{ x -> let {{ fun g = {{ y -> {body} }} }} in ({uses}) }}"
