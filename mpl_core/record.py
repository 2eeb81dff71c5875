"""The decorator for the classes that the pipeline makes by the thousand."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    """A slotted dataclass compared by identity. Generating only `__init__` keeps imports quick."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # or dataclass inspects the signature for one
    return dataclass(slots=True, eq=False, repr=False, match_args=False)(cls)
