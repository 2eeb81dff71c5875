"""The way into completion: from what the parser takes at the cursor, to who offers it."""

from collections.abc import Callable

from mpl_core.features.completion import terms
from mpl_core.features.completion.channels import channels
from mpl_core.features.completion.commands import commands
from mpl_core.features.completion.handles import handles
from mpl_core.features.completion.includes import in_an_include, paths
from mpl_core.features.completion.items import FITS, Completions, Item, keywords
from mpl_core.features.completion.probe import Probe, probe_at
from mpl_core.features.completion.processes import processes
from mpl_core.features.completion.site import Site
from mpl_core.features.completion.snippets import snippets
from mpl_core.features.completion.written_types import start_of_type, written_types
from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Node
from mpl_core.lexer.tokens import LOWER, RESERVED_WORDS, UPPER
from mpl_core.snapshot.snapshot import Snapshot
from mpl_core.text.files import Files
from mpl_core.text.spans import Span

_DEFINITION_WORDS = ("fun", "proc", "data", "codata", "protocol", "coprotocol")
_LOCAL_WORDS = (*_DEFINITION_WORDS, "defn")
_STATEMENT_WORDS = (*_LOCAL_WORDS, "include")


def complete(snapshot: Snapshot, offset: int, files: Files) -> Completions:
    if found := paths(snapshot, files, offset):
        return found
    found = _at_a_word(snapshot, offset, files)
    if offset == found.word.end and _is_alone_on_line(snapshot, found.word):
        whole = snippets([item.label for item in found.items if item.kind == "keyword"])
        at = next((n for n, item in enumerate(found.items) if item.label in _STATEMENT_WORDS), 0)
        found.items[at:at] = whole
    return found


def _at_a_word(snapshot: Snapshot, offset: int, files: Files) -> Completions:
    word = _word_around(snapshot.source.text, offset)
    # A word that starts a statement now may be the beginning of any name, as `data` is.
    statement = snapshot.statement_before(word.start - 1)
    probe = probe_at(snapshot, statement, word)
    if probe is None or _is_in_a_number(snapshot.source.text, word):
        return Completions(word, [])
    if statement is None or not probe.index:
        return Completions(word, keywords(_STATEMENT_WORDS))
    type_start = start_of_type(probe.tokens, probe.index)
    for kind in _OFFERS if type_start is None else [UPPER]:
        copy, nodes = probe.parsed_as(kind)
        if type_start is not None or probe.has_landed(nodes):
            break
    else:
        return Completions(word, keywords(_expected_words(snapshot, word, probe), FITS))
    site = Site(snapshot, statement, word, offset, copy, probe.offset)
    if type_start is not None:
        site.analyse(nodes)
        items = written_types(site, nodes, probe.tokens, type_start, probe.index)
    elif isinstance(copy.tree, tree.Include):
        items = in_an_include(site, files, copy.tree, nodes[-1])
    else:
        items = _OFFERS[kind](site, nodes) + _also(snapshot, word, probe)
    return Completions(word, sorted(items, key=lambda item: item.rank), site.is_incomplete)


def _word_around(text: str, offset: int) -> Span:
    start = end = offset
    while start and (text[start - 1].isalnum() or text[start - 1] in "_'"):
        start -= 1
    while end < len(text) and (text[end].isalnum() or text[end] in "_'"):
        end += 1
    # A word that starts with a quote is a character, in which the probe will not be a token.
    if text[start : start + 1] == "'":
        return Span(offset, offset)
    return Span(start, end)


def _is_in_a_number(text: str, word: Span) -> bool:
    if text[word.start - 1 : word.start] == ".":  # as in `1.`, but not `Module1.`
        word = _word_around(text, word.start - 1)
    return text[word.start : word.end][:1].isdigit()


