"""Takes a checked statement or program, and gives what the CaMPL compiler cannot build in it.

Start at `statement.py`, or `program.py` for what spans files. Each other file is one subject, with
its test and its words, imported only when it is needed. When the compiler is mended, delete the
file and its lines in those two.
"""
