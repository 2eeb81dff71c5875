"""`mpl-lsp types`."""

import sys
from argparse import Namespace

from mpl_core.features.signatures import signatures
from mpl_core.syntax.grammar.namespaces import spelled
from mpl_lsp.cli.inputs import MISUSE, Inputs


def run(arguments: Namespace) -> int:
    snapshot = Inputs().analyse(arguments.file)
    if snapshot is None:
        return MISUSE
    for kind, name, type_ in signatures(snapshot):
        print(f"{kind} {spelled(name)} :: {type_}")
    if snapshot.has_errors:
        print(
            "mpl-lsp: the file has errors, so some types may be partial; see `mpl-lsp check`",
            file=sys.stderr,
        )
    return int(snapshot.has_errors)
