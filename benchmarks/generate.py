"""Large, well-typed programs in four shapes, each of about a given number of lines."""

_START = """\
fun weight0 :: A -> Int =
    _ -> 1

"""

# Nine statements, with each kind of definition and mostly inferred types.
_UNIT = """\
data Heap#(A) -> H =
    Bare# :: -> H
    Fork# :: A, H, H -> H

codata R -> Rule#(A, B) =
    Follow# :: A, R -> B

protocol Till#(A | ) => S =
    Pay# :: Put(A | Get(Int | S)) => S
    Leave# :: TopBot => S

fun weight# =
    Bare# -> weight@(Bare%)
    Fork#(_, a, b) -> 1 + weight#(a) + weight#(b)

fun push# :: Int, Heap#(Int) -> Heap#(Int) =
    n, Bare# -> Fork#(n, Bare#, Bare#)
    n, Fork#(top, a, b) -> if n < top
        then Fork#(n, push#(top, b), a)
        else Fork#(top, push#(n, b), a)

fun each# =
    [], _ -> []
    item : more, rule -> Follow#(item, rule) : each#(more, rule)

proc cashier# =
    heap | till => -> hcase till of
        Leave# -> halt till
        Pay# -> do
            get coin on till
            put coin * # - weight#(heap) on till
            cashier#(push#(coin, heap) | till => )

proc shopper# =
    coin : purse | => till -> do
        on till do
            hput Pay#
            put coin
            get _change
        shopper#(purse | => till)
    [] | => till -> do
        hput Leave# on till
        halt till

proc shop# =
    | => -> plug
        cashier#(Bare# | till => )
        shopper#(each#([5, 10, 25], (Follow# := c -> c + 1)) | => till)

"""


def unit_count(lines: int) -> int:
    return max(lines // _UNIT.count("\n"), 1)


def units(lines: int) -> str:
    """Many small definitions; each unit calls the one before it."""
    return _START + "".join(
        _UNIT.replace("#", str(n)).replace("@", str(n - 1)).replace("%", str(max(n - 1, 1)))
        for n in range(1, unit_count(lines) + 1)
    )


def long(lines: int) -> str:
    """One process with a command on each line."""
    steps = [f"get n{i} on line\n        put 2 * n{i} on line" for i in range(lines // 2)]
    return "\n        ".join(["proc doubler =\n    | line => -> do", *steps, "halt line\n"])


def big_list(lines: int) -> str:
    """One list with an element on each line."""
    return "fun squares =\n    -> [" + ",\n        ".join(str(i * i) for i in range(lines)) + "]\n"


def group(lines: int) -> str:
    """One `defn` whose functions call each other in a ring."""
    size = max(lines // 2, 1)
    members = [
        f"    fun hop{i} =\n        n -> if n < 1 then {i} else hop{(i + 1) % size}(n - 1)\n"
        for i in range(size)
    ]
    return "defn\n" + "".join(members)


SHAPES = {"units": units, "long": long, "list": big_list, "group": group}
