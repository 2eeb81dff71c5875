-- Processes as values: a manager stores a job and sends it to a worker, which runs it.
include Prelude

proc report :: Int | Console => =
    n | console => -> Prelude.sayGoodbye("Job " ++ Prelude.showInt(n) ++ " done" | console => )

proc manager =
    | => desk -> do
        put store(report) on desk
        halt desk

proc worker =
    | desk, console => -> do
        get job on desk
        close desk
        use(job)(7 | console => )

-- Passes a channel through, whatever its type.
proc courier =
    | from => to -> from |=| to

proc run =
    | console => -> plug
        manager( | => outbox)
        courier( | outbox => inbox)
        worker( | inbox, console => )
