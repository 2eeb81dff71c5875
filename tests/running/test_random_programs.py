"""Seeded random programs end as a literal evaluator says, and never in a Python exception."""

import os
import random
from itertools import count

import pytest

from mpl_core.running.launching import RunOptions, launch
from mpl_core.running.scripts import ScriptedKeyboard, Transcript
from mpl_core.running.watching.chart import Delivery, RunChart
from tests.running.programs import SERVICES, reporting, run, whole
from tests.running.random_terms import DECLARATIONS, Terms
from tests.support.programs import load

SEEDS = range(int(os.environ.get("MPL_PROGRAMS", 100)))


def test_terms_mean_what_the_evaluator_says():
    outcomes = set()
    for seed in SEEDS:
        text, meaning = Terms(random.Random(seed)).term("Int", {}, 2 + seed % 3)
        result = run(reporting(text, DECLARATIONS))
        outcomes.add(result["outcome"])
        try:
            assert result["console"] == [str(meaning({}))], (text, result)
        except ZeroDivisionError:
            assert result["outcome"] == "fault", text
            assert "this is `" in result["problem"]["message"], text
    assert outcomes == {"ended", "fault"}


class Conversation:
    """Both ends of a random protocol. A receiver divides by zero if it gets a wrong value."""

    def __init__(self, rng):
        self.rng, self.numbers, self.definitions, self.messages = rng, count(), [], 0

    def ends(self, out, in_, depth):
        """The commands for the output `out`, and for the input `in_`."""
        forms = [self.value, self.value, self.handle, self.halves, self.forward, self.call]
        if depth == 0:
            return f"halt {out}", f"halt {in_}"
        return self.rng.choice(forms)([out, in_], self.rng.randrange(2), depth - 1)

    def name(self, stem="c"):
        return f"{stem}{next(self.numbers)}"

    def value(self, names, sender, depth):
        n, texts, mine = self.rng.randrange(99), list(self.ends(*names, depth)), names[1 - sender]
        test = f"1 / (if x == {n} then 1 else 0)"
        taking = f"get x on {mine}; case {test} of {{ _ -> do {{ {texts[1 - sender]} }} }}"
        if self.rng.random() < 0.3:
            taking = f"race {{ {mine} -> do {{ {taking} }} }}"
        texts[sender], texts[1 - sender] = f"put {n} on {names[sender]}; {texts[sender]}", taking
        self.messages += 1
        return texts

    def handle(self, names, sender, depth):
        """Its protocol has a parameter for the rest, which is inferred."""
        texts, handle = list(self.ends(*names, depth)), ["Go", "Come"][sender]
        texts[sender] = f"hput {handle} on {names[sender]}; {texts[sender]}"
        texts[1 - sender] = (
            f"hcase {names[1 - sender]} of {{ {handle} -> do {{ {texts[1 - sender]} }} }}"
        )
        self.messages += 1
        return texts

    def halves(self, names, forker, depth):
        left, right = [self.name(), self.name()], [self.name(), self.name()]
        firsts, seconds = self.ends(*left, depth // 2), self.ends(*right, depth // 2)
        texts, splitter, joint = ["", ""], 1 - forker, self.name()
        branches = f"{left[forker]} -> do {{ {firsts[forker]} }}; "
        branches += f"{right[forker]} -> do {{ {seconds[forker]} }}"
        texts[forker] = f"fork {names[forker]} as {{ {branches} }}"
        a, b = left[splitter], right[splitter]
        headings = (
            [f"{a} => {joint}", f"{joint}, {b} =>"]
            if splitter
            else [f"=> {a}, {joint}", f"{joint} => {b}"]
        )
        phrases = [
            f"{heading} -> do {{ close {joint}; {text} }}"
            for heading, text in zip(headings, (firsts[splitter], seconds[splitter]), strict=True)
        ]
        texts[splitter] = f"split {names[splitter]} into {a}, {b}; plug {{ {'; '.join(phrases)} }}"
        self.messages += 1
        return texts

    def forward(self, names, side, depth):
        inner, outer = self.name(), names[side]
        texts = list(
            self.ends(*[inner if i == side else name for i, name in enumerate(names)], depth)
        )
        own, link = (
            (f"{inner} =>", f"{outer} => {inner}")
            if side
            else (f"=> {inner}", f"{inner} => {outer}")
        )
        texts[side] = f"plug {{ {own} -> do {{ {texts[side]} }}; {link} -> {inner} |=| {outer} }}"
        return texts

    def call(self, names, side, depth):
        texts, process = list(self.ends(*names, depth)), self.name("p")
        heading = f"| {names[side]} =>" if side else f"| => {names[side]}"
        phrase = f"{heading} -> do {{ {texts[side]} }}"
        self.definitions.append(f"proc {process} = {{ {phrase} }}")
        callee = self.rng.choice([process, f"use(store({process}))", f"use(store({phrase}))"])
        texts[side] = f"{callee}({heading})"
        return texts


@pytest.mark.parametrize("is_watched", [False, True])
def test_conversations_end_with_each_message_delivered(is_watched):
    for seed in SEEDS[is_watched::2]:
        talk = Conversation(random.Random(seed))
        sender, receiver = talk.ends("a", "a", 10)
        lines = [
            "protocol Forth( | X) => S = { Go :: X => S }",
            "coprotocol S => Back( | X) = { Come :: S => X }",
            *talk.definitions,
            f"proc run = {{ | => -> plug {{ => a -> do {{ {sender} }};",
            f"a => -> do {{ {receiver} }} }} }}",
        ]
        text, chart = whole("\n".join(lines)), RunChart() if is_watched else None
        main = load(f"{text}--- Services.mpl\n{SERVICES}").snapshot
        options = RunOptions(seed=seed % 3 or None, chart=chart)
        report = launch(main, Transcript(), ScriptedKeyboard("", []), options)
        assert report is None, (text, report.message)
        if chart:
            assert sum(isinstance(step, Delivery) for step in chart.steps) == talk.messages
