"""Small programs, one corner of the language each, with their diagnostics and signatures.

The cases are model-written. Verdicts and types follow the CaMPL compiler's, but for those in
`corners.txt` and those where docs/language.md departs from it, which are model-labelled.
"""

import re
from pathlib import Path

import pytest

from mpl_core.advice.report import diagnostics
from mpl_core.features.signatures import signatures
from tests.support.programs import beside_examples

CASE = re.compile(r"(?ms)^=== (.*?)\n(.*?)^>>>\n(.*?)(?=^=== |\Z)")
CASES = {
    f"{file.stem}/{name}": (source, expected)
    for file in sorted(Path(__file__).parent.glob("cases/*.txt"))
    for name, source, expected in CASE.findall(file.read_text("utf-8"))
}


def outcome(source):
    snapshot = beside_examples(source)
    found = [d for d in diagnostics(snapshot) if d.severity != "hint"]
    lines = [f"{snapshot.source.line_of(d.start) + 1}: {d.severity} {d.code}" for d in found]
    if not snapshot.has_errors:
        lines += [f"{kind} {name} :: {type_}" for kind, name, type_ in signatures(snapshot)]
    return "".join(f"{line}\n" for line in lines)


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    source, expected = CASES[name]
    assert outcome(source) == expected
