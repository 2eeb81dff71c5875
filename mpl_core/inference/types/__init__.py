"""The types that every stage from `names` on takes and gives, and how they are printed.

Start at `model.py`.
"""
