protocol Feed => S =
    Item :: Put(Int | S) => S
    Stop :: TopBot => S

proc pump :: Int | Feed => =
    total | feed => -> hcase feed of
        Item -> do
            put total on feed
            pump(total | feed => )
        Stop -> halt feed
