coprotocol S => Output =
    IntConsolePut :: S => Get(Int | S)
    IntConsoleGet :: S => Put(Int | S)
    IntConsoleClose :: S => TopBot

proc answer =
    n | screen => -> on screen do
        hput IntConsolePut
        put n
        hput IntConsoleClose
        halt
