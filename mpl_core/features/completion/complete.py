"""The way into completion: from the kind of place at the cursor, to who offers what for it."""

from mpl_core.features.completion import channels, includes, slots, terms
from mpl_core.features.completion.classifying import TOP_LEVEL_WORDS, classify
from mpl_core.features.completion.commands import commands
from mpl_core.features.completion.context import CompletionContext
from mpl_core.features.completion.handles import handles
from mpl_core.features.completion.items import FITS, Completions, Item, Offer, keywords
from mpl_core.features.completion.ordering import ordered
from mpl_core.features.completion.probe import word_around
from mpl_core.features.completion.processes import processes
from mpl_core.features.completion.signs import Sign
from mpl_core.features.completion.snippets import snippets
from mpl_core.features.completion.type_slot import TypeName
from mpl_core.features.completion.written_types import written_types
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.text.files import Files


def complete(snapshot: Snapshot, offset: int, files: Files) -> Completions:
    source = snapshot.source
    word = word_around(source.text, offset)
    slot, probe, also = classify(snapshot, word, offset)
    if isinstance(slot, slots.IncludePath):
        return includes.paths(snapshot, slot, files, offset)
    is_incomplete = False
    if isinstance(slot, slots.Keywords):
        items = keywords(*slot)
    else:
        assert probe is not None
        context = CompletionContext(probe, snapshot, word, offset)
        items, is_incomplete = _offers(context, slot, files), context.is_incomplete
    items = ordered(items, source.text, word)
    other_words = keywords(also.words, also.rank)
    items = [*other_words, *items] if also.rank is FITS else [*items, *other_words]
    line = source.line_text(source.line_of(offset))
    is_alone_on_its_line = line.strip() == source.text[word.start : word.end]
    if offset == word.end and is_alone_on_its_line:
        items = _with_snippets(items)
    return Completions(word, items, is_incomplete)


def _with_snippets(items: list[Item]) -> list[Item]:
    """They go before the first keyword that starts a definition."""
    words = [item.label for item in items if item.kind is Offer.KEYWORD]
    at = next((n for n, item in enumerate(items) if item.label in TOP_LEVEL_WORDS), 0)
    return [*items[:at], *snippets(words), *items[at:]]


def _offers(context: CompletionContext, slot: slots.NameSlot, files: Files) -> list[Item]:
    match slot:
        case slots.IncludedModule(include):
            return includes.included_modules(context, include, files)
        case slots.IncludedName():
            return includes.included_names(context, slot)
        case TypeName():
            return written_types(context, slot)
        case slots.Term():
            return terms.terms(context, slot)
        case slots.Pattern():
            return terms.patterns(context, slot)
        case slots.MemberName():
            return terms.members(context, slot)
        case slots.ProcessName():
            return processes(context, slot)
        case slots.CommandStart():
            return commands(context, slot)
        case slots.HandleName():
            return handles(context, slot)
        case slots.StepChannel():
            return channels.for_a_step(context, slot)
        case slots.RaceChannel():
            return channels.for_a_race(context, slot)
        case slots.OnChannel():
            return channels.for_an_on_block(context)
        case slots.LinkChannel():
            return channels.for_a_link(context, slot)
        case slots.DealtChannel():
            return channels.for_a_fork(context, slot)
        case slots.ChannelArgument():
            return channels.for_a_call(context, slot)
        case slots.PlugPhraseStart(as_channel, plug):
            calls = processes(context, slots.ProcessName(slots.ProcessRole.PLUG_PHRASE, plug=plug))
            others = terms.modules(context) + keywords(["use"])
            inputs = channels.for_a_call(context, as_channel)
            return [item.given({Sign.OPENS_PHRASE: True}) for item in inputs] + calls + others
