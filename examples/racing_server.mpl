-- A server races two bidders: whoever bids first wins.
include Prelude (showInt | sayGoodbye)

proc bidder :: Int | => Put(Int | Get(Bool | TopBot)) =
    amount | => line -> on line do
        put amount
        get _won
        halt

-- Both bidders share one channel, so that the network stays a tree.
proc bidders =
    | => lines -> fork lines as
        east -> bidder(40 | => east)
        west -> bidder(55 | => west)

defn
    proc server =
        | lines, console => -> do
            split lines into east, west
            race
                east -> award("east" | east, west, console => )
                west -> award("west" | west, east, console => )
where
    proc award =
        name | winner, loser, console => -> do
            get amount on winner
            put True on winner
            close winner
            get _ on loser
            put False on loser
            close loser
            sayGoodbye("Sold to " ++ name ++ " for " ++ showInt(amount) | console => )

proc run =
    | console => -> plug
        bidders( | => lines)
        server( | lines, console => )
