-- Codata: endless streams, computed only as far as they are read.
include Prelude (showInt | sayGoodbye)

codata S -> Stream(A) =
    First :: S -> A
    Rest :: S -> S

fun fibonacci =
    a, b -> (First := -> a, Rest := -> fibonacci(b, a + b))

-- The two take turns, so they are defined together.
defn
    fun keepOne =
        stream -> (First := -> First(stream), Rest := -> dropOne(Rest(stream)))
    fun dropOne =
        stream -> keepOne(Rest(stream))

fun nth =
    0, (First := x) -> x
    n, stream -> nth(n - 1, Rest(stream))

proc run =
    | console => -> sayGoodbye(showInt(nth(5, keepOne(fibonacci(0, 1)))) | console => )
