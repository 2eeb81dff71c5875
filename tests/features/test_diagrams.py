import pytest

from mpl_core.features.diagrams import catalogue
from mpl_core.features.diagrams.catalogue import diagrams, graph_of
from mpl_core.features.diagrams.graph import Display, Edge, Graph, GraphKind
from mpl_core.features.diagrams.notations import dot, mermaid
from mpl_core.text.spans import Span
from tests.support.programs import EXAMPLES, MAIN, beside_examples, load


def graph(text, name, number=0):
    snapshot = load(text).snapshot
    (diagram,) = [d for d in diagrams(snapshot) if (d.name, d.number) == (name, number)]
    return graph_of(snapshot, diagram)


def arrows(drawn):
    """With each node as the first line of its label, and `!` on a cycle."""
    names = {node.id: node.label.split("\n")[0] for node in drawn.nodes}
    return sorted(
        f"{names[edge.source]} -[{edge.label}]-> {names[edge.target]}{' !' * edge.on_cycle}"
        for edge in drawn.edges
    )


def test_diagrams_are_listed_by_definition_wherever_they_stand():
    snapshot = load("""
        protocol Ping => S = Go :: T => S
        and Pong => T = Back :: S => T
        data Unplugged -> S = Off :: -> S  -- no protocol, no plug
        defn
            proc outer = | => -> plug
                => a -> halt a
                a => -> do
                    close a
                    plug { => b -> halt b ; b => -> halt b }
        where
            coprotocol S => Hidden = Stop :: S => TopBot
        fun job = -> store(| => -> plug { outer( | => ) ; outer( | => ) })
        proc outer = | => -> plug { outer( | => ) ; outer( | => ) }
    """).snapshot
    assert [
        (d.name, d.kind, d.number, snapshot.source.text[slice(*d.span)]) for d in diagrams(snapshot)
    ] == [
        ("Ping", "protocol", 0, "Ping"),
        ("Pong", "protocol", 0, "Pong"),
        ("outer", "plug", 0, "plug"),
        ("outer", "plug", 1, "plug"),
        ("Hidden", "coprotocol", 0, "Hidden"),
        ("job", "plug", 0, "plug"),
        ("outer", "plug", 2, "plug"),
    ]


def test_an_edit_walks_only_the_statement_that_changed(monkeypatch):
    text = "".join(f"protocol P{n} => S = H{n} :: TopBot => S\n" for n in range(20))
    snapshot, _, workspace = load(text)
    before = diagrams(snapshot)
    walked, walk = [], catalogue._subjects_in
    monkeypatch.setattr(catalogue, "_subjects_in", lambda root: walked.append(root) or walk(root))
    workspace.open(MAIN, text.replace("P7 ", "Seven "))
    after = diagrams(workspace.analyse(MAIN))
    assert (len(walked), after[7].name) == (1, "Seven")
    assert after[8].span.start == before[8].span.start + 3


def test_a_network_has_each_channel_from_its_output_end_to_its_input_end():
    drawn = graph(
        """
        proc source = | => out -> on out do { put 'c' ; halt }
        proc main :: | TopBot => X, Neg(X) =
            | stop => left, right -> plug
                source( | => line)
                line, stop => left, right -> do
                    get _ on line
                    close line
                    close stop
                    right |=| neg left
        """,
        "main",
    )
    assert arrows(drawn) == [
        "inline -[left: X]-> outside",
        "inline -[right: Neg(X)]-> outside",
        "outside -[stop: TopBot]-> inline",
        "source -[line: Put(Char | TopBot)]-> inline",
    ]
    assert (drawn.title, drawn.nodes[1].label) == (
        "plug in main, line 3",
        "inline\nget _ on line ...",
    )


@pytest.mark.parametrize(
    ("phrases", "marked"),
    [
        ("=> a; a => b; b =>", ""),
        ("c => a; a => b; b => c, d; d =>", "abc"),
        ("=> a, b; a => c; b, c =>", "abc"),
        ("=> a, b; a, b => c; c => d, e; d, e =>", "abde"),
        ("a => a, b; b =>", "a"),
        ("=> a; a =>; c => b; b => c", "bc"),
    ],
)
def test_every_channel_on_a_cycle_is_marked_and_no_other(phrases, marked):
    calls = "; ".join(f"p( | {phrase})" for phrase in phrases.split(";"))
    drawn = graph(f"proc main = | => -> plug {{ {calls} }}", "main")
    assert "".join(sorted(edge.label[0] for edge in drawn.edges if edge.on_cycle)) == marked


def test_a_misspelt_end_hangs_loose():
    drawn = graph(
        "proc main = | => -> plug\n  => wire -> halt wire\n  wier => -> halt wier", "main"
    )
    assert arrows(drawn) == [
        "inline -[wire: TopBot]-> not connected",
        "not connected -[wier: TopBot]-> inline",
    ]


def test_a_state_machine_follows_each_handle_through_the_clauses():
    drawn = graph(
        """
        protocol Log => S = Line :: TopBot => S
        protocol Shut(A | X) => S =
            Open :: Put(A | T) => S
            Leave, Quit :: TopBot => S
        and Ajar(A | X) => T =
            Peek :: Get([A] | S) => T
            Part :: Log (*) Neg(X) => T
        """,
        "Shut",
    )
    assert arrows(drawn) == [
        "Ajar(A | X) -[Part]-> Log (*) Neg(X)",
        "Ajar(A | X) -[Peek]-> Get([A] | Shut(A | X))",
        "Get([A] | Shut(A | X)) -[input sends [A]]-> Shut(A | X)",
        "Log (*) Neg(X) -[first channel]-> Log",
        "Log (*) Neg(X) -[second channel]-> Neg(X)",
        "Neg(X) -[sides swap]-> X",
        "Put(A | Ajar(A | X)) -[output sends A]-> Ajar(A | X)",
        "Shut(A | X) -[Leave, Quit]-> TopBot",
        "Shut(A | X) -[Open]-> Put(A | Ajar(A | X))",
        "start -[]-> Shut(A | X)",
    ]
    assert {
        ("Shut(A | X)\noutput chooses", "state"),
        ("Log (*) Neg(X)\noutput forks, input splits", "step"),
        ("Log\ngoes on as this protocol", "state"),
        ("TopBot", "end"),
    } < {node[1:3] for node in drawn.nodes}


