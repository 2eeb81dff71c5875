"""Takes a snapshot and an offset, and gives plain data: one editor feature a file or folder.

Start at `hover.py`.
"""
