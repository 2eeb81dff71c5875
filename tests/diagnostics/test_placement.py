"""Where errors land for one-token slips that break typing. Run with `-s` to see the figures.

The slips are made afresh, of the sorts and in the proportions that the conformance suite has.
Those that break syntax or scope are passed over, as they are in the suite's own figures.
"""

import os
import random

import pytest

from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import CHAR, INTEGER, LOWER, STRING, UPPER
from mpl_core.text.files import MemoryFiles
from tests.support.conformance import cases, needs_the_suite
from tests.support.programs import EXAMPLES, MAIN, errors

SLIPS = int(os.environ.get("MPL_SLIPS", 300))
SEED = int(os.environ.get("MPL_SEED", 0))
DUALS = {"get": "put", "close": "halt", "Get": "Put", "(*)": "(+)"}
DUALS |= {second: first for first, second in DUALS.items()}
OPERATORS = {"+": "==", "-": "==", "==": "+", "<": "+", ":": "++", "++": ":"}
SHARES = {UPPER: 38, "literal": 29, "dual": 20, LOWER: 8, "operator": 3, "lost": 2}
OF_SCOPE = ("syntax", "include", "name-clash", "missing-case", "plug-ends", "unknown-channel")


def replacements(sort, kind, word, words):
    """What a slip of that sort could put in place of a token."""
    if sort in (UPPER, LOWER):
        return sorted(words[sort] - {word}) if kind == sort else []
    if sort == "lost":
        return [""] if kind in (UPPER, LOWER, "|") else []
    literals = {INTEGER: "'x'", STRING: "7", CHAR: "7"}
    new = literals.get(kind) if sort == "literal" else (DUALS | OPERATORS).get(word)
    return [new] if new and (sort == "literal" or (word in DUALS) == (sort == "dual")) else []


def is_of_scope(error):
    is_name = error.code == "unknown-name" and "no type named" not in error.headline
    return is_name or error.code.startswith(OF_SCOPE) or error.code == "channel-unavailable"


def slips(programs, rng):
    """Each slip's line, with the edited program's snapshot and errors."""
    places = []
    for text, files in programs:
        tokens = list(Scanner(text))
        words = {sort: {w for kind, w, _, _ in tokens if kind == sort} for sort in (UPPER, LOWER)}
        places += [(text, files, words, token) for token in tokens]
    for sort in rng.choices(list(SHARES), list(SHARES.values()), k=SLIPS):
        while True:
            text, files, words, (kind, word, start, _) = rng.choice(places)
            if options := replacements(sort, kind, word, words):
                edited = text[:start] + rng.choice(options) + text[start + len(word) :]
                snapshot = Workspace(MemoryFiles({**files, MAIN: edited})).analyse(MAIN)
                found = errors(snapshot)
                assert bool(found) == snapshot.has_errors, edited
                if found and not any(map(is_of_scope, found)):
                    yield snapshot.source.line_of(start), snapshot, found
                    break


def covers(source, place, line):
    """A place of more than three lines counts for none of them."""
    first, last = source.line_of(place.start), source.line_of(place.end)
    return first <= line <= last < first + 3


def right_programs(name):
    if name == "examples":
        return [(text, EXAMPLES) for text in EXAMPLES.values()]
    return [(text, files) for case, text, files in cases(name) if case["expect"] == "ok"]


@pytest.mark.parametrize(
    "name",
    ["examples", *[pytest.param(n, marks=needs_the_suite) for n in ("programs", "generated")]],
)
def test_the_first_error_leads_to_the_slip(name):
    on_the_line = among_four = alone = 0
    for line, snapshot, (first, *others) in slips(right_programs(name), random.Random(SEED)):
        related = [note.location for note in first.related[:3] if note.location.path == MAIN]
        on_the_line += covers(snapshot.source, first, line)
        among_four += any(covers(snapshot.source, place, line) for place in (first, *related))
        alone += not others
    shares = [count / SLIPS for count in (on_the_line, among_four, alone)]
    print(name, *[f"{share:.1%}" for share in shares])
    assert shares[0] >= 0.90 and shares[1] >= 0.98 and shares[2] >= 0.95, shares
