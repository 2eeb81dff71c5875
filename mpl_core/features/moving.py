"""Updates a text's includes when files move. It needs no analysis."""

from collections.abc import Mapping
from itertools import pairwise

from mpl_core.program.includes.spelling import WrittenInclude, includes_in, module_of, path_literal
from mpl_core.syntax.layout.realignment import realigned
from mpl_core.syntax.lexer.scanner import tokens_in
from mpl_core.syntax.lexer.tokens import UPPER
from mpl_core.text.spans import Replacement, respelled


def mended(text: str, files: Mapping[WrittenInclude, str]) -> list[Replacement]:
    """The edits that make each of these includes name its new file.

    `include Old` becomes `include New`, and `Old.f` becomes `New.f`, if that name is free.
    Otherwise the module keeps its name and gets a path.
    """
    prefixes = [
        token
        for token, following in pairwise(tokens_in(text))
        if token.kind == UPPER and following.kind == "."
    ]
    modules = [include.module.text for include in includes_in(text)]
    taken = {*modules, *[prefix.text for prefix in prefixes]}
    words = []
    for include, file in files.items():
        module = include.module
        old, new = module.text, module_of(file)
        if include.path is not None:
            words += respelled([include.path], path_literal(file))
        elif new is None or new in taken or modules.count(old) > 1:
            words += respelled([module], f"{path_literal(file)} : {old}")
        else:
            taken.add(new)
            uses = [prefix for prefix in prefixes if prefix.text == old]
            words += respelled([module, *uses], new)
    return realigned(text, 0, sorted(words))
