"""Names in process commands. Since channels are linear, their scope is also their linearity."""

from collections.abc import Callable

from mpl_core.grammar import tree
from mpl_core.grammar.tree import Channel, Node
from mpl_core.grammar.walking import flat_commands, heading_of
from mpl_core.names.channels import Channels, End, plug_ends, wanted_by
from mpl_core.names.patterns import bind_patterns
from mpl_core.names.plugs import wire
from mpl_core.names.scope import Scope
from mpl_core.names.symbols import HANDLE, PROCESS, Symbol
from mpl_core.problem import Span

_CONTINUING = (tree.Get, tree.Put, tree.HPut, tree.Close, tree.Split)
_BRANCHING = (tree.If, tree.Case, tree.Switch, tree.HCase, tree.Race, tree.Fork)


class CommandResolver:
    def __init__(
        self, scope: Scope, term: Callable[[Node], None], guard: Callable[[Node], None]
    ) -> None:
        self._scope = scope
        self._term = term
        self._guard = guard
        self.current: Channels | None = None
        """The channels around the term being resolved, which a stored phrase may not name."""

    def phrase(self, phrase: tree.ProcessPhrase) -> None:
        scope, around = self._scope, self.current
        mark = scope.mark()
        bind_patterns(scope, phrase.patterns)
        channels = Channels(scope) if around is None else around.part((), "store", phrase)
        for channel, side in plug_ends(phrase):
            self._reject_second(channels, channel)
            channels.introduce(channel, side)
        self._block(channels, phrase.body)
        scope.leave(mark)
        self.current = around

    def _reject_second(self, channels: Channels, channel: Channel) -> None:
        if channel.text and (first := channels.open.get(channel.text)):
            self._scope.report(
                "name-clash", channel, "channel", name=channel.text, first=first.symbol
            )
            channels.doubt()

    def _block(self, channels: Channels, block: tree.Block) -> None:
        mark = self._scope.mark()
        commands = flat_commands(block)
        last = len(commands) - 1
        for index, command in enumerate(commands):
            self.current = channels
            self._command(channels, command)
            if index < last and not isinstance(command, _CONTINUING):
                self._not_last(channels, command, commands[index + 1], block)
        for on in block.commands:
            if isinstance(on, tree.On):
                _resolve_on(channels, on)
        self._finish(channels, commands[-1] if commands else block)
        self._scope.leave(mark)

    def _not_last(self, channels: Channels, command: Node, following: Node, block: Node) -> None:
        scope = self._scope
        is_use = isinstance(command, tree.Run) and isinstance(command.process, tree.Use)
        rest = Span(following.start, block.end)
        if is_use or isinstance(command, tree.If | tree.Case | tree.Switch | tree.Plug):
            scope.report("unreachable", rest, "command", after=command)
        elif isinstance(command, tree.Halt):
            scope.report(
                "command-after-end", command, "halt", name=command.channel.text, next=following
            )
            channels.doubt()
        elif isinstance(command, tree.Run | tree.Link | tree.Fork | tree.HCase | tree.Race):
            scope.report("command-after-end", following, after=command)
            scope.muted.append(rest)
            channels.doubt()

    def _finish(self, channels: Channels, last: Node) -> None:
        if channels.in_doubt:
            return
        left = [end.symbol for end in (*channels.open.values(), *channels.hidden)]
        if isinstance(last, (*_CONTINUING, tree.Block)):
            variant = "close" if isinstance(last, tree.Close) and not left else ""
            name = last.channel.text if isinstance(last, tree.Step) else ""
            self._scope.report("unfinished-block", last, variant, name=name, open=left)
        elif isinstance(last, tree.Plug):
            for symbol in left:
                self._scope.report(
                    "channel-dropped", heading_of(last), name=symbol.name, symbol=symbol
                )
        elif left:
            hidden = [end.symbol for end in channels.hidden]
            self._scope.report("channel-left-open", last, open=left, hidden=hidden)

    def _command(self, channels: Channels, command: Node) -> None:
        scope = self._scope
        if isinstance(command, tree.Step):
            self._step(channels, command, channels.use(command.channel))
        elif isinstance(command, tree.Run):
            self._callee(command)
            self._pass_channels(channels, command)
        elif isinstance(command, tree.Link):
            self._link(channels, command)
        elif isinstance(command, tree.Plug):
            self._plug(channels, command)
        elif isinstance(command, tree.Race):
            for branch in command.branches:
                channels.use(branch.channel)
                self._body(channels.branch(), branch.body)
        elif isinstance(command, tree.Case):
            scope.to_check.append(command)
            self._term(command.subject)
            for phrase in command.phrases:
                mark = scope.mark()
                bind_patterns(scope, phrase.patterns)
                self._body(channels.branch(), phrase.body)
                scope.leave(mark)
        elif isinstance(command, tree.If):
            self._term(command.condition)
            self._guarded(channels, [(None, command.then), (None, command.otherwise)])
        elif isinstance(command, tree.Switch):
            scope.to_check.append(command)
            self._guarded(channels, [(guard.condition, guard.body) for guard in command.guards])
        else:
            if isinstance(command, tree.Wildcard):
                scope.report("hole", command, "command", node=command)
            channels.in_doubt = True
        if isinstance(command, _BRANCHING):
            channels.hidden = []
            for name in list(channels.open):
                channels.use_up(name, "branches", command)

    def _body(self, channels: Channels, body: Node) -> None:
        if isinstance(body, tree.Block):
            self._block(channels, body)

    def _guarded(self, channels: Channels, branches: list[tuple[Node | None, Node]]) -> None:
        before = set(channels.split)
        for guard, body in branches:
            if guard is not None:
                self.current = channels
                self._guard(guard)
            branch = channels.branch()
            branch.split_in_earlier_branch |= channels.split - before
            self._body(branch, body)

    def _step(self, channels: Channels, step: tree.Step, end: End | None) -> None:
        scope = self._scope
        if isinstance(step, tree.Put):
            self._term(step.value)
        elif isinstance(step, tree.HPut):
            scope.resolve(HANDLE, step.handle)
        elif isinstance(step, tree.Get):
            bind_patterns(scope, [step.pattern])
            if not isinstance(step.pattern, tree.Name | tree.Wildcard):
                scope.to_check.append(step)
        elif isinstance(step, tree.HCase):
            scope.to_check.append(step)
            for branch in step.branches:
                scope.resolve(HANDLE, branch.handle)
                self._block(channels.branch(), branch.body)
        else:
            channels.use_up(step.channel.text, type(step).__name__.lower(), step)
            if isinstance(step, tree.Fork):
                self._fork(channels, step, end)
            elif isinstance(step, tree.Split):
                if end is not None:
                    channels.split.add(end.symbol)
                channels.introduce(step.left, end and end.side)
                if step.left.text == step.right.text:
                    self._reject_second(channels, step.right)
                channels.introduce(step.right, end and end.side)

    def _fork(self, channels: Channels, fork: tree.Fork, end: End | None) -> None:
        scope = self._scope
        if len(fork.branches) != 2:
            at = fork.branches[2].channel if len(fork.branches) > 2 else heading_of(fork)
            scope.report("syntax-count", at, "fork", count=len(fork.branches))
            channels.doubt()
        owners: dict[str, Channel] = {}
        shared: list[tuple[Channel, Channel]] = []
        for branch in fork.branches:
            for channel in branch.listed or ():
                channels.use(channel)
            wanted = {n: at for n, at in wanted_by(branch).items() if n in channels.open}
            shared += [(at, owners[name]) for name, at in wanted.items() if name in owners]
            owners = wanted | owners
            branch.dealt = tuple([channels.open[name].symbol for name in wanted])
        if shared and not channels.in_doubt:
            second, first = shared[0]
            scope.report("fork-channels", second, "shared", name=second.text, first=first)
            channels.doubt()
        for branch in fork.branches:
            part = channels.part([symbol.name for symbol in branch.dealt], "other branch", branch)
            part.introduce(branch.channel, end and end.side)
            self._block(part, branch.body)
        left: list[Symbol] = [
            end.symbol for name, end in channels.open.items() if name not in owners
        ]
        left += [end.symbol for end in channels.hidden]
        if left and not channels.in_doubt:
            scope.report("fork-channels", heading_of(fork), "dropped", open=left)

    def _callee(self, run: tree.Run) -> None:
        if isinstance(run.process, tree.Use):
            self._term(run.process.stored)
        elif isinstance(run.process, tree.Name):
            self._scope.resolve(PROCESS, run.process, run.module)
        for value in run.values:
            self._term(value)

    def _pass_channels(self, channels: Channels, run: tree.Run) -> None:
        passed: dict[str, Channel] = {}
        for channel, side in plug_ends(run):
            end = channels.use(channel)
            if end is not None and end.side not in (side, None):
                if not channels.in_doubt:
                    facts = {"name": channel.text, "has": end.side, "wanted": side}
                    self._scope.report("channel-side", channel, "call", symbol=end.symbol, **facts)
                channel.side = None
                channels.doubt()
            elif end is not None and channel.text in passed:
                first = passed[channel.text]
                self._scope.report(
                    "channel-reused", channel, "call", name=channel.text, first=first
                )
            passed.setdefault(channel.text, channel)
        for channel in passed.values():
            channels.use_up(channel.text, "call", run)

    def _link(self, channels: Channels, link: tree.Link) -> None:
        left = channels.use(link.left)
        channels.use_up(link.left.text, "link", link)
        right = channels.use(link.right)
        channels.use_up(link.right.text, "link", link)
        if (
            left
            and right
            and left.side
            and right.side
            and (left.side == right.side) != link.negated
        ):
            facts = {"left": link.left.text, "right": link.right.text, "side": left.side}
            self._scope.report("channel-side", link, "neg" if link.negated else "link", **facts)
            link.right.side = None
            channels.doubt()

    def _plug(self, channels: Channels, plug: tree.Plug) -> None:
        if len(plug.phrases) == 1:
            self._scope.report("syntax-count", heading_of(plug), "plug", count=1)
            channels.doubt()
        if wire(channels, plug):
            self._scope.to_check.append(plug)
        for phrase in plug.phrases:
            self.current = channels
            if isinstance(phrase, tree.Run):
                self._callee(phrase)
                continue
            part = channels.part((), "not listed", phrase)
            for channel, side in plug_ends(phrase):
                if not channels.in_doubt:
                    self._reject_second(part, channel)
                if channel.symbol is not None:
                    part.open[channel.text] = End(channel.symbol, channel.side and side)
            self._block(part, phrase.body)
        for phrase in plug.phrases:
            for channel, _ in plug_ends(phrase):
                channels.use_up(channel.text, "plug", plug)


def _resolve_on(channels: Channels, on: tree.On) -> None:
    """The name after `on` means what its first step's channel does."""
    first = on.steps[0] if on.steps else None
    if isinstance(first, tree.Step):
        on.channel.symbol, on.channel.side = first.channel.symbol, first.channel.side
    else:
        gone = channels.why_gone(on.channel.text)
        end = channels.open.get(on.channel.text) or (gone and gone.end)
        on.channel.symbol, on.channel.side = end or (None, None)
