"""Takes a statement's tree, and gives the meaning of each name and the type of each term.

`names` resolves names, `equations` has the typing rules, and `packages` solves them. All three
share `types`. Start at `equations/terms.py`.
"""
