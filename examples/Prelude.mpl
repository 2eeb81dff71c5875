-- What the other examples share. MPL has no built-in prelude: keep this file beside your own.

-- The terminal that started the program. `run` takes it as an input.
coprotocol S => Console =
    -- Print a line.
    ConsolePut :: S => Get([Char] | S)
    -- Read a line.
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot

-- A value that may be missing.
data Maybe(A) -> M =
    Nothing :: -> M
    Just :: A -> M

-- A function as a value: build it with `(Apply := x -> ...)`.
codata F -> Function(A, B) =
    Apply :: A, F -> B

fun not :: Bool -> Bool =
    True -> False
    False -> True

-- How many elements a list has.
fun length :: [A] -> Int =
    [] -> 0
    _ : rest -> 1 + length(rest)

-- Applies a function to each element.
fun map :: Function(A, B), [A] -> [B] =
    _, [] -> []
    f, x : rest -> Apply(x, f) : map(f, rest)

-- The element at an index, counting from 0.
fun (!!) :: [A], Int -> Maybe(A) =
    [], _ -> Nothing
    x : _, 0 -> Just(x)
    _ : rest, n -> rest !! (n - 1)

-- A number in decimal.
defn
    fun showInt :: Int -> [Char] =
        n -> switch
            n < 0 -> '-' : showInt(0 - n)
            n < 10 -> digit(n)
            True -> showInt(n / 10) ++ digit(n - n / 10 * 10)
where
    fun digit =
        n -> case "0123456789" !! n of
            Just(c) -> [c]
            Nothing -> "?"

-- Prints a last line, and ends the program.
proc sayGoodbye :: [Char] | Console => =
    line | console => -> on console do
        hput ConsolePut
        put line
        hput ConsoleClose
        halt
