-- Data and patterns: sorting with a search tree. Hover over a name to see its inferred type.
include Prelude (map, showInt | sayGoodbye)

-- A binary tree, with its values at the nodes.
data Tree(A) -> T =
    Leaf :: -> T
    -- The smaller values, one value, and the rest.
    Node :: T, A, T -> T

-- Adds a number, keeping the tree in order.
fun insert =
    x, Leaf -> Node(Leaf, x, Leaf)
    x, Node(left, y, right) -> if x < y
        then Node(insert(x, left), y, right)
        else Node(left, y, insert(x, right))

-- The values from left to right.
fun flatten =
    Leaf -> []
    Node(left, x, right) -> flatten(left) ++ (x : flatten(right))

fun sort =
    numbers ->
        let fun grow =
                [] -> Leaf
                x : rest -> insert(x, grow(rest))
        in flatten(grow(numbers))

fun spaced =
    [] -> ""
    word : rest -> word ++ " " ++ spaced(rest)

proc run =
    | console => -> do
        sayGoodbye(spaced(map((Apply := n -> showInt(n)), sort([31, 4, 15]))) | console => )
