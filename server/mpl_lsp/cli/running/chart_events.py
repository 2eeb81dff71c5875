"""A chart as JSON for the editor. `src/chart/recording.ts` has the shapes."""

import time
from collections.abc import Iterable

from mpl_core.running.frames import Activation
from mpl_core.running.showing import show_value
from mpl_core.running.watching.chart import (
    KEPT_STEPS,
    ChartStep,
    Delivery,
    Lane,
    LaneEnd,
    LaneStart,
    RaceWon,
    RunChart,
    lanes_of,
)
from mpl_core.text.source import Source
from mpl_lsp.hosts.node import native_path

_SECONDS_BETWEEN_BATCHES = 0.2
_SECONDS_BETWEEN_FULL_BATCHES = 1.0
_MOST_VARIABLES = 30

Json = dict[str, object]


class ChartEvents:
    def __init__(self) -> None:
        self.chart = RunChart()
        self._sent = 0
        self._sent_at = 0.0

    def is_due(self) -> bool:
        is_full = self.chart.count - self._sent >= KEPT_STEPS
        pause = _SECONDS_BETWEEN_FULL_BATCHES if is_full else _SECONDS_BETWEEN_BATCHES
        return time.monotonic() >= self._sent_at + pause

    def batch(self) -> Json | None:
        """The steps that are new, and still kept."""
        count = self.chart.count
        if count == self._sent:
            return None
        steps = list(self.chart.steps)[self._sent - count :]
        batch = {
            "kept": KEPT_STEPS,
            "lanes": _lanes(lane for step in steps for lane in lanes_of(step)),
            "steps": [_step(*each) for each in enumerate(steps, count - len(steps) + 1)],
        }
        self._sent, self._sent_at = count, time.monotonic()
        return batch

    def ending(self) -> Json:
        stuck = [
            {"lane": lane.id, "text": text.replace("`", ""), "fault": is_fault, "at": _moment(at)}
            for lane, at, text, is_fault in self.chart.stuck
        ]
        return {"lanes": _lanes(each.lane for each in self.chart.stuck), "stuck": stuck}


def _lanes(lanes: Iterable[Lane]) -> list[Json]:
    return [lane._asdict() for lane in sorted(set(lanes))]


def _step(number: int, step: ChartStep) -> Json:
    common = {"number": number, "lane": step.lane.id, "at": _moment(step.at)}
    match step:
        case LaneStart():
            return {**common, "kind": "start", "by": step.by.id if step.by else None}
        case LaneEnd():
            return {**common, "kind": "end"}
        case RaceWon():
            return {**common, "kind": "race", "channel": step.at.site.channels[0]}
        case Delivery():
            return {
                **common,
                "kind": "message",
                "to": step.to.id if step.to and step.is_taken else None,
                "channel": step.channel,
                "text": step.text,
                "handle": step.is_handle,
                "taken": _moment(step.taken),
            }


def _moment(at: Activation | None) -> Json | None:
    if at is None:
        return None
    path, source, start, end = at.site.location
    variables = list(at.variables().items())[-_MOST_VARIABLES:]
    return {
        "path": native_path(path),
        "range": {"start": _position(source, start), "end": _position(source, end)},
        "process": at.site.routine.name,
        "variables": [[name, show_value(value)] for name, value in variables],
        "channels": at.site.types,
    }


def _position(source: Source, offset: int) -> Json:
    """In UTF-16's units."""
    line, column = source.position(offset)
    before = source.text[offset - column : offset]
    return {"line": line, "character": len(before.encode("utf-16-le", "surrogatepass")) // 2}
