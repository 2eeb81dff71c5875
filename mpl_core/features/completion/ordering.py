"""Puts the likeliest item first: by how well it fits, and by its signs."""

import re
from collections import defaultdict

from mpl_core.features.completion.items import Item, Offer, Rank
from mpl_core.features.completion.signs import Sign
from mpl_core.inference.names.symbols import Kind
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT
from mpl_core.text.spans import Span

_FOR_RANK = {Rank.FITS: 0, Rank.MAY_FIT: -4, Rank.OTHER: -7, Rank.KEYWORD: -10, Rank.MISFIT: -20}
"""MISFIT is set lower than the regression gave, so that other signs seldom put a misfit first."""
_BEFORE, _AFTER = 3_000, 1_000
"""How many characters around the cursor are read."""
_COMMENT = re.compile(r"--[^\r\n]*")
_TOKEN = re.compile(r"""[\w']+|[-|&<>!+*/%^:=]+|"[^"\r\n]*"|\S""")
_ALIKE_BEFORE = {1: Sign.AFTER_SAME_TOKEN, 2: Sign.AFTER_SAME_TWO, 4: Sign.AFTER_SAME_FOUR}


def ordered(items: list[Item], text: str, word: Span) -> list[Item]:
    """Items with equal points stay as they came, which is nearest first."""
    seen = _repetitions(text, word, {_bare(item) for item in items if isinstance(item.kind, Kind)})
    items = [item._replace(signs=item.signs | seen.get(_bare(item), set())) for item in items]
    items.sort(key=_points, reverse=True)
    # A program starts at `run`, so calling it is nearly always a slip.
    entry = [item for item in items if item.kind is Kind.PROCESS and _bare(item) == ENTRY_POINT]
    others = [item for item in items if item not in entry]
    return others + entry if any(item.kind is Kind.PROCESS for item in others) else others


def _points(item: Item) -> int:
    return _FOR_RANK[item.rank] + sum([sign.points for sign in item.signs])


def _bare(item: Item) -> str:
    """Its name without a module. Empty if it is no name."""
    return "" if isinstance(item.kind, Offer) else item.label.rpartition(".")[2]


def _repetitions(text: str, word: Span, names: set[str]) -> dict[str, set[Sign]]:
    """Code repeats itself, so a name is likely where it has been among the same tokens before."""
    found: dict[str, set[Sign]] = defaultdict(set)
    if len(names) < 2:
        return found
    before = _TOKEN.findall(_COMMENT.sub("", text[max(word.start - _BEFORE, 0) : word.start]))
    after = _TOKEN.findall(_COMMENT.sub("", text[word.end : word.end + _AFTER]))
    tokens, cursor = [*before, "", *after], len(before)
    latest = ""
    for at, token in enumerate(tokens):
        if token not in names:
            continue
        signs = found[token]
        signs.add(Sign.NEARBY)
        for size, sign in _ALIKE_BEFORE.items():
            if at >= size and tokens[at - size : at] == before[-size:]:
                signs.add(sign)
                if sign is Sign.AFTER_SAME_TWO and at < cursor:
                    latest = token
        if after and tokens[at + 1 : at + 3] == after[:2]:
            signs.add(Sign.BEFORE_SAME_TWO)
    if latest:
        found[latest].add(Sign.LATEST_ALIKE)
    return found
