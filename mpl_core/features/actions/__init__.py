"""Code actions: the fixes of the problems that a request touches, and rewrites at its cursor.

Start at `finder.py`. The fixes themselves come from `advice`.
"""
