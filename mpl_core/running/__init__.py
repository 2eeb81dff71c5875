"""Takes a checked program, and runs it. Gives what it printed, and why it stopped.

`lowering/` makes a small tree of it, `translation/` turns that into Python, and `machine/` runs
the result against a `world.py`. Start at `launching.py`.
"""
