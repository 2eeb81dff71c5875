"""The protocol's enumerations may grow, so a value that we do not know is left out."""

from collections.abc import Sequence
from enum import Enum
from typing import Any, get_args, get_origin

from cattrs import Converter
from lsprotocol import types
from pygls.protocol import default_converter


def tolerant_converter() -> Converter:
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    # By class, since the hooks for `int` and `str` would win over a predicate.
    for enumeration in filter(_is_enumeration, vars(types).values()):
        converter.register_structure_hook(enumeration, _member)
    converter.register_structure_hook_func(_is_list_of_members, _members)
    return converter


def _is_enumeration(type_: Any) -> bool:
    return isinstance(type_, type) and issubclass(type_, Enum)


def _is_list_of_members(type_: Any) -> bool:
    return get_origin(type_) is Sequence and _is_enumeration(get_args(type_)[0])


def _member(value: object, enumeration: type[Enum]) -> Enum | None:
    try:
        return enumeration(value)
    except ValueError:
        return None


def _members(values: list[object], type_: Any) -> list[Enum]:
    members = [_member(value, get_args(type_)[0]) for value in values]
    return [member for member in members if member is not None]
