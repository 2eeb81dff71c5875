"""Random `plug` networks, held to a literal reading of the compiler's test for cycles."""

import random

from tests.support.programs import codes


def literal_test_objects(phrases):
    order = list(dict.fromkeys(c for inputs, outputs in phrases for c in inputs + outputs))
    (inputs, outputs), *rest = [(set(i), set(o)) for i, o in phrases]
    while rest and not inputs & outputs:
        feeders = [p for c in order if c in inputs for p in rest if c in p[1]]
        readers = [p for c in order if c in outputs for p in rest if c in p[0]]
        taken = (feeders or readers)[0]
        rest.remove(taken)
        closed = taken[1] & inputs if feeders else taken[0] & outputs
        inputs, outputs = (inputs | taken[0]) - closed, (outputs | taken[1]) - closed
    return bool(inputs & outputs)


def network_with_a_cycle(rng):
    size = rng.randint(3, 7)
    pairs = [(rng.randrange(phrase), phrase) for phrase in range(1, size)]
    absent = [(a, b) for b in range(size) for a in range(b) if (a, b) not in pairs]
    pairs += rng.sample(absent, min(len(absent), rng.randint(1, 2)))
    rng.shuffle(pairs)
    phrases = [([], []) for _ in range(size)]
    for number, pair in enumerate(pairs):
        for side, phrase in enumerate(rng.sample(pair, 2)):
            phrases[phrase][side].append(f"c{number}")
    rng.shuffle(phrases)
    return phrases


def written(phrases):
    lines = ["proc p = | => -> plug"]
    for inputs, outputs in phrases:
        last, *others = inputs + outputs
        body = "".join(f"close {channel}; " for channel in others) + f"halt {last}"
        lines.append(f"    {', '.join(inputs)} => {', '.join(outputs)} -> do {{ {body} }}")
    return "\n".join(line.replace("     =>", "    =>") for line in lines)


def test_a_cycle_is_an_error_just_when_the_compiler_sees_it():
    rng, verdicts = random.Random(1), set()
    for _ in range(300):
        phrases = network_with_a_cycle(rng)
        verdict = "plug-shape" if literal_test_objects(phrases) else "plug-cycle"
        assert codes(written(phrases)) == [verdict], written(phrases)
        verdicts.add(verdict)
    assert len(verdicts) == 2
