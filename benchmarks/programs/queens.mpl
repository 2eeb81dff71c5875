-- Lists, calls and arithmetic: counts the ways to place n queens. For 9 it prints 352.
include Report (| answer)

fun isSafe =
    _, _, [] -> True
    column, gap, other : rest -> switch
        column == other || column + gap == other || column - gap == other -> False
        True -> isSafe(column, gap + 1, rest)

fun ways =
    _, 0, _, _ -> 1
    _, _, 0, _ -> 0
    size, rows, column, placed -> ways(size, rows, column - 1, placed) +
        (if isSafe(column, 1, placed) then ways(size, rows - 1, size, column : placed) else 0)

proc run =
    | screen => -> do
        hput IntConsoleGet on screen
        get n on screen
        answer(ways(n, n, n, []) | screen => )
