"""The limits and bugs of the CaMPL compiler, apart from the rules of the language.

Each file is one subject, with its test and its words. When the compiler is mended, delete the file
and its lines in `statement.py` or `program.py`. Those two import a subject only when it is needed.
"""
