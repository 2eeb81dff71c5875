"""The MPL checker and runner behind mpl-lsp. Only the names in `__all__` are public."""

from mpl_core.api import check, run

__all__ = ["check", "run"]
