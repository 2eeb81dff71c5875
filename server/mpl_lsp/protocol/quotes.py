"""Our sentences mark code with backticks. Where no Markdown is rendered, it gets quotes."""

import re

_SHORTENED = re.compile(r"…|<U\+[0-9A-F]+>")
_LONGEST_QUOTE = 400


def plain(sentence: str, users_text: str = "") -> str:
    """`users_text` is what the sentence may quote from, so that a backtick in it is kept.

    The quotes are curly, since straight ones are part of MPL's names and literals.
    """
    parts, done = [], 0
    while (start := sentence.find("`", done)) >= 0:
        end = _closing(sentence, start, users_text)
        if end < 0:
            break
        code = sentence[start + 1 : end]
        parts += [sentence[done:start], f"“{code}”" if "‘" in code or "’" in code else f"‘{code}’"]
        done = end + 1
    return "".join([*parts, sentence[done:]])


def _closing(sentence: str, start: int, users_text: str) -> int:
    """The next backtick, unless the user wrote all that stands before a later one."""
    end = later = sentence.find("`", start + 2)
    while later >= 0 and "`" in users_text:
        later = sentence.find("`", later + 1, start + _LONGEST_QUOTE)
        if later >= 0 and _is_from(users_text, sentence[start + 1 : later]):
            end = later
    return end


def _is_from(users_text: str, code: str) -> bool:
    """Whether `code` quotes the user's text, perhaps shortened or joined into one line."""
    pieces = [piece for piece in _SHORTENED.split(code) if "`" in piece]
    return f"`{code}`" not in users_text and all(
        re.search(r"\s+".join(map(re.escape, piece.split(" "))), users_text) for piece in pieces
    )
