"""The MPL checker behind mpl-lsp. Only the names in `__all__` are public."""

from mpl_core.api import check

__all__ = ["check"]
