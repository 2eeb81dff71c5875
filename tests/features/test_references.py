import pytest

from mpl_core.features.occurrences import occurrence_at
from mpl_core.features.references import highlights, references
from tests.support.navigation import assert_marked, load_marked, snapshots
from tests.support.programs import load, marked

CASES = {
    "a variable, not the one that hides it": """
        fun f = «x$0» -> «x» + case «x» of
            x -> x
        """,
    "a function, until it is defined again": """
        fun «f» = x -> «f»(x)
        fun g = -> «$0f»(1)
        fun f = -> f
        fun h = -> f
        """,
    "a constructor, not the type or handle of its name": """
        data Go -> S = «Go» :: -> S
        protocol P => S = Go :: TopBot => S
        fun f :: Go -> Go = «Go$0» -> «Go»
        proc p = | => c -> do { hput Go on c; halt c }
        """,
    "a process, not the function, variable or channel of its name": """
        fun p = p -> p
        proc «p» = | p => -> «$0p»(| p =>)
        fun g = -> store(«p»)
        """,
    "a destructor in records and patterns": """
        codata S -> Box = «Open» :: S -> Int
        fun f = («Open» := n) -> («Op$0en» := -> «Open»(f((«Open» := -> n))))
        """,
    "an operator and its section": """
        fun («+++») = a, b -> a
        fun f = -> («+++»)(1, 2) «$0+++» 3
        """,
    "a variable that touches an operator": "fun f = «x» -> «x$0»+«x»",
    "a built-in": "fun f :: «Int$0» -> [«Int»] = x -> [x]",
    "a definition of a where": """
        fun help = -> 0
        defn
            fun f = -> «help»
        where
            fun «he$0lp» = -> 1
            fun other = -> «help»
        fun g = -> help
        """,
    "a type variable of one signature and its local ones": """
        fun f :: «A$0» -> «A» =
            x -> let fun g :: -> «A» = -> x
                 in g
        fun h :: A -> A = x -> x
        """,
    "a parameter of clauses joined by and": """
        data Tree(«A») -> T = Node :: «A», F -> T
        and Forest(«A») -> F = Cons :: «$0A», T -> F
        """,
    "a channel through on blocks and forks": """
        proc p = | «a$0», b => c -> do
            on «a» do
                get x
                put x
            fork c as
                l with «a» -> «a» |=| l
                r -> b |=| r
        """,
    "both ends of a plug": """
        proc p = | => c -> halt c
        proc run = | => -> plug
            p(| => «c»)
            «c$0» => -> halt «c»
        """,
    "a channel, not its half of the same name": """
        proc p = | «c$0» => -> do
            split «c» into c, d
            close d
            halt c
        """,
    "across includes": """
        include Lib («twice» | )
        fun f = -> «twi$0ce»(Lib.«twice»(1))
        --- Lib.mpl
        fun «twice» = x -> x + x
        --- other.mpl
        include "Lib.mpl" : L
        fun twice = -> L.«twice»(1)
        fun g = -> twice
        """,
    "a type that comes along transitively": """
        include Middle
        fun f :: «T» -> Int = _ -> 1
        --- Middle.mpl
        include Base
        --- Base.mpl
        data «T$0» -> S = C :: -> S
        --- unrelated.mpl
        data T -> S = C :: -> S
        """,
    "a module's local name": """
        include «Lib»
        fun f = -> «L$0ib».one()
        --- Lib.mpl
        fun one = -> 1
        --- other.mpl
        include Lib
        """,
    "in a half-typed definition": """
        proc p = «n» | c => -> do
            put «n$0» +
            put «n» on c
        """,
}


@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
def test_references(text):
    snapshot, offset, workspace = load_marked(text)
    entity = occurrence_at(snapshot, offset).entity
    files = snapshots(workspace) if entity.is_shared else [snapshot]
    assert_marked(text, [found.location for file in files for found in references(file, entity)])


def test_highlights_tell_the_definition_from_its_uses():
    snapshot, offset, _ = load("fun f = x -> $0x")
    found = [(marked(each.location), each.is_definition) for each in highlights(snapshot, offset)]
    assert found == [("fun f = «x» -> x", True), ("fun f = x -> «x»", False)]


@pytest.mark.parametrize("text", ["fun f = -> un$0known", "f$0un f = -> 1", "-- f$0\nfun f = -> 1"])
def test_nothing_is_highlighted_without_a_meaning(text):
    assert highlights(*load(text)[:2]) == []


def test_references_follow_a_definition_that_an_edit_has_moved():
    _, _, workspace = load("fun f = -> 1\nfun g = -> f")
    workspace.open("main.mpl", text := "\nfun   f = -> 2\nfun g = -> f")
    found = highlights(workspace.analyse("main.mpl"), len(text))
    assert [marked(each.location) for each in found] == ["fun   «f» = -> 2", "fun g = -> «f»"]
