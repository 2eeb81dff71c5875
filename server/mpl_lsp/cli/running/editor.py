"""`run --editor`: one JSON object a line, each way. `src/running/events.ts` has their shapes."""

import json
import time
from collections import defaultdict, deque

from mpl_core.api import json_of_problem
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.launching import RunOptions, launch
from mpl_core.running.stopping import CalledOff, RunOutcome
from mpl_core.running.world import Wanted
from mpl_lsp.cli.running.chart_events import ChartEvents
from mpl_lsp.cli.running.shared_screen import put_out
from mpl_lsp.hosts.standard_input import read_input

_MOST_BUFFERED = 1 << 16


class EditorWorld:
    def __init__(self, chart: ChartEvents | None) -> None:
        self._chart = chart
        self._lines: dict[int, deque[str]] = defaultdict(deque)
        self._ended: set[int] = set()
        self._unfinished = b""
        self._texts: dict[int, list[str]] = defaultdict(list)
        self._size = 0

    def send(self, event: str, **fields: object) -> None:
        self.flush()
        put_out(json.dumps({"event": event, **fields}) + "\n")

    def send_chart(self) -> None:
        if self._chart and (batch := self._chart.batch()):
            self.send("chart", **batch)

    def open(self, screen: int) -> None:
        self.send("open", screen=screen)

    def close(self, screen: int) -> None:
        self.send("close", screen=screen)

    def write(self, screen: int, text: str) -> None:
        self._texts[screen].append(text)
        self._size += len(text)
        if self._size > _MOST_BUFFERED:
            self.flush()

    def flush(self) -> None:
        texts, self._texts, self._size = self._texts, defaultdict(list), 0
        for screen, parts in texts.items():
            self.send("write", screen=screen, text="".join(parts))

    def read(self, screen: int) -> str | None:
        return self._lines[screen].popleft() if self._lines[screen] else None

    def ask(self, screen: int, wanted: Wanted, again: bool) -> None:
        self.send("wait", screen=screen, wants=wanted, again=again)

    def may_answer(self, screen: int) -> bool:
        return bool(self._lines[screen]) or screen not in self._ended

    def clock(self) -> float:
        return time.monotonic()

    def wait(self, until: float, patience: float) -> None:
        self.send_chart()
        self._listen(min(until - self.clock(), patience))

    def attend(self) -> None:
        if self._chart and self._chart.is_due():
            self.send_chart()
        self._listen(0)

    def _listen(self, seconds: float) -> None:
        data = read_input(seconds)
        if data == b"":
            raise CalledOff
        *lines, self._unfinished = (self._unfinished + (data or b"")).split(b"\n")
        for event in map(json.loads, lines):
            if event["event"] == "line":
                self._lines[event["screen"]].append(event["text"])
            elif event["event"] == "eof":
                self._ended.add(event["screen"])


def run_for_editor(main: Snapshot, shown_path: str, options: RunOptions, has_chart: bool) -> int:
    chart = ChartEvents() if has_chart else None
    world, problem, text = EditorWorld(chart), None, ""
    try:
        report = launch(main, world, world, options._replace(chart=chart.chart if chart else None))
        outcome = report.outcome if report else RunOutcome.ENDED
    except CalledOff:
        report, outcome = None, RunOutcome.STOPPED
    if report:
        from mpl_lsp.cli.excerpts import Excerpts
        from mpl_lsp.cli.running.drawing import drawn

        problem = json_of_problem(main, report)
        text = drawn(Excerpts(colour=True), main, shown_path, report)
    world.send_chart()
    world.send(
        "end", outcome=outcome, problem=problem, report=text, **chart.ending() if chart else {}
    )
    return int(outcome is not RunOutcome.ENDED)
