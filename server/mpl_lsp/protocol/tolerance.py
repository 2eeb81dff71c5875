"""Reads the client's messages so that one unreadable field never costs the rest.

Such a field is left out if the protocol allows that, and so is an element of a list. A required
field gets a stand-in. Only one that can have none, such as a URI or a position, fails the object
that holds it, and the same rules then apply to that object.
"""

import logging
from collections.abc import Sequence
from enum import Enum
from typing import Any, get_args, get_origin

import attrs
from cattrs import Converter
from lsprotocol import types
from lsprotocol.validators import INTEGER_MIN_VALUE, UINTEGER_MAX_VALUE
from pygls.protocol import default_converter

logger = logging.getLogger(__name__)

_Partial = types.TextDocumentContentChangePartial
_Whole = types.TextDocumentContentChangeWholeDocument

NO_VERSION = INTEGER_MIN_VALUE
"""Stands in for a document's version."""
_STAND_INS: dict[tuple[type, str], object] = {
    (types.TextDocumentItem, "version"): NO_VERSION,
    (types.TextDocumentItem, "language_id"): "mpl",
    (types.VersionedTextDocumentIdentifier, "version"): NO_VERSION,
    (types.FormattingOptions, "tab_size"): 4,
    (types.FormattingOptions, "insert_spaces"): True,
    (types.WorkspaceFolder, "name"): "",
    (types.WorkspaceSymbolParams, "query"): "",
    (types.DidChangeConfigurationParams, "settings"): None,
}
"""For the required fields whose type suggests none, or the wrong one."""


class UnreadableField(ValueError):
    def __init__(self, *path: str) -> None:
        super().__init__(".".join(path))
        self.path = path


class LostChange:
    """Stands in for an unreadable change to a document, which must not go unnoticed."""


def tolerant_converter() -> Converter:
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    reader = _Reader(converter)
    converter.register_structure_hook(str, _text)
    converter.register_structure_hook(bool, _flag)
    converter.register_structure_hook(types.Position, reader.position)
    converter.register_structure_hook(_Partial | _Whole, reader.change)
    converter.register_structure_hook_func(attrs.has, reader.instance)
    converter.register_structure_hook_func(_is_list, reader.elements)
    return converter


class _Reader:
    def __init__(self, converter: Converter) -> None:
        self._converter = converter

    def instance(self, sent: object, class_: type) -> Any:
        if sent == []:  # Lua has one empty table for both
            sent = {}
        if not isinstance(sent, dict):
            raise TypeError("not an object")
        values = {}
        for field in attrs.fields(class_):
            key = _key_of(field)
            is_required = field.default is attrs.NOTHING
            if sent.get(key) is None and not is_required:
                continue
            try:
                values[field.name] = self._field(sent[key], field)
            except Exception as error:  # lsprotocol's own hooks may raise anything
                if is_required:
                    values[field.name] = self._stand_in(class_, field, error)
                logger.warning("ignored an unreadable `%s` in %s", key, class_.__name__)
        return class_(**values)

    def elements(self, sent: object, type_: Any) -> list[Any]:
        if not isinstance(sent, list):
            raise TypeError("not a list")
        (element_type,), elements = get_args(type_), []
        for element in sent:
            try:
                elements.append(self._converter.structure(element, element_type))
            except Exception as error:
                logger.warning("ignored an unreadable element of a list: %r", error)
        return elements

    def position(self, sent: object, class_: type) -> Any:
        """Clients write "the end" as the largest number that they have."""
        if isinstance(sent, dict):
            sent = {key: _clamped(value) for key, value in sent.items()}
        return self.instance(sent, class_)

    def change(self, sent: Any, _type: Any) -> Any:
        """An unreadable range is not left out, since the change would then replace everything."""
        try:
            if sent.get("range") is None:
                return self.instance(sent, _Whole)
            return self.instance(sent, _Partial)
        except (AttributeError, UnreadableField):
            return LostChange()

    def _field(self, sent: object, field: "attrs.Attribute[Any]") -> Any:
        value = self._converter.structure(sent, field.type or Any)
        if field.validator:
            field.validator(None, field, value)
        return value

    def _stand_in(self, class_: type, field: "attrs.Attribute[Any]", error: Exception) -> Any:
        type_ = field.type
        if (class_, field.name) in _STAND_INS:
            return _STAND_INS[class_, field.name]
        if _is_list(type_):
            return []
        if type_ is bool:
            return False
        if isinstance(type_, type) and issubclass(type_, Enum):
            return None  # the protocol's enumerations may grow
        inner = error.path if isinstance(error, UnreadableField) else ()
        try:
            if isinstance(type_, type) and attrs.has(type_):
                return self.instance({}, type_)
        except UnreadableField:
            pass
        raise UnreadableField(_key_of(field), *inner)


def _key_of(field: "attrs.Attribute[Any]") -> str:
    first, *rest = field.name.split("_")
    return first + "".join(word.title() for word in rest)


def _is_list(type_: Any) -> bool:
    return get_origin(type_) is Sequence


def _clamped(value: object) -> object:
    return min(value, UINTEGER_MAX_VALUE) if isinstance(value, int | float) else value


def _text(sent: object, type_: type) -> Any:
    """cattrs would make the text "None" of a null. The type may be an enumeration of strings."""
    if not isinstance(sent, str):
        raise TypeError("not a string")
    return type_(sent)


def _flag(sent: object, _type: type) -> bool:
    """Vim script writes 0 and 1."""
    if not isinstance(sent, int):
        raise TypeError("not a boolean")
    return bool(sent)
