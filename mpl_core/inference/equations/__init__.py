"""Takes a statement's tree with its names, and gives a tree of quantified equations.

Each typing rule is one function. Start at `terms.py`; the way in is `definitions.py`.
"""
