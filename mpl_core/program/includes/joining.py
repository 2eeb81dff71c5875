"""The order in which a program's files are joined. Each file sees all those before it."""

from heapq import heappop, heappush

from mpl_core.program.includes.imports import File, Inclusion


def in_joining_order(root: File, graph: dict[File, list[Inclusion[File]]]) -> list[File]:
    """List the files breadth-first, then keep taking the first whose own includes are taken.

    The graph's cycles must have been cut. The root comes last.
    """
    files, numbers = [root], {root: 0}
    includers: dict[File, list[File]] = {root: []}
    lacking: dict[File, int] = {}
    for file in files:
        targets = [inclusion.target for inclusion in graph[file] if inclusion.target]
        lacking[file] = len(targets)
        for target in targets:
            if target not in numbers:
                numbers[target] = len(files)
                files.append(target)
            includers.setdefault(target, []).append(file)
    ready, taken = [numbers[file] for file in files if not lacking[file]], []
    while ready:
        taken.append(files[heappop(ready)])
        for includer in includers[taken[-1]]:
            lacking[includer] -= 1
            if not lacking[includer]:
                heappush(ready, numbers[includer])
    return taken
