"""LSP's kinds for MPL's definitions."""

from collections.abc import Sequence

from lsprotocol.types import SymbolKind

_KINDS = {
    "module": (SymbolKind.Module,),
    "data": (SymbolKind.Enum,),
    "codata": (SymbolKind.Struct, SymbolKind.Class),
    "protocol": (SymbolKind.Interface,),
    "coprotocol": (SymbolKind.Interface,),
    "constructor": (SymbolKind.EnumMember, SymbolKind.Constructor),
    "destructor": (SymbolKind.Property,),
    "handle": (SymbolKind.Event, SymbolKind.Field),
    "function": (SymbolKind.Function,),
    "operator": (SymbolKind.Operator, SymbolKind.Function),
    "process": (SymbolKind.Method,),
}


def symbol_kind(kind: str, supported: Sequence[int] | None) -> SymbolKind:
    """The last choice is one of LSP's first kinds, which every client has."""
    choices = _KINDS[kind]
    return choices[0] if choices[0] in (supported or ()) else choices[-1]
