-- A larger network: six clients order, a merger gathers the prices, and a server splits the bill.

-- A window of its own, which the console can open.
protocol StringTerminal => S =
    StringTerminalPut :: Put([Char] | S) => S
    StringTerminalGet :: Get([Char] | S) => S
    StringTerminalClose :: TopBot => S

-- More of the console than Prelude.mpl declares.
coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    IntConsolePut :: S => Get(Int | S)
    IntConsoleGet :: S => Put(Int | S)
    ConsoleStringTerminal :: S => S (*) Neg(StringTerminal)
    ConsoleClose :: S => TopBot

fun sum =
    [] -> 0
    n : rest -> n + sum(rest)

fun length =
    [] -> 0
    _ : rest -> 1 + length(rest)

proc client :: Int | => Put(Int | TopBot) =
    price | => seat -> on seat do
        put price
        halt

proc merger =
    | ann, bob, cal, dee, eve, fay => table -> do
        get a on ann
        close ann
        get b on bob
        close bob
        get c on cal
        close cal
        get d on dee
        close dee
        get e on eve
        close eve
        get f on fay
        close fay
        put [a, b, c, d, e, f] on table
        halt table

proc server =
    | table, console => -> do
        get prices on table
        close table
        on console do
            hput IntConsolePut
            put sum(prices) / length(prices)
            hput ConsoleClose
            halt

proc run =
    | console => -> plug
        client(12 | => ann)
        client(9 | => bob)
        client(15 | => cal)
        client(11 | => dee)
        client(8 | => eve)
        client(17 | => fay)
        merger( | ann, bob, cal, dee, eve, fay => table)
        server( | table, console => )
