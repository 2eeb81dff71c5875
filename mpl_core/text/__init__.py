"""Takes a file's bytes, and gives its text with lines, positions and spans.

`files.py` is the core's only way to files. Start at `source.py`.
"""
