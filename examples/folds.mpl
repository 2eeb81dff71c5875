-- `fold` takes data apart, and `unfold` builds codata, each with no recursion of your own.
-- The CaMPL compiler can build neither, so they get the warning `unsupported`. They do run here.
include Prelude (showInt | sayGoodbye)

data Formula -> F =
    Number :: Int -> F
    Plus :: F, F -> F

codata S -> Stream(A) =
    First :: S -> A
    Rest :: S -> S

-- In each phrase, the smaller formulas have already become their values.
fun value =
    formula -> fold formula of
        Number : n -> n
        Plus : left, right -> left + right

fun written =
    formula -> fold formula of
        Number : n -> showInt(n)
        Plus : left, right -> left ++ " + " ++ right

-- `Rest` gives only the next state, and the stream goes on from there.
fun squaresFrom =
    n -> unfold n of
        n of
            First : -> n * n
            Rest : -> n + 1

fun sumOf =
    1, stream -> Number(First(stream))
    count, stream -> Plus(Number(First(stream)), sumOf(count - 1, Rest(stream)))

fun equation =
    formula -> written(formula) ++ " = " ++ showInt(value(formula))

proc run =
    | console => -> sayGoodbye(equation(sumOf(4, squaresFrom(1))) | console => )
