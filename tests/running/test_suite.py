"""Every right program of the conformance suite translates, with all of its definitions."""

import pytest

from mpl_core.program.snapshot.workspace import Workspace
from mpl_core.running.lowering.linking import lower
from mpl_core.running.translation.loading import Executable
from mpl_core.syntax.grammar.namespaces import PROCESS, VALUE
from mpl_core.text.files import MemoryFiles
from tests.support.conformance import cases, needs_the_suite


@needs_the_suite
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["programs", "probes", "generated", "corners", "surprises"])
def test_each_definition_translates(name):
    translated = 0
    for number, (case, text, files) in enumerate(cases(name)):
        if case["expect"] != "ok":
            continue
        main = Workspace(MemoryFiles({**files, "main.mpl": text})).analyse("main.mpl")
        for statement in main.statements():
            for key in statement.defines:
                if key[0] in (VALUE, PROCESS) and not main.has_errors:
                    Executable(lower(main, statement, key, is_watched=number % 2 == 0))
                    translated += 1
    assert translated > 50
