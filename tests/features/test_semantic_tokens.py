from mpl_core.features.semantic_tokens import semantic_tokens
from tests.support.programs import MAIN, load


def drawn(snapshot, *range_):
    """`!` marks a definition, and `*` a built-in."""
    return ", ".join(
        f"{snapshot.source.text[start:end]} {role}{'!' * is_definition}{'*' * is_built_in}"
        for start, end, role, is_definition, is_built_in in semantic_tokens(snapshot, *range_)
    )


def check(text, expected):
    assert drawn(load(text).snapshot) == expected


def test_declarations():
    check(
        "data T(A) -> S = C :: A -> S",
        "T type!, A type variable!, S type variable!, C constructor!, A type variable, "
        "S type variable",
    )
    check(
        "codata S -> T = D :: S -> Int",
        "S type variable!, T type!, D destructor!, S type variable, Int type*",
    )
    check(
        "protocol P => S = H :: S => S",
        "P type!, S type variable!, H handle!, S type variable, S type variable",
    )


def test_parameters_variables_and_functions():
    check(
        "fun f = x -> case x of y -> f(y + 1)",
        "f function!, x parameter!, x parameter, y variable!, f function, y variable, + operator*",
    )


def test_a_plug_s_channel_is_an_output_at_one_end_and_an_input_at_the_other():
    check(
        "proc p = | => -> plug\n  => c -> halt c\n  c => -> on c do halt",
        "p process!, c output!, c output, c input, c input",
    )


def test_includes():
    check(
        "include L (f | f)\nfun g = -> L.f()\n--- L.mpl\nfun f = -> 1\nproc f = | c => -> halt c",
        "L module!, f function, f process, g function!, L module, f function",
    )


def test_a_half_typed_definition():
    check(
        "proc p = | c => -> do\n  put nothing + on c", "p process!, c input!, + operator*, c input"
    )


def test_a_range_knows_of_parameters_outside_it():
    snapshot, offset, _ = load("fun f = x -> [1, $0x, f]\nfun g = -> 1")
    assert drawn(snapshot, offset, offset + 2) == "x parameter"


def test_an_untouched_statement_follows_an_edit_elsewhere():
    snapshot, _, workspace = load("data T -> S = M :: S -> S\nfun f = x -> M(x)")
    assert drawn(snapshot).endswith("M constructor, x parameter")
    workspace.open(MAIN, "codata S -> T = M :: S -> S\nfun f = x -> M(x)")
    assert drawn(workspace.analyse(MAIN)).endswith("M destructor, x parameter")
