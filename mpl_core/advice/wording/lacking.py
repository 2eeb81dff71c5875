"""Finds the `include` that a library lacks, when it leans on what its includer includes.

Only the saved or open files beside it, and one folder up, are read, so the answer does not depend
on what has been checked.
"""

import posixpath
from collections.abc import Hashable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mpl_core.advice.wording.draft import Draft
from mpl_core.program.includes.spelling import WrittenInclude, include_line, includes_in
from mpl_core.program.snapshot.snapshot import Place, Snapshot
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.text.decoding import decode
from mpl_core.text.files import Files, Unreadable
from mpl_core.text.phrasing import quoted, quoted_file

_MOST_READ = 200
_PRELUDE = "Prelude"


class Provider(NamedTuple):
    """A file that the library could include."""

    path: str
    relative: str
    """Its path from the library's folder."""
    name: str
    includer: str | None
    """The file that brings both it and the library into a program."""


_read: WeakKeyDictionary[Files, dict[str, tuple[Hashable, list[WrittenInclude]]]] = (
    WeakKeyDictionary()
)
_providers: WeakKeyDictionary[Snapshot, list[Provider]] = WeakKeyDictionary()


def provider_of(snapshot: Snapshot, key: Key) -> tuple[Provider, Place] | None:
    """The file that would bring in a type, constructor, handle or operator, and its definition."""
    if snapshot not in _providers:
        _providers[snapshot] = _providers_of(snapshot)
    found = [(p, place) for p in _providers[snapshot] if (place := _definition(snapshot, p, key))]
    direct = [
        (provider, place) for provider, place in found if place.snapshot.path == provider.path
    ]
    return next(iter(direct + found), None)


def advise_include(draft: Draft, key: Key) -> bool:
    """Names the include that would define it, if any."""
    found = provider_of(draft.snapshot, key)
    if found is None:
        return False
    provider, place = found
    line, file = f"include {provider.name}", quoted_file(provider.path)
    draft.detail = f"it comes from {file}, which this file does not include"
    if provider.includer:
        includer = quoted_file(provider.includer)
        draft.detail = f"it comes from {file}, which {includer} includes but this file does not"
    if provider.relative.startswith(".."):  # the compiler would load it a second time
        draft.advice = f"Move this file beside {file}, and add {quoted(line)} to it."
    else:
        draft.advice = f"Add {quoted(include_line(provider.relative, provider.name))} to this file."
    draft.note(place, "it is defined here")
    return True


def _definition(library: Snapshot, provider: Provider, key: Key) -> Place | None:
    try:
        file = library.of_file(provider.path)
    except Unreadable:
        return None
    for home in (file, *reversed(file.reachable)) if not file.leads_to(library.path) else ():
        if statement := home.exporter_of(key):
            return Place(home, statement, statement.defines[key])
    return None


def _providers_of(library: Snapshot) -> list[Provider]:
    """The files that its direct and indirect includers include, and last a Prelude beside it."""
    files, lines = library.files, list[Provider]()
    try:
        prelude = files.locate(library.path, f"{_PRELUDE}.mpl")
    except Unreadable:
        return []
    for folder in (".", ".."):
        names = [name for name in files.entries(library.path, folder) if name.endswith(".mpl")]
        for name in names[:_MOST_READ]:
            lines += _includes_of(library, folder, name)
    users = [library.path]
    for user in users:
        users += dict.fromkeys(
            [p.includer for p in lines if p.path == user and p.includer and p.includer not in users]
        )
    offered = [line for line in lines if line.includer in users[1:]]
    offered.append(Provider(prelude, f"{_PRELUDE}.mpl", _PRELUDE, None))
    return [p for p in offered if p.path not in users and not library.leads_to(p.path)]


def _includes_of(library: Snapshot, folder: str, name: str) -> list[Provider]:
    files, found = library.files, []
    try:
        path = files.locate(library.path, f"{folder}/{name}")
        if path == library.path:
            return []
        for file, module, _ in _written_in(library, path):
            relative = posixpath.normpath(posixpath.join(folder, file))
            found.append(Provider(files.locate(path, file), relative, module.text, path))
    except Unreadable:
        pass
    return found


def _written_in(library: Snapshot, path: str) -> list[WrittenInclude]:
    files, text = library.files, library.open_text(path)
    known, stamp = _read.setdefault(files, {}), files.stamp(path) if text is None else text
    if path not in known or known[path][0] != stamp:
        known[path] = stamp, includes_in(decode(files.read(path))[0] if text is None else text)
    return known[path][1]
