"""The decorator for the classes that the pipeline makes by the thousand."""

from functools import cache
from types import CodeType, FunctionType
from typing import TypeVar, cast, dataclass_transform

T = TypeVar("T")

_NO_DEFAULT = ...
_REPLACED_BY_SLOTS = ("__dict__", "__weakref__")


def fields_of(cls: type) -> dict[str, object]:
    """A record's fields in order, each with its default, or with `...` if it has none."""
    return getattr(cls, "_fields", {})


@cache
def _constructor(count: int) -> CodeType:
    """Code for the `__init__` of any class with so many fields. Compiling one each is slow."""
    names = [f"field{index}" for index in range(count)]
    scope: dict[str, FunctionType] = {}
    assignments = "; ".join([f"self.{name} = {name}" for name in names])
    exec(f"def __init__(self, {', '.join(names)}): {assignments}", {}, scope)
    return scope["__init__"].__code__


def _init_for(fields: dict[str, object]) -> FunctionType:
    """The shared constructor, with the fields' names on its parameters and on what it assigns."""
    names = tuple(fields)
    code = _constructor(len(names)).replace(co_varnames=("self", *names), co_names=names)
    defaults = tuple(default for default in fields.values() if default is not _NO_DEFAULT)
    return FunctionType(code, {}, "__init__", defaults)


@dataclass_transform(eq_default=False)
def record(cls: type[T]) -> type[T]:
    """A class with slots and a constructor, compared by identity.

    `dataclass(slots=True, eq=False)` gives the same, but takes a fifth of a small check's time.
    """
    body = {name: value for name, value in vars(cls).items() if name not in _REPLACED_BY_SLOTS}
    # A slot cannot share its name with a class attribute, so the defaults leave the body.
    own_fields = {name: body.pop(name, _NO_DEFAULT) for name in cls.__annotations__}
    all_fields = fields_of(cls) | own_fields
    body["__init__"] = _init_for(all_fields)
    body["__slots__"] = tuple(own_fields)
    body["_fields"] = all_fields
    return cast("type[T]", type(cls.__name__, cls.__bases__, body))
