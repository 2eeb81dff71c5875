"""Completion in an `include`: files, and the names that it may list."""

import posixpath
import re

from mpl_core.features.completion.items import FITS, Completions, Item
from mpl_core.features.completion.site import MOST_NAMES, Site
from mpl_core.grammar import tree
from mpl_core.grammar.namespaces import PROCESS, VALUE
from mpl_core.grammar.tree import Node
from mpl_core.includes.imports import included_file
from mpl_core.lexer.scanner import Scanner, unquoted
from mpl_core.lexer.tokens import UPPER
from mpl_core.snapshot.in_scope import members_of
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.files import Files, Unreadable
from mpl_core.text.spans import Span

_SUFFIX = ".mpl"
_IN_A_PATH = re.compile(r'include\s*"((?:[^"\r\n]*(?:/|\\\\))?)[^"\r\n/\\]*')
_REST_OF_A_NAME = re.compile(r'[^"\r\n/\\]*(?=["/\\])|')


def paths(snapshot: Snapshot, files: Files, offset: int) -> Completions | None:
    """None unless the cursor is in the path of an `include`."""
    statement, text = snapshot.statement_before(offset), snapshot.source.text
    typed = statement and _IN_A_PATH.fullmatch(text, snapshot.start_of(statement), offset)
    if not typed:
        return None
    folder = unquoted(f'"{typed[1]}"').replace("\\", "/")
    names = [
        name
        for name in _entries(snapshot, files, folder)
        if name.endswith(("/", _SUFFIX)) and name.isprintable() and not set(name) & set('"\\')
    ]
    is_incomplete = len(names) > MOST_NAMES
    if is_incomplete:
        prefix = text[typed.end(1) : offset].lower()
        names = [name for name in names if name.lower().startswith(prefix)][:MOST_NAMES]
    rest = _REST_OF_A_NAME.match(text, offset)
    items = [Item(name, "folder" if name.endswith("/") else "file") for name in names]
    return Completions(Span(typed.end(1), rest.end() if rest else offset), items, is_incomplete)


def in_an_include(site: Site, files: Files, include: tree.Include, name: Node) -> list[Item]:
    if name is not include.module:
        listed = include.functions if name in include.functions else include.processes
        namespace = VALUE if listed is include.functions else PROCESS
        taken = {other.text for other in listed if other is not name}
        members = members_of(site.snapshot, include.module.text, namespace)
        named = [(symbol.name, symbol) for symbol in members if symbol.name not in taken]
        return [site.item(ranked) for ranked in site.best(named, lambda _symbol: FITS)]
    if include.path is None:
        edges = site.snapshot.module.imports.edges
        taken = {included_file(e.node) for e in edges if e.statement is not site.statement}
        found = [file for file in _entries(site.snapshot, files, "") if file not in taken]
    else:
        file = posixpath.basename(included_file(include))
        found = [file[:1].upper() + file[1:]]
    stems = [file.removesuffix(_SUFFIX) for file in found if file.endswith(_SUFFIX)]
    return [Item(stem, "module", detail=stem + _SUFFIX) for stem in stems if _is_upper_name(stem)]


def _is_upper_name(text: str) -> bool:
    return [lexeme[:2] for lexeme in Scanner(text)] == [(UPPER, text)]


def _entries(snapshot: Snapshot, files: Files, folder: str) -> list[str]:
    """Without hidden files, and without the file itself."""
    own = posixpath.basename(snapshot.path.replace("\\", "/"))
    try:
        return [
            name
            for name in files.entries(snapshot.path, folder or ".")
            if not name.startswith(".")
            and (name != own or files.locate(snapshot.path, folder + name) != snapshot.path)
        ]
    except Unreadable:
        return []
