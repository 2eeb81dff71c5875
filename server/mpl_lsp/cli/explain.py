"""`mpl-lsp explain`."""

import sys
from argparse import Namespace

from mpl_core.features.explain.explanation import explain_named
from mpl_core.features.explain.page import IN_ASCII
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.terminal import can_show, harmless


def run(arguments: Namespace) -> int:
    inputs = Inputs()
    snapshot = inputs.analyse(arguments.file)
    if snapshot is None:
        return MISUSE
    explanations = explain_named(snapshot, arguments.name)
    if not explanations:
        inputs.complain(
            f"{arguments.file} has no top-level function or process named `{arguments.name}`"
        )
        return MISUSE
    signs = {} if can_show("".join(IN_ASCII), sys.stdout) else IN_ASCII
    text = "\n".join(explanation.as_text(signs) for explanation in explanations)
    sys.stdout.write("\n".join(map(harmless, text.split("\n"))))
    return 0
