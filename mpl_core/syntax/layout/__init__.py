"""Takes a file's tokens, and gives its statements, with indentation turned into braces.

Start at `statements.py`; the layout rule itself is `blocks.py`.
"""
