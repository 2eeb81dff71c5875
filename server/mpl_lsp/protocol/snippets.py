"""Text with tab stops, in the protocol's syntax for snippets."""

import re
from itertools import pairwise

from mpl_core.advice.writing.code import holes_in
from mpl_core.features.completion.items import Gap, Template


def snippet(template: Template) -> str:
    parts: list[str] = []
    stops: set[int] = set()
    for part in template:
        if isinstance(part, Gap):
            stop = len(stops) + 1 if part.stop is None else part.stop
            parts.append(f"${{{stop}}}" if stop in stops else f"${{{stop}:{_escaped(part.text)}}}")
            stops.add(stop)
        else:
            parts.append(_escaped(part))
    return "".join(parts)


def stopping_at_holes(code: str, line_before: str) -> str | None:
    """For code that is inserted after `line_before`. None if plain text serves better.

    A client adds that line's indentation to a snippet's later lines, so it is taken off here. It
    also respells tabs by its own settings, which could change the layout, so those rule it out.
    """
    margin = line_before[: len(line_before) - len(line_before.lstrip(" \t"))]
    first, *later = re.split(r"\r\n|\r|\n", code)
    if "\t" in margin + code or not all(line.startswith(margin) for line in later):
        return None
    code = "\n".join([first, *[line.removeprefix(margin) for line in later]])
    holes = holes_in(code)
    texts = [code[start + 1 : end] for start, end in pairwise([-1, *holes, len(code)])]
    return snippet([part for text in texts for part in (Gap(), text)][1:]) if holes else None


def _escaped(text: str) -> str:
    return re.sub(r"[$}\\]", r"\\\g<0>", text)
