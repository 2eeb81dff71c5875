"""Takes a tree of equations, and gives its package, with an equation to blame for each clash.

Start at `solver.py`, and go on to `package.py`.
"""
