"""The decorator for the classes that the pipeline makes by the thousand."""

from functools import cache
from types import CodeType, FunctionType
from typing import TypeVar, cast, dataclass_transform

T = TypeVar("T")


def fields_of(cls: type) -> dict[str, object]:
    """A record's fields in order, each with its default, or with `...` if it has none."""
    return getattr(cls, "_fields", {})


@cache
def _constructor(count: int) -> CodeType:
    """Code for the `__init__` of any class with so many fields. Compiling one each is slow."""
    names, scope = [f"field{index}" for index in range(count)], dict[str, FunctionType]()
    assignments = "; ".join([f"self.{name} = {name}" for name in names])
    exec(f"def __init__(self, {', '.join(names)}): {assignments}", {}, scope)
    return scope["__init__"].__code__


@dataclass_transform(eq_default=False)
def record(cls: type[T]) -> type[T]:
    """A class with slots and a constructor, compared by identity.

    `dataclass(slots=True, eq=False)` gives the same, but takes a fifth of a small check's time.
    """
    body = {k: v for k, v in vars(cls).items() if k not in ("__dict__", "__weakref__")}
    own = {name: body.pop(name, ...) for name in cls.__annotations__}
    fields = fields_of(cls) | own
    code = _constructor(len(fields)).replace(co_varnames=("self", *fields), co_names=(*fields,))
    defaults = tuple(value for value in fields.values() if value is not ...)
    body["__init__"] = FunctionType(code, {}, "__init__", defaults)
    return cast(
        "type[T]",
        type(cls.__name__, cls.__bases__, body | {"__slots__": (*own,), "_fields": fields}),
    )
