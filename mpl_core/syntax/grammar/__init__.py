"""Takes one statement's tokens, and gives its tree and its syntax errors.

Start at `parsing.py`. `tree.py` has the nodes, and `terms.py` is a typical part of the grammar.
"""
