"""`mpl-lsp serve`. Only this command pays for importing pygls."""

import logging
import os
import sys
from argparse import Namespace

from mpl_lsp.hosts.host import Host
from mpl_lsp.hosts.native import Native
from mpl_lsp.hosts.webassembly import WebAssembly
from mpl_lsp.protocol.stdio import serve
from mpl_lsp.server import create_server


def run(_arguments: Namespace) -> int:
    logging.basicConfig(stream=sys.stderr, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    if sys.stdin.isatty():
        print("mpl-lsp: waiting for an editor on standard input; see --help", file=sys.stderr)
    host: Host = WebAssembly() if sys.platform == "emscripten" else Native()
    # The protocol gets the real stdout to itself; a stray `print` goes to the log.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=0) as output:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        return serve(create_server(), host, output)
