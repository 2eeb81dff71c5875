"""Takes one parsed unit through inference and the checks, and gives a `Statement`.

Start at `solving.py`, and go on to `concluding.py`.
"""
