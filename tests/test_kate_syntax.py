"""No test runs Kate, so this one holds its colours to the lexer."""

from xml.etree import ElementTree

from mpl_core.syntax.lexer.tokens import RESERVED_WORDS
from tests.support.programs import ROOT


def test_kate_colours_the_reserved_words_and_no_others():
    language = ElementTree.parse(ROOT / "editors/kate/mpl.xml")
    words = {item.text for item in language.iter("item")}
    assert words == RESERVED_WORDS - {"Store"}  # which has the colour of a type
