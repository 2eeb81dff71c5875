-- Two processes wait for each other in turn, n times. Prints n.
include Report (| answer)

protocol Rally => S =
    Serve :: Put(Int | Get(Int | S)) => S
    Rest :: TopBot => S

proc wall =
    | court => -> hcase court of
        Serve -> do
            get hits on court
            put hits + 1 on court
            wall( | court => )
        Rest -> halt court

proc player =
    0, hits | screen => court -> do
        hput Rest on court
        close court
        answer(hits | screen => )
    n, hits | screen => court -> do
        on court do
            hput Serve
            put hits
            get more
        player(n - 1, more | screen => court)

proc run =
    | screen => -> do
        hput IntConsoleGet on screen
        get n on screen
        plug
            player(n, 0 | screen => court)
            wall( | court => )
