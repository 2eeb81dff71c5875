"""The worlds that `mpl-lsp run` gives a program: the command line, a script and an editor."""
