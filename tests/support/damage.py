"""Ways to damage a program, each driven by a `random.Random`."""

import re

from mpl_core.syntax.lexer.scanner import Scanner
from mpl_core.syntax.lexer.tokens import RESERVED_WORDS

FRAGMENTS = [
    *sorted(RESERVED_WORDS),
    *[
        "{-",
        "-}",
        "--",
        '"',
        "'",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        ".",
        ":",
        "::",
        ":=",
        "=",
        "->",
        "=>",
        "|",
        "|=|",
        "(+)",
        "(*)",
        "==",
        "++",
        "&&",
        "_",
        "\\",
        "{-1",
        "-1",
    ],
    *["\n", "\n\n", "\n    ", "\r\n", "\r", "\t", "  ", "\f", "\u2028", "😀", "é", "“", "\xa0"],
    *["x", "Int", "A", "True", "1", "'c'", '"s"', '"a\nb"', "1.5", "Prelude.", "Put", "String"],
    *["\nfun extra = x -> x\n", "\nfun (++) = a, b -> a\n", "\ndata Tree -> T = Leaf :: -> T\n"],
    *["\ninclude Prelude\n", "\nwhere\n", "\ndefn\n", "\n-- note\n"],
]


def token_spans(text):
    return [(start, start + len(word)) for _, word, start, _ in Scanner(text)]


def swap_a_word(rng, text):
    """One name or literal for another of its sort, which usually still parses."""
    tokens = [(kind, word, start) for kind, word, start, _ in Scanner(text) if kind[0] == "<"]
    if not tokens:
        return text
    kind, word, start = rng.choice(tokens)
    new = rng.choice([other for sort, other, _ in tokens if sort == kind])
    if kind not in ("<lower>", "<upper>", "<operator>"):
        new = rng.choice(["7", "'c'", '"s"'])
    return text[:start] + new + text[start + len(word) :]


def insert_a_fragment(rng, text):
    at = rng.choice([0, len(text), *[start for start, _ in token_spans(text)]])
    at = rng.randint(0, len(text)) if rng.random() < 0.3 else at
    return text[:at] + rng.choice(FRAGMENTS) + rng.choice(["", " "]) + text[at:]


def delete_a_stretch(rng, text):
    at = rng.randint(0, len(text))
    return text[:at] + text[at + rng.choice([1, 1, 2, 5, 30]) :]


def rename_everywhere(rng, text):
    words = re.findall(r"\w+", text)
    if not words:
        return text
    old = rng.choice(words)
    return re.sub(rf"\b{old}\b", rng.choice([f"{old}2", rng.choice(words)]), text)


def _move(rng, parts, joint):
    part = parts.pop(rng.randrange(len(parts)))
    for _ in range(rng.choice([0, 1, 1, 1, 2])):
        parts.insert(rng.randint(0, len(parts)), part)
    return joint.join(parts)


def move_a_line(rng, text):
    return _move(rng, text.split("\n"), "\n")


def move_a_statement(rng, text):
    """Reorders, repeats or drops one."""
    return _move(rng, text.split("\n\n"), "\n\n")


def indent_a_line(rng, text):
    lines = text.split("\n")
    index = rng.randrange(len(lines))
    lines[index] = rng.choice(["", " ", "    ", "\t", " " * 8, " " * 12]) + lines[index].lstrip()
    return "\n".join(lines)


DAMAGES = [
    *[swap_a_word, swap_a_word, insert_a_fragment, insert_a_fragment, delete_a_stretch],
    *[rename_everywhere, move_a_line, move_a_statement, indent_a_line],
]


def damaged(rng, text, times=1):
    for _ in range(times):
        text = rng.choice(DAMAGES)(rng, text)
    return text
