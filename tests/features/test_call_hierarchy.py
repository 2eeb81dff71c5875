from mpl_core.features.call_hierarchy import callable_at, incoming_calls, outgoing_calls
from mpl_core.features.occurrences import occurrence_at
from tests.support.navigation import snapshots
from tests.support.programs import load


def summary(calls):
    return [(other.path, other.item.name, len(spans)) for other, spans in calls]


def incoming(text):
    snapshot, offset, workspace = load(text)
    entity = occurrence_at(snapshot, offset).entity
    return summary(call for file in snapshots(workspace) for call in incoming_calls(file, entity))


def test_a_use_leads_to_the_definition():
    found = callable_at(*load("include L\nfun f = -> L.o$0ne()\n--- L.mpl\nfun one = -> 1")[:2])
    assert (found.path, found.item.name, found.item.detail) == ("L.mpl", "one", "-> Int")


def test_only_functions_operators_and_processes_have_a_hierarchy():
    for text in ("fun f = x -> $0x", "fun f = -> 1 $0+ 1", "data T -> S = $0C :: -> S"):
        assert callable_at(*load(text)[:2]) is None


def test_callers_are_the_innermost_definitions_in_every_file():
    assert incoming("""
        include L (one |)
        fun f = -> one + L.one()
        fun g = -> let fun local = -> one
                   in local
        fun hides = one -> one
        proc half = | c => -> put one +
        --- L.mpl
        fun o$0ne = -> one
        """) == [
        ("main.mpl", "f", 2),
        ("main.mpl", "local", 1),
        ("main.mpl", "half", 1),
        ("L.mpl", "one", 1),
    ]


def test_callees_leave_out_variables_constructors_and_built_ins():
    snapshot, offset, _ = load("""
        include L
        proc q = | c => -> halt c
        proc $0p = n | c => -> do
            put (L.one() + n, True, 1 %% L.one(), store(q)) on c
            q(| c =>)
        --- L.mpl
        fun one = -> 1
        fun (%%) = a, b -> a
        """)
    found = summary(outgoing_calls(snapshot, offset))
    assert found == [("L.mpl", "one", 2), ("L.mpl", "%%", 1), ("main.mpl", "q", 2)]


def test_a_local_definition_is_no_call_and_its_calls_are_its_own():
    snapshot, offset, _ = load("fun a = -> 1\nfun $0f = -> let fun g = -> a\n          in g")
    assert summary(outgoing_calls(snapshot, offset)) == [("main.mpl", "g", 1)]
