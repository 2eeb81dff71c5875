"""The files beside this one that an `include` could bring in."""

import re
from collections.abc import Iterator

from mpl_core.program.includes.spelling import module_of
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar.namespaces import PROCESS, TYPE, VALUE, Key
from mpl_core.syntax.lexer.scanner import is_one_token
from mpl_core.syntax.lexer.tokens import UPPER
from mpl_core.text.decoding import decode
from mpl_core.text.files import Unreadable

_MOST_READ = 200
_MOST_CHECKED = 4
_LARGEST = 100_000
_DEFINITIONS = {
    VALUE: r"fun\s*\(?\s*NAME",
    PROCESS: r"proc\s+NAME",
    TYPE: r"(?:data|protocol|and|[-=]>)[\s(]*NAME[^=:\r\n]{0,200}=",
}
_MEMBER = r"NAME[\s\w,]{0,500}::"


def module_for(file: str) -> str:
    """What an include would call the file."""
    words = re.findall("[A-Za-z0-9]+", file.removesuffix(".mpl"))
    name = "".join(word[0].upper() + word[1:] for word in words)
    return module_of(file) or (name if is_one_token(name, UPPER) else f"File{name}")


def siblings_defining(home: Snapshot, wanted: list[Key], only: str | None = None) -> Iterator[str]:
    """The files beside this one that define one of the names, have no errors and are not included.

    Only a file whose text looks as if it did is analysed. `only` is the one file to consider.
    """
    lines = [line for file in (home, *home.reachable) for line in file.includes]
    if any(line.target is None for line in lines):
        return  # with a cycle, analysing from another root would move its error
    files = home.files
    looks_right = re.compile(
        "|".join(
            _DEFINITIONS.get(namespace, _MEMBER).replace("NAME", re.escape(name) + r"(?![\w'])")
            for namespace, name in wanted
        )
    )
    known = {home.path, *[line.path for line in home.includes]}
    entries = [only] if only else files.entries(home.path, ".")
    checked = 0
    for file in [e for e in entries if e.endswith(".mpl") and e[0] != "."][:_MOST_READ]:
        try:
            path = files.locate(home.path, file)
            if path in known or "\\" in file or checked == _MOST_CHECKED:
                continue
            if not home.is_open(path):
                content = files.read(path)
                if len(content) > _LARGEST or not looks_right.search(decode(content)[0]):
                    continue
                checked += 1
            sibling = home.of_file(path)
        except Unreadable:
            continue
        is_usable = not sibling.has_errors and not sibling.included(home.path)
        if is_usable and any(sibling.exported(key) for key in wanted):
            yield file
