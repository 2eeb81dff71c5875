"""The `mpl-lsp` executable: a command line and a language server over `mpl_core`."""

__version__ = "0.1.0"
