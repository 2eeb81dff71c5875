"""The long fuzzers."""

import argparse
import contextlib
import random
import sys
import tempfile
import time
from pathlib import Path


def fuzz_checker(seconds, folder, seed):
    """Coverage-guided, from the examples. A failing input is saved as `crash-...` here."""
    import atheris

    with atheris.instrument_imports(include=["mpl_core"]):
        import mpl_core.advice.wording.writers  # noqa: F401 - loaded lazily, so too late to instrument
    from tests.fuzz.checker import Checker
    from tests.support.damage import damaged
    from tests.support.programs import EXAMPLES

    def mutate(content, most, seed):
        rng = random.Random(seed)
        if rng.random() < 0.3:
            return atheris.Mutate(content, most)
        return damaged(rng, content.decode(errors="replace")).encode()[:most]

    for name, text in EXAMPLES.items():
        (folder / name).write_text(text, "utf-8")
    for case in Path(__file__).parents[1].glob("*/*/*.txt"):  # the language's and the messages'
        for number, part in enumerate(case.read_text("utf-8").split("\n=== ")):
            source = part.partition("\n")[2].partition(">>>")[0]
            (folder / f"{case.stem}{number}").write_text(source, "utf-8")
    options = [f"-max_total_time={seconds}", f"-seed={seed}", "-max_len=4096", "-timeout=30"]
    atheris.Setup([sys.argv[0], str(folder), *options], Checker().check, custom_mutator=mutate)
    atheris.Fuzz()


def fuzz_requests(seconds, folder, seed):
    from tests.fuzz.requests import Barrage
    from tests.support.wire import Wire

    with contextlib.closing(Wire(folder / "server.log")) as wire:
        barrage, rng, deadline = (
            Barrage(wire, folder),
            random.Random(seed),
            time.monotonic() + seconds,
        )
        while time.monotonic() < deadline:
            barrage.fire(rng)
    requests = sum(barrage.answered.values())
    print(
        f"{barrage.version - 1} programs, {requests} requests of {len(barrage.answered)} "
        "kinds: no failure"
    )


if __name__ == "__main__":
    targets = {"checker": fuzz_checker, "requests": fuzz_requests}
    parser = argparse.ArgumentParser(prog="dev.py fuzz", description=__doc__)
    parser.add_argument("target", choices=targets)
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        targets[arguments.target](int(arguments.minutes * 60), Path(scratch), arguments.seed)
