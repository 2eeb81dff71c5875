include Prelude (showInt | )

protocol Counter => S =
    Add :: Put(Int | S) => S
    Done :: TopBot => S

data Even -> E =
    Zero :: -> E
    Next :: O -> E
and Odd -> O =
    After :: E -> O

fun sign =
    -- not if, but =
    n -> if n < 0
        then "let -- it"
        else showInt(n)

-- Two lines
-- of comment.
fun twice =
    n ->
        let fun double =
                x' -> x' + x'
            fun inner =
                x -> double(x)
        in inner(n)

defn
    proc count =
        n | line => -> hcase line of
            Done -> do
                on line do
                    halt
            Add -> do
                get more on line
                count(n + more | line => )
    proc user =
        | => line -> finish( | => line)
where
    proc finish =
        | => line -> on line do
            hput Done
            halt

proc both =
    | => -> plug
        user( | => line)
        count(0 | line => )

defn
    proc idle =
        | => line -> halt line
where
    proc runner =
        | => line -> idle( | => line)
proc run =
    | => -> both( | => )

defn
    fun one = -> 1
where


fun two = -> 2
