"""Names and operators that other languages have built in."""

from mpl_core.advice.wording.draft import Draft
from mpl_core.checks.problems import TypeMismatch
from mpl_core.inference.names.builtins import BOOLEANS
from mpl_core.inference.names.problems import UnknownName
from mpl_core.inference.types.model import INT, LIST, head_of
from mpl_core.problem import Problem
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import CONSTRUCTOR
from mpl_core.syntax.grammar.walking import innermost, nodes_of, path_to
from mpl_core.text.phrasing import code, code_block, quoted
from mpl_core.text.spans import Replacement, respelled

_RESPELT = {
    "true": "True",
    "false": "False",
    "otherwise": "True",
    "===": "==",
    "<>": "++",
    "&": "&&",
    "//": "/",
}
_REWRITTEN = {
    "!=": "({0} == {1}) == False",
    "<>": "({0} == {1}) == False",
    "%": "{0} - {0} / {1} * {1}",
}
_MAYBE = "data Maybe(A) -> M =\n    Nothing :: -> M\n    Just :: A -> M"
_LENGTH = "fun {0} =\n    [] -> 0\n    _ : xs -> 1 + {0}(xs)"
_DEFINED = {
    "not": "fun not = b -> if b then False else True",
    "mod": "fun mod = a, b -> a - a / b * b",
    "abs": "fun abs = n -> if n < 0 then 0 - n else n",
    "min": "fun min = a, b -> if a < b then a else b",
    "max": "fun max = a, b -> if a < b then b else a",
    "even": "fun even = n -> n / 2 * 2 == n",
    "odd": "fun odd = n -> (n / 2 * 2 == n) == False",
    "fst": "fun fst = (a, _) -> a",
    "snd": "fun snd = (_, b) -> b",
    "null": "fun null =\n    [] -> True\n    _ -> False",
    "tail": "fun tail =\n    [] -> []\n    _ : xs -> xs",
    "sum": "fun sum =\n    [] -> 0\n    x : xs -> x + sum(xs)",
    "reverse": "fun reverse =\n    [] -> []\n    x : xs -> reverse(xs) ++ [x]",
    "length": _LENGTH.format("length"),
    "len": _LENGTH.format("len"),
    "Just": _MAYBE,
    "Nothing": _MAYBE,
}
MATCH_ON_LIST = "Match on the list, with a phrase for `[]` and one for `x : xs`."
_NO_TEXT = "Nothing turns a value into text. A number can be sent with `IntConsolePut`."
_NO_OUTPUT = "Only a process has output, which it sends on a channel with `put`."
_NO_FUNCTIONS = "Functions are not values, so write the recursion for the function that you need."
_POWER = "Define a function that multiplies again and again."
_EXPLAINED = {
    **dict.fromkeys(("head", "last", "!!", "take", "drop"), MATCH_ON_LIST),
    **dict.fromkeys(("show", "str", "toString"), _NO_TEXT),
    **dict.fromkeys(("print", "putStrLn", "putStr", "println"), _NO_OUTPUT),
    **dict.fromkeys(("map", "filter", "foldr", "foldl"), _NO_FUNCTIONS),
    **dict.fromkeys(("error", "undefined", "raise"), "Give a result for every case."),
    **dict.fromkeys(("^", "**"), _POWER),
    "None": "For a value that may be absent, declare a `data` type with a constructor for that.",
    "!=": "Compare with `==`, and then with `False`, as in `(a == b) == False`.",
    "%": "The remainder of `a` by `b` is `a - a / b * b`.",
    "//": "A comment starts with `--`, and whole numbers are divided by `/`.",
}


def is_usual_elsewhere(name: str) -> bool:
    return name in _DEFINED or name in _EXPLAINED


def is_respelt(name: str) -> bool:
    return name in _RESPELT


def _is_comment(draft: Draft, problem: UnknownName) -> bool:
    """Whether a `//` starts a comment, as in C, and is not the division of Python."""
    as_comment, as_division = (draft.errors_after(respelled([problem], new)) for new in ("--", "/"))
    return as_comment is not None and len(as_comment) < len(as_division or ())


