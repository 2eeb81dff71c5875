"""Sets Python's own interpreter up for translated code."""

import gc
import sys
from collections.abc import Callable
from types import FunctionType
from typing import TypeVar

from mpl_core.running import stopping

T = TypeVar("T")

_SPARE_FRAMES = 200
_RESERVED_WORDS = (1 << 20) + 1

_never_freed: list[BaseException] = []
"""In WebAssembly, Python frees a chain by recursion, and a traceback may hold a chain of many
millions of frames or cells. There each run has a process of its own, which is about to end."""


def _call(work: Callable[[], T]) -> T:
    return work()


# Python maps its stack in small chunks, and unmaps each as soon as it is empty. A hot call across
# a chunk's edge is many times slower. One huge frame makes a chunk of twice its size, half free.
_call_in_a_large_chunk = FunctionType(_call.__code__.replace(co_stacksize=_RESERVED_WORDS), {})


def with_room(work: Callable[[], T]) -> T:
    """No value is on a cycle, so the garbage collector would only cost time."""
    limit, collects = sys.getrecursionlimit(), gc.isenabled()
    sys.setrecursionlimit(stopping.CALL_DEPTH + _SPARE_FRAMES)
    gc.disable()
    try:
        result: T = _call_in_a_large_chunk(work)
        return result
    except BaseException as error:
        if sys.platform == "emscripten":
            _never_freed.append(error)
        raise
    finally:
        sys.setrecursionlimit(limit)
        if collects:
            gc.enable()


def as_stoppage(error: Exception) -> stopping.Stoppage | None:
    if isinstance(error, RecursionError):
        return stopping.Stoppage(stopping.StopReason.DEPTH)
    if isinstance(error, MemoryError):
        return stopping.Stoppage(stopping.StopReason.MEMORY)
    return error if isinstance(error, stopping.Stoppage) else None
