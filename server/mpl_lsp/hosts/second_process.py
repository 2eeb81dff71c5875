"""Runs `mpl-lsp` once more, on the same Python, while the server goes on answering."""

import asyncio
import contextlib
import json
import subprocess
import sys

from mpl_lsp.hosts.node import node

_SECONDS_BETWEEN_LOOKS = 0.05

# It imports from where the server does, and never from the user's folder.
_STARTER = """
import json, sys
sys.path[:] = json.loads(sys.argv[1])
from mpl_lsp.cli.main import main
sys.exit(main(sys.argv[2:]))
"""


class ProcessFailed(Exception):
    """The message is the last line of its standard error."""

    def __init__(self, errors: str) -> None:
        super().__init__(errors.strip().rpartition("\n")[2] or "it was stopped")


async def output_of(words: list[str], given: str) -> str:
    """Raises `ProcessFailed`. The process is killed if this is cancelled."""
    return await (_on_node if sys.platform == "emscripten" else _natively)(words, given)


async def _natively(words: list[str], given: str) -> str:
    pipe = subprocess.PIPE
    command = [sys.executable, "-P", "-c", _STARTER, json.dumps(sys.path), *words]
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    try:
        process = await asyncio.create_subprocess_exec(
            *command, stdin=pipe, stdout=pipe, stderr=pipe, creationflags=no_window
        )
    except OSError as error:
        raise ProcessFailed(str(error)) from error
    try:
        output, errors = await process.communicate(given.encode())
    finally:
        with contextlib.suppress(ProcessLookupError):
            process.kill()
    if process.returncode:
        raise ProcessFailed(errors.decode(errors="replace"))
    return output.decode()


async def _on_node(words: list[str], given: str) -> str:
    number = node().start_process(json.dumps(words), given)
    try:
        while not (text := node().process_result(number)):
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
    finally:
        node().stop_process(number)
    result = json.loads(text)
    if result["status"] != 0:
        raise ProcessFailed(result["stderr"])
    return str(result["stdout"])
