"""A name that a definition lacks, but that the code which calls it has."""

from itertools import islice

from mpl_core.advice.engine.site import CodeSite
from mpl_core.program.snapshot.snapshot import Place
from mpl_core.program.snapshot.surroundings import channels_at, locals_at
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import Key
from mpl_core.syntax.grammar.walking import enclosing

_MOST_LOOKED_AT = 20


def name_of_a_caller(site: CodeSite, wanted: Key) -> Place | None:
    """Where a caller binds the variable or channel."""
    snapshot, statement = site.snapshot, site.statement
    for key in statement.defines:
        for user in islice(snapshot.users_of(statement, key), _MOST_LOOKED_AT):
            calls = [at for at, symbol in user.names.symbols.items() if symbol.key == key]
            for call in calls[:_MOST_LOOKED_AT]:
                start = (enclosing(user.tree, call.start, tree.Plug) or call).start
                channels = [channel.symbol for channel in channels_at(user, start)]
                for symbol in (*locals_at(user, call.start), *channels):
                    if symbol.key == wanted:
                        return Place(snapshot, user, symbol)
    return None
