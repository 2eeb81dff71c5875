"""Runs an analysis in slices that leave room for new messages."""

import gc
import time
from collections.abc import Callable
from typing import TypeVar

from mpl_core.program.incremental.pausing import Pause
from mpl_lsp.protocol.progress import Progress
from mpl_lsp.workspace.listing import Rest, next_turn

_SLICE_SECONDS = 0.01
_BACKGROUND_SLICE_SECONDS = 0.002
_OBJECTS_WORTH_FREEZING = 20_000

T = TypeVar("T")


class _SliceOver(Exception):
    """Its arguments are the work done, and the total."""


class Slices:
    def __init__(self) -> None:
        self.has_frozen = False

    async def run(
        self,
        analysis: Callable[[Pause], T],
        progress: Progress | None = None,
        rest: Rest | None = None,
    ) -> T:
        """`analysis` is called again and again, and goes on from where it was paused.

        Work in the background gives a `rest`, which is awaited between shorter slices.
        """
        try:
            while True:
                try:
                    return self._slice(
                        analysis, _BACKGROUND_SLICE_SECONDS if rest else _SLICE_SECONDS
                    )
                except _SliceOver as over:
                    if progress:
                        progress.update(*over.args)
                await (rest or next_turn)()
        finally:
            if progress:
                progress.finish()

    def _slice(self, analysis: Callable[[Pause], T], seconds: float) -> T:
        deadline = 0.0

        def pause(done: int, total: int) -> None:
            nonlocal deadline
            now = time.perf_counter()
            deadline = deadline or now + seconds  # so that each slice gets something done
            if now > deadline:
                raise _SliceOver(done, total)

        # Trees and types hold no cycles, so the collector would only rescan them, in long pauses.
        gc.disable()
        try:
            return analysis(pause)
        except _SliceOver:
            self._freeze()
            raise
        finally:
            if gc.get_count()[0] > _OBJECTS_WORTH_FREEZING:
                self._freeze()
            gc.enable()

    def _freeze(self) -> None:
        gc.freeze()
        self.has_frozen = True

    def collect(self) -> None:
        """Free the stray cycles that were frozen along with the trees. Slow: for idle times."""
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        self.has_frozen = False
