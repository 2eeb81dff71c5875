"""Takes each file's new text, and gives its statements, at the cost of the edit.

Start at `module.py` for one file, and `program.py` for several.
"""
