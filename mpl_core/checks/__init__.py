"""Takes a typed statement, and gives the problems that no equation finds: coverage and plugs.

`unsupported` adds the compiler's limits. Start at `statement.py`.
"""
