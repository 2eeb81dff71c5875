"""Keeps one version of a file's results for each list of files that is joined before it.

A file sees all that are joined before it, so its results depend on the program that it is in.
Programs that start with the same files, such as a Prelude, share their versions.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container

from mpl_core.program.incremental.module import Module

Joined = tuple[str, ...]
"""The paths of a program's files in the order of joining, up to and including one of them."""


def _beginnings(paths: Joined) -> list[Joined]:
    return [paths[:end] for end in range(1, len(paths) + 1)]


class Versions:
    """A file's "original" is the module that holds its text. It doubles as one of its versions."""

    def __init__(self, base: Versions | None = None) -> None:
        self._base = base
        self._programs: dict[str, Joined] = {}
        """The programs as they were last checked, by main file."""
        self._uses: Counter[Joined] = Counter()
        self._modules: dict[Joined, Module] = {}
        self._originals_in_use: set[Module] = set()

    def of(self, originals: list[Module]) -> list[Module]:
        """For each file of a program, in order, the module for its results there."""
        paths = tuple([original.path for original in originals])
        keys, previous = _beginnings(paths), self._programs.get(paths[-1], ())
        if paths != previous:
            self._programs[paths[-1]] = paths
            self._uses.update(keys)
            spare = self._release(previous)
            for key, original in zip(keys, originals, strict=True):
                if key not in self._modules:
                    self._modules[key] = self._new(key, original, spare.get(original.path))
        return [self._modules[key] for key in keys]

    def keep_only(self, mains: Container[str]) -> set[str]:
        """Forget the other programs. Gives the paths that the remaining ones hold."""
        for main in [main for main in self._programs if main not in mains]:
            self._release(self._programs.pop(main))
        return {key[-1] for key in self._modules}

    def _release(self, program: Joined) -> dict[str, Module]:
        """Drop one program's claim on its versions. Gives those that no other program uses."""
        spare = {}
        for key in _beginnings(program):
            self._uses[key] -= 1
            if not self._uses[key]:
                del self._uses[key]
                spare[key[-1]] = self._modules.pop(key)
        self._originals_in_use.difference_update(spare.values())
        return spare

    def _new(self, key: Joined, original: Module, spare: Module | None) -> Module:
        """A module to start a version from. Solving corrects any, but a similar one saves work."""
        if inherited := self._base and self._base._copy_for(key):
            return inherited.fork()
        if original not in self._originals_in_use:
            self._originals_in_use.add(original)
            return original
        return spare or original.fork(is_lasting=True)

    def _copy_for(self, key: Joined) -> Module | None:
        """The version for this key, here or in the base. None if that version is an original."""
        module = self._modules.get(key)
        if module is None:
            return self._base._copy_for(key) if self._base else None
        return None if module in self._originals_in_use else module
