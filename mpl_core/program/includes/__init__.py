"""Takes each file's `include` lines, and gives the order of joining and the names they bring.

Start at `imports.py`.
"""
