-- Two terminals in a race: whoever answers first is judged first.
-- On the command line, start a line with [1] or [2] to say which player types it.
include Prelude ( | sayGoodbye)

-- A window of its own. `run` gets one for each of its outputs.
protocol StringTerminal => S =
    StringTerminalPut :: Put([Char] | S) => S
    StringTerminalGet :: Get([Char] | S) => S
    StringTerminalClose :: TopBot => S

fun isCorrect =
    "Edmonton" -> True
    _ -> False

-- Asks the question, and passes on whether the answer is right.
proc player :: | => StringTerminal, Put(Bool | Get([Char] | TopBot)) =
    | => window, buzzer -> do
        on window do
            hput StringTerminalPut
            put "What is the capital of Alberta?"
            hput StringTerminalGet
            get answer
        put isCorrect(answer) on buzzer
        get verdict on buzzer
        close buzzer
        on window do
            hput StringTerminalPut
            put verdict
            hput StringTerminalClose
            halt

proc judge =
    quick, slow | first, second, console => -> do
        get isRight on first
        put if isRight then "Right, and first!" else "Wrong." on first
        close first
        get isAlsoRight on second
        put if isAlsoRight then "Right, but second." else "Wrong." on second
        close second
        switch
            isRight -> sayGoodbye(quick ++ " wins." | console => )
            isAlsoRight -> sayGoodbye(slow ++ " wins." | console => )
            True -> sayGoodbye("Nobody wins." | console => )

proc host =
    | one, two, console => -> race
        one -> judge("Player 1", "Player 2" | one, two, console => )
        two -> judge("Player 2", "Player 1" | two, one, console => )

proc run :: | Console => StringTerminal, StringTerminal =
    | console => left, right -> plug
        player( | => left, one)
        player( | => right, two)
        host( | one, two, console => )