def _for_a_lower_name(site: Site, nodes: list[Node]) -> list[Item]:
    name, parent, outer = nodes[-1], nodes[-2], nodes[-3:][0]
    if isinstance(parent, tree.Function | tree.Process):
        return []
    if isinstance(parent, tree.Binding):
        return keywords(_LOCAL_WORDS)
    site.analyse(nodes, ahead=not isinstance(name, Channel))
    starts_phrase = isinstance(parent, tree.ProcessPhrase) and parent.start == name.start
    if isinstance(name, Channel):
        items = channels(site, name, parent, outer)
        if starts_phrase and isinstance(outer, tree.Plug):
            items += processes(site, role="phrase") + terms.modules(site) + keywords(["use"])
        return items
    if isinstance(parent, tree.Call):
        return terms.terms(site, parent, outer)
    if isinstance(parent, tree.Run):
        return processes(
            site, parent.module, "phrase" if isinstance(outer, tree.Plug) else "command"
        )
    if isinstance(parent, tree.Store) or (starts_phrase and isinstance(outer, tree.Store)):
        # The compiler cannot store an included process, and the grammar has no `M.p` there.
        return [item for item in processes(site, role="name") if "." not in item.label]
    if site.is_variable:
        return []
    items = terms.patterns(site, name.type)
    if isinstance(parent, tree.Tuple) and len(parent.items) == 1:
        items += [i for i in terms.members(site, "destructor", (), name.type) if i.rank == FITS]
    return items


def _for_a_hole(site: Site, nodes: list[Node]) -> list[Item]:
    """Where `_` may stand but a bare name may not, a command is due."""
    site.analyse(nodes, ahead=False)
    return commands(site, nodes[-2])


def _for_an_upper_name(site: Site, nodes: list[Node]) -> list[Item]:
    parent, outer = nodes[-2], nodes[-3:][0]
    site.analyse(nodes)
    if isinstance(parent, tree.HPut):
        return handles(site, parent)
    if isinstance(outer, tree.HCase):
        return handles(site, outer)
    if isinstance(outer, tree.Record):
        return terms.members(site, "destructor", [f.name for f in outer.fields], outer.type)
    if isinstance(outer, tree.Fold):
        written = [phrase.name for phrase in outer.phrases]
        return terms.members(site, "constructor", written, outer.subject.type)
    if isinstance(outer, tree.UnfoldBlock):
        written = [phrase.name for phrase in outer.phrases]
        return terms.members(site, "destructor", written, nodes[-4].type)
    return []


_OFFERS: dict[str, Callable[[Site, list[Node]], list[Item]]] = {
    LOWER: _for_a_lower_name,
    "_": _for_a_hole,
    UPPER: _for_an_upper_name,
}
"""The tokens to try at the cursor, in order."""


def _starts_line(snapshot: Snapshot, word: Span) -> bool:
    source = snapshot.source
    return not source.text[source.line_starts[source.line_of(word.start)] : word.start].strip()


def _is_alone_on_line(snapshot: Snapshot, word: Span) -> bool:
    source = snapshot.source
    return (
        source.line_text(source.line_of(word.start)).strip() == source.text[word.start : word.end]
    )


def _also(snapshot: Snapshot, word: Span, probe: Probe) -> list[Item]:
    """The keywords that would give the place another reading altogether."""
    before = [token.kind for token in probe.tokens[max(probe.index - 2, 0) : probe.index]]
    if before == ["let", "{"]:
        return keywords(_LOCAL_WORDS, FITS)
    is_at_margin = snapshot.source.position(word.start)[1] == 0
    return keywords(_STATEMENT_WORDS) if is_at_margin else []


def _expected_words(snapshot: Snapshot, word: Span, probe: Probe) -> list[str]:
    expected = probe.expected()
    _, nodes = probe.parsed_as(LOWER)
    if expected in RESERVED_WORDS:
        return [expected]
    if expected == "definition":
        holder = next((n for n in reversed(nodes) if isinstance(n, tree.Let | tree.Defn)), None)
        is_member = isinstance(holder, tree.Defn) and not holder.where
        closers = ["in"] if isinstance(holder, tree.Let) else []
        return [*(_DEFINITION_WORDS if is_member else _LOCAL_WORDS), *closers]
    if expected == "->" and any(isinstance(node, tree.Fork) for node in nodes):
        before = [token.kind for token in probe.tokens[probe.index - 2 : probe.index]]
        return ["with"] if before in (["{", LOWER], [";", LOWER]) else []
    depth = sum((t.kind == "{") - (t.kind == "}") for t in probe.tokens[: probe.index])
    if depth or not _starts_line(snapshot, word):
        return []
    root = nodes[0]
    words = ["and"] if isinstance(root, tree.Declaration) else []
    words += ["where"] if isinstance(root, tree.Defn) and not root.where else []
    return [*_STATEMENT_WORDS, *words]
