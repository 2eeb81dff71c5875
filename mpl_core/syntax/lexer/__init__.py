"""Takes text, and gives tokens. Text that is no token comes out as `BAD`.

Start at `scanner.py`.
"""
