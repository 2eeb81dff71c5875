"""Completion in an `include`: files, and the names that it may list."""

import re

from mpl_core.features.completion.context import MOST_NAMES, CompletionContext
from mpl_core.features.completion.items import FITS, Completions, Item, Offer
from mpl_core.features.completion.slots import IncludedName, IncludePath
from mpl_core.inference.names.symbols import Kind
from mpl_core.program.includes.imports import included_file
from mpl_core.program.includes.spelling import module_of
from mpl_core.program.snapshot.in_scope import members_of
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.syntax.grammar import tree
from mpl_core.text.files import Files, Unreadable, file_name
from mpl_core.text.spans import Span

_SUFFIX = ".mpl"
_REST_OF_A_NAME = re.compile(r'[^"\r\n/\\]*(?=["/\\])|')


def paths(snapshot: Snapshot, slot: IncludePath, files: Files, offset: int) -> Completions:
    text, folder = snapshot.source.text, slot.folder
    names = [
        name
        for name in _entries(snapshot, files, folder)
        if name.endswith(("/", _SUFFIX)) and name.isprintable() and not set(name) & set('"\\')
    ]
    is_incomplete = len(names) > MOST_NAMES
    if is_incomplete:
        prefix = text[slot.name_start : offset].lower()
        names = [name for name in names if name.lower().startswith(prefix)][:MOST_NAMES]
    rest = _REST_OF_A_NAME.match(text, offset)
    items = [Item(name, Offer.FOLDER if name.endswith("/") else Offer.FILE) for name in names]
    return Completions(Span(slot.name_start, rest.end() if rest else offset), items, is_incomplete)


def included_names(context: CompletionContext, slot: IncludedName) -> list[Item]:
    members = members_of(context.snapshot, slot.module, slot.namespace)
    named = [(symbol.name, symbol) for symbol in members if symbol.name not in slot.listed]
    return [context.item(ranked) for ranked in context.best(named, lambda _symbol: FITS)]


def included_modules(context: CompletionContext, include: tree.Include, files: Files) -> list[Item]:
    if include.path is None:
        taken = {included_file(line.node) for line in context.snapshot.includes}
        found = [file for file in _entries(context.snapshot, files, "") if file not in taken]
    else:
        file = file_name(included_file(include))
        found = [file[:1].upper() + file[1:]]
    names = filter(None, map(module_of, found))
    return [Item(name, Kind.MODULE, detail=name + _SUFFIX) for name in names]


def _entries(snapshot: Snapshot, files: Files, folder: str) -> list[str]:
    """The folder's entries, without hidden files and without the file itself."""
    own = file_name(snapshot.path)
    try:
        return [
            name
            for name in files.entries(snapshot.path, folder or ".")
            if not name.startswith(".")
            and (name != own or files.locate(snapshot.path, folder + name) != snapshot.path)
        ]
    except Unreadable:
        return []
