-- The smallest program: greet whoever is at the console.
include Prelude

proc run :: | Console => =
    | console => -> do
        hput ConsolePut on console
        put "What is your name?" on console
        hput ConsoleGet on console
        get name on console
        Prelude.sayGoodbye("Hello, " ++ name ++ "!" | console => )
