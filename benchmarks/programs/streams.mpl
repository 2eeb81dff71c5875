-- Records, `unfold` and mutual tail calls: counts the first n items of a stream that are odd.
include Report (| answer)

codata S -> Stream =
    Item :: S -> Int
    Later :: S -> S

fun from =
    n -> unfold n of
        n of
            Item : -> n
            Later : -> n + 1

defn
    fun odds =
        0, found, _ -> found
        n, found, items -> onwards(n, found + Item(items) - Item(items) / 2 * 2, items)
    fun onwards =
        n, found, items -> odds(n - 1, found, Later(items))

proc run =
    | screen => -> do
        hput IntConsoleGet on screen
        get n on screen
        answer(odds(n, 0, from(0)) | screen => )
