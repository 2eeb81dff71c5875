"""An editor that copies indentation on Enter and asks for on-type formatting, and its user."""

import re

from mpl_core.features.indentation.on_type import after_enter, after_space
from mpl_core.features.indentation.reindenting import Style
from mpl_core.syntax.layout.statements import split_statements
from mpl_core.text.source import Source


def indentation_of(line):
    return re.match(r"[ \t]*", line)[0]


def width_of(line):
    return len(indentation_of(line).expandtabs(8))


def laid_out(text):
    """The tokens with the braces that layout implies. Equal lists parse to equal trees."""
    return [(t.kind, t.text) for piece in split_statements(text) for t in piece.tokens]


class Typist:
    """Always at the end of the text."""

    def __init__(self, text="", style=None):
        self.lines = text.split("\n")
        self.style = style or Style()
        self.backspaced = []

    @property
    def text(self):
        return "\n".join(self.lines)

    def type(self, keys):
        for key in keys:
            if key == "\n":
                self.lines.append(indentation_of(self.lines[-1]))
            elif key == "\b":
                column = width_of(self.lines[-1]) - 1
                rest = self.lines[-1].lstrip()
                self.lines[-1] = " " * (column - column % self.style.step) + rest
            else:
                self.lines[-1] += key
            if after := {"\n": after_enter, " ": after_space}.get(key):
                for line, old, new in after(Source(self.text), len(self.text), self.style):
                    self.lines[line] = new + self.lines[line][len(old) :]
        return self

    def copy(self, program):
        """Types no indentation, but moves a line out that is left deeper than its sibling."""
        siblings = {}
        for line in program.splitlines():
            self.type(line.strip())
            if line.strip() and not line.lstrip().startswith("--"):
                number, width = len(self.lines) - 1, width_of(line)
                siblings = {w: n for w, n in siblings.items() if w <= width}
                wanted = width_of(self.lines[siblings.get(width, number)])
                if width_of(Typist(self.text, self.style).type("\n").lines[number]) > wanted:
                    self.backspaced.append(line.strip())
                    self.lines[number] = " " * wanted + line.strip()
                siblings[width] = number
            self.type("\n")
        return self
