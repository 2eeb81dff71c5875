"""The decorator for the classes that the pipeline makes by the thousand."""

from typing import TypeVar, cast, dataclass_transform

T = TypeVar("T")


def fields_of(cls: type) -> dict[str, object]:
    """A record's fields in order, each with its default, or with `...` if it has none."""
    return getattr(cls, "_fields", {})


@dataclass_transform(eq_default=False)
def record(cls: type[T]) -> type[T]:
    """A class with slots and a constructor, compared by identity.

    `dataclass(slots=True, eq=False)` gives the same, but takes a fifth of a small check's time.
    """
    body = {k: v for k, v in vars(cls).items() if k not in ("__dict__", "__weakref__")}
    own = {name: body.pop(name, ...) for name in cls.__annotations__}
    fields = fields_of(cls) | own
    parameters = [name if value is ... else f"{name}={name}" for name, value in fields.items()]
    assignments = "; ".join([f"self.{name} = {name}" for name in fields])
    exec(f"def __init__(self, {', '.join(parameters)}): {assignments}", fields.copy(), body)
    return cast(
        "type[T]",
        type(cls.__name__, cls.__bases__, body | {"__slots__": (*own,), "_fields": fields}),
    )
