"""Which words tend to stand together in this file."""

from operator import eq

from mpl_core.program.snapshot.passage import Passage

_USES_COMPARED = 30
_Neighbours = tuple[str, str, str, str]


class Familiarity:
    """People repeat themselves, so a word that has the same neighbours elsewhere is likely here."""

    def __init__(self, passage: Passage) -> None:
        self._passage = passage
        self._known: dict[str, dict[int, _Neighbours]] = {}

    def of(self, text: str, before: int, after: int) -> int:
        """How many of the four words around this place are around some other use of `text`.

        The place lies between the words with those numbers.
        """
        if text not in self._known:
            numbers = [word.number for word in self._passage.uses(text)[:_USES_COMPARED]]
            self._known[text] = {n: self._neighbours(n - 1, n + 1) for n in numbers}
        here = self._neighbours(before, after)
        elsewhere = [there for n, there in self._known[text].items() if not before < n < after]
        return max((sum(map(eq, here, there)) for there in elsewhere), default=0)

    def _neighbours(self, before: int, after: int) -> _Neighbours:
        words = self._passage
        return words[before - 1].text, words[before].text, words[after].text, words[after + 1].text