def advise_respelling(draft: Draft, problem: UnknownName) -> bool:
    """Advises on a word or an operator that MPL has in another form."""
    name, places = problem.name, problem.places
    if name == "//" and _is_comment(draft, problem):
        draft.detail = "a comment starts with `--`"
        return draft.recommend("Write `--`.", respelled(places, "--"), is_certain=True)
    meant = _RESPELT.get(name)
    if meant and draft.recommend(f"Write `{meant}`.", respelled(places, meant), is_certain=True):
        return True
    around = path_to(draft.statement.tree, problem.start)
    use = innermost(around, tree.Binary)
    if name not in _REWRITTEN or use is None or use.operator.start != problem.start:
        return False
    sides = [
        f"({draft.text(side)})"
        if name == "%" and isinstance(side, tree.Binary)
        else draft.text(side)
        for side in (use.left, use.right)
    ]
    new, outer = _REWRITTEN[name].format(*sides), around[around.index(use) - 1]
    new = f"({new})" if isinstance(outer, tree.Binary) else new
    edits = [Replacement(use.start, use.end, new)]
    is_short = len(new) < 80 and new.isprintable()
    return is_short and draft.recommend(f"Write {code(new)}.", edits, is_certain=True)


def advise_definition(draft: Draft, name: str) -> None:
    """Advises on a name that another language's library has."""
    if not is_usual_elsewhere(name):
        return
    draft.detail = "it is not built in, and MPL has no standard library"
    draft.advice = _EXPLAINED.get(name, "")
    if name in _DEFINED:
        start = draft.snapshot.extent_of(draft.statement, top_level=True).start
        edit = Replacement(start, start, f"{_DEFINED[name]}\n\n")
        if draft.offer_anywhere(f"Define {quoted(name)}", [edit], is_certain=True):
            draft.advice = code_block("Define it before this", _DEFINED[name].splitlines())


def explain_plus_on_lists(draft: Draft, fault: Problem) -> bool:
    if not isinstance(fault, TypeMismatch) or set(map(head_of, fault.parts)) != {INT, LIST}:
        return False
    pluses = [
        node.operator
        for outer in path_to(draft.statement.tree, fault.start)
        if isinstance(outer, tree.Binary)
        for node in _chain(outer)
        if node.operator.text == "+"
    ]
    if not pluses or not draft.offer("Write `++`", respelled(pluses, "++"), is_certain=True):
        return False
    draft.say("`+` adds numbers only", "", "Write `++`, which joins strings and other lists.")
    draft.at = min(pluses, key=lambda plus: plus.start)
    return True


def _chain(node: tree.Node) -> list[tree.Binary]:
    found = []
    while isinstance(node, tree.Binary):
        found.append(node)
        node = node.left
    return found


def explain_variable_for_constructor(draft: Draft) -> bool:
    """A phrase is never reached since an earlier one has `true` for `True`."""
    environment = draft.snapshot.environment(draft.statement)
    owners = path_to(draft.statement.tree, draft.problem.start)[::-1]
    owner = next((o for o in owners if isinstance(o, tree.Function | tree.Case)), None)
    names = [
        (name, meant)
        for phrase in (owner.phrases if owner else ())
        if isinstance(phrase, tree.Phrase)
        for pattern in phrase.patterns
        for name in nodes_of(pattern, tree.Name)
        if name.text[0].islower()
        if (meant := name.text[0].upper() + name.text[1:]) in BOOLEANS
        or environment.find(CONSTRUCTOR, meant)
    ]
    edits = [Replacement(name.start, name.end, meant) for name, meant in names]
    if not names or not draft.offer(f"Write {quoted(names[0][1])}", edits):
        return False
    name, meant = names[0]
    draft.say(
        f"{quoted(name.text)} is a variable here, so it matches anything",
        "a constructor starts with a capital",
        f"Did you mean {quoted(meant)}?",
    )
    draft.at = name
    return True
