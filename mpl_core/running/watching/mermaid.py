"""A chart as a Mermaid `sequenceDiagram`."""

import re

from mpl_core.running.watching.chart import (
    ChartStep,
    Delivery,
    Lane,
    LaneEnd,
    LaneStart,
    RaceWon,
    RunChart,
    lanes_of,
)

_LONGEST = 50_000
"""Mermaid's default `maxTextSize`."""
_DROPPED_AT_A_TIME = 100
_SPECIAL = re.compile(r"""[^\w ,.()\[\]'"!?=/+*…-]|(?<= ) """)


def _text(text: str) -> str:
    """Whatever Mermaid or HTML could take for syntax becomes a character's code."""
    return _SPECIAL.sub(lambda found: f"#{ord(found[0])};", text)


def _note(lane: Lane, text: str) -> str:
    return f"Note over p{lane.id}: {_text(text.replace('`', ''))}"


def _line(step: ChartStep) -> str:
    match step:
        case LaneStart():
            return f"activate p{step.lane.id}"
        case LaneEnd():
            return f"deactivate p{step.lane.id}"
        case RaceWon():
            return _note(step.lane, f"{step.at.site.channels[0]} wins the race")
        case Delivery():
            arrow = "->>" if step.is_taken else "--x"
            words = [_text(word) for word in (step.channel, step.text) if word]
            return f"p{step.lane.id}{arrow}p{(step.to or step.lane).id}: {': '.join(words)}"


def sequence_diagram(chart: RunChart) -> str:
    """With as many of the latest steps as Mermaid will draw."""
    steps = list(chart.steps)
    while len(text := _diagram(chart, steps)) > _LONGEST and len(steps) > _DROPPED_AT_A_TIME:
        del steps[:_DROPPED_AT_A_TIME]
    return text


def _diagram(chart: RunChart, steps: list[ChartStep]) -> str:
    named = {lane for step in steps for lane in lanes_of(step)}
    lanes = sorted(named.union([each.lane for each in chart.stuck]))
    lines = [f"participant p{lane.id} as {_text(lane.label)}" for lane in lanes]
    if chart.count > len(steps):
        lines.append(_note(lanes[0], f"the last {len(steps):,} of {chart.count:,} steps"))
    started = {step.lane for step in steps if isinstance(step, LaneStart)}
    lines += [f"activate p{lane.id}" for lane in lanes if lane not in started]
    lines += map(_line, steps)
    lines += [_note(each.lane, each.text) for each in chart.stuck]
    ended = {step.lane for step in steps if isinstance(step, LaneEnd)}
    lines += [f"deactivate p{lane.id}" for lane in lanes if lane not in ended]
    return "\n    ".join(["sequenceDiagram", *lines]) + "\n"
