-- A protocol between two processes: one sends numbers, and the other keeps their total.
include Prelude (showInt | sayGoodbye)

protocol Sum => S =
    -- One more number follows.
    Add :: Put(Int | S) => S
    -- Ask for the total, and finish.
    Total :: Get(Int | TopBot) => S

proc adder :: Int | Sum => =
    total | numbers => -> hcase numbers of
        Add -> do
            get n on numbers
            adder(total + n | numbers => )
        Total -> do
            put total on numbers
            halt numbers

proc customer =
    [] | console => numbers -> do
        on numbers do
            hput Total
            get total
            close
        sayGoodbye("The total is " ++ showInt(total) | console => )
    n : rest | console => numbers -> do
        hput Add on numbers
        put n on numbers
        customer(rest | console => numbers)

proc run =
    | console => -> plug
        customer([1, 2, 3, 4] | console => numbers)
        adder(0 | numbers => )
