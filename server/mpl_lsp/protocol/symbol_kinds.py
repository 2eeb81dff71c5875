"""LSP's kinds for MPL's definitions."""

from collections.abc import Sequence

from lsprotocol.types import SymbolKind

from mpl_core.inference.names.symbols import Kind

_KINDS = {
    Kind.MODULE: (SymbolKind.Module,),
    Kind.DATA: (SymbolKind.Enum,),
    Kind.CODATA: (SymbolKind.Struct, SymbolKind.Class),
    Kind.PROTOCOL: (SymbolKind.Interface,),
    Kind.COPROTOCOL: (SymbolKind.Interface,),
    Kind.CONSTRUCTOR: (SymbolKind.EnumMember, SymbolKind.Constructor),
    Kind.DESTRUCTOR: (SymbolKind.Property,),
    Kind.HANDLE: (SymbolKind.Event, SymbolKind.Field),
    Kind.FUNCTION: (SymbolKind.Function,),
    Kind.OPERATOR: (SymbolKind.Operator, SymbolKind.Function),
    Kind.PROCESS: (SymbolKind.Method,),
}


def symbol_kind(kind: Kind, supported: Sequence[int] | None) -> SymbolKind:
    """The last choice is one of LSP's first kinds, which every client has."""
    choices = _KINDS[kind]
    return choices[0] if choices[0] in (supported or ()) else choices[-1]
