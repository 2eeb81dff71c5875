"""`mpl-lsp explain`."""

import sys
from argparse import Namespace

from mpl_core.features.explain.explanation import explain_named
from mpl_lsp.cli.inputs import MISUSE, Inputs
from mpl_lsp.cli.terminal import can_show, harmless

_IN_ASCII = {"∃": "exists", "∀": "forall", "│": "|", "─": "-", "…": "..."}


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
    text = "\n".join(explanation.text for explanation in explanations)
    if not can_show("".join(_IN_ASCII), sys.stdout):
        text = text.translate({ord(sign): word for sign, word in _IN_ASCII.items()})
    sys.stdout.write("\n".join(map(harmless, text.split("\n"))))
    return 0
