-- A sender that never waits gives n values to a slower receiver. Prints n.
include Report (| answer)

protocol Drops => S =
    Drop :: Put(Int | S) => S
    Dry :: TopBot => S

proc tap =
    0 | => pipe -> do
        hput Dry on pipe
        halt pipe
    n | => pipe -> do
        hput Drop on pipe
        put n on pipe
        tap(n - 1 | => pipe)

defn
    proc drain =
        drops | pipe, screen => -> hcase pipe of
            Drop -> swallow(drops | pipe, screen => )
            Dry -> do
                close pipe
                answer(drops | screen => )
    proc swallow =
        drops | pipe, screen => -> do
            get _ on pipe
            drain(drops + 1 | pipe, screen => )

proc run =
    | screen => -> do
        hput IntConsoleGet on screen
        get n on screen
        plug
            tap(n | => pipe)
            drain(0 | pipe, screen => )
