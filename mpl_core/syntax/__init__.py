"""Takes text, and gives each statement's tree with its syntax problems.

`lexer` makes tokens, `layout` turns indentation into braces and cuts the file into statements, and
`grammar` parses one statement. Start at `grammar/parsing.py`.
"""
