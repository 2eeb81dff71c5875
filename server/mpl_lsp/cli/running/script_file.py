"""Reads the file of `--script`."""

import json

from mpl_core import limits
from mpl_core.running.scripts import ScriptedKeyboard
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable
from mpl_core.text.phrasing import quoted
from mpl_lsp.disk import within_limit

_EXAMPLE = r'{"console": "3\n4\n", "terminals": ["ann\n"]}'


def read_script(path: str) -> ScriptedKeyboard:
    """Raises `Unreadable`. Call it before a `Workspace` lifts Python's limit on recursion."""
    try:
        with open(path, "rb") as file:
            text, _ = decode(within_limit(file.read(limits.FILE_SIZE + 1)))
    except OSError as error:
        raise Unreadable(error.strerror or str(error)) from error
    script = _parsed(text)
    if not isinstance(script, dict):
        raise Unreadable(f"it must be an object, such as {_EXAMPLE}")
    console, terminals = script.pop("console", ""), script.pop("terminals", [])
    if script:
        raise Unreadable(f"{quoted(min(script))} is neither `console` nor `terminals`")
    if not isinstance(console, str):
        raise Unreadable(f"`console` must be one string, as in {_EXAMPLE}")
    if not isinstance(terminals, list) or not all(isinstance(each, str) for each in terminals):
        raise Unreadable(f"`terminals` must be a list with one string for each, as in {_EXAMPLE}")
    return ScriptedKeyboard(console, terminals)


def _parsed(text: str) -> object:
    decoder = json.JSONDecoder(object_pairs_hook=_without_repeats, parse_int=float, strict=False)
    try:
        return decoder.decode(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise Unreadable(f"it is not JSON at {place}: {error.msg}") from error
    except RecursionError as error:
        raise Unreadable(f"it is nested too deeply to be like {_EXAMPLE}") from error


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise Unreadable(f"it has {quoted(key)} twice")
        found[key] = value
    return found