def test_the_input_side_chooses_a_coprotocols_handle():
    drawn = graph("coprotocol S => Clock =\n  Tick :: S => S\n  Lost :: S =>", "Clock")
    assert drawn.nodes[1].label == "Clock\ninput chooses"
    assert arrows(drawn) == ["Clock -[Lost]-> _", "Clock -[Tick]-> Clock", "start -[]-> Clock"]


def sources(file, name):
    """Each caption in a diagram of an example, with the text that it leads to."""
    snapshot = beside_examples(EXAMPLES[file])
    (diagram,) = [d for d in diagrams(snapshot) if d.name == name]
    drawn = graph_of(snapshot, diagram)
    displays = [part.display for part in (*drawn.nodes, *drawn.edges)]
    return {(d.caption, diagram.statement.text[slice(*d.span)]) for d in displays}


def test_each_part_knows_its_source():
    assert {
        ("client(12)", "client(12 | => ann)"),
        ("client(9)", "client(9 | => bob)"),
        ("server", "server( | table, console => )"),
        ("table", "table"),
        ("outside", "console"),
    } < sources("bill.mpl", "run")
    window = "ConsoleStringTerminal :: S => S (*) Neg(StringTerminal)"
    assert {
        ("Console", "Console"),
        ("ConsoleClose", "ConsoleClose :: S => TopBot"),
        ("input sends Int", "IntConsolePut :: S => Get(Int | S)"),
        ("(*)", window),
        ("second channel", window),
    } < sources("bill.mpl", "Console")


def test_calls_of_one_process_are_told_apart():
    long = "a long greeting, the same up to"
    calls = f'p(1 | => a); p(2, 3 | a => ); p("{long} here" | => b); p("{long} there" | b => )'
    drawn = graph(f"proc main = | => -> plug {{ {calls} }}", "main")
    assert [node.display.caption for node in drawn.nodes] == [
        "p(1)",
        "p(2, 3)",
        'p("a long greeting, th ...) #3',
        'p("a long greeting, th ...) #4',
    ]
    assert drawn.nodes[3].display.detail == f'p("{long} there" | b => )'
    assert 'g0n1["p(2, 3)"]' in mermaid([drawn]) and 'label="p(1)"' in dot([drawn])


def test_a_tooltip_has_what_a_label_leaves_out():
    wide = f"({', '.join(['Int'] * 20)})"
    drawn = graph(f"protocol P => S = Go :: Put({wide} | S) => S", "P")
    assert "…" in drawn.edges[-1].label
    assert drawn.edges[-1].display.detail == f"output sends {wide}"


def test_a_long_pipeline_is_drawn_whole():
    calls = "".join(f"    p( | c{n} => c{(n + 1) % 3000})\n" for n in range(3000))
    drawn = graph(f"proc p = | a => b -> a |=| b\nproc ring = | => -> plug\n{calls}", "ring")
    assert [edge.on_cycle for edge in drawn.edges] == [True] * 3000


def test_half_typed_programs_give_well_formed_graphs():
    text, drawn = EXAMPLES["adder.mpl"], 0
    for end in (*range(130, 330, 3), *range(len(text) - 110, len(text))):
        snapshot = beside_examples(text[:end])
        for found in [graph_of(snapshot, diagram) for diagram in diagrams(snapshot)]:
            ends = {end for edge in found.edges for end in edge[:2]}
            assert ends <= {node.id for node in found.nodes}
            drawn += 1
    assert drawn > 200


def test_labels_stay_text_in_both_notations():
    drawn = Graph("é", GraphKind.PLUG)
    unused = Display("", (), "", Span(0, 0))
    node = drawn.add('<b>"\\N&\x1b\n*_a_b_* [x](y) %%', "process", unused)
    drawn.edges.append(Edge(node, node, "a: [A]", unused, True))
    assert mermaid([drawn]).splitlines()[1:] == [
        '  subgraph g0 ["#233;"]',
        "    direction TB",
        '    g0n0["#60;b#62;#34;#92;N#38;#63;<br>#42;#95;a_b#95;#42; [x]#40;y) #37;#37;"]',
        '    g0n0 -->|"a: [A]<br>(on a cycle)"| g0n0',
        "  end",
        "  linkStyle 0 stroke:#d73a49,stroke-width:3px",
    ]
    assert dot([drawn]).splitlines()[2:5] == [
        '    label="&#233;"',
        r'    g0n0 [label="<b>\"\\N&#38;&#63;\n*_a_b_* [x](y) %%", shape=box]',
        r'    g0n0 -> g0n0 [label="a: [A]\n(on a cycle)", color="#d73a49", penwidth=3]',
    ]


def test_mermaid_finds_no_icon_or_formula_even_after_decoding():
    assert '["fa#58;#8288;fa #36;#8288;#36;#8288;"]' in mermaid([Graph("fa:fa $$", GraphKind.PLUG)])
