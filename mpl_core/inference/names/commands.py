"""Names in process commands. Since channels are linear, their scope is also their linearity."""

from abc import ABC, abstractmethod

from mpl_core.inference.names import channel_problems as problems
from mpl_core.inference.names.channels import Channels
from mpl_core.inference.names.endings import CONTINUING, check_last, check_not_last
from mpl_core.inference.names.mentions import listed_channels, wanted_by
from mpl_core.inference.names.patterns import bind_patterns
from mpl_core.inference.names.plugs import wire
from mpl_core.inference.names.problems import CommandHole, NeighbouringParameters
from mpl_core.inference.names.results import ChannelState
from mpl_core.inference.names.scope import Scope
from mpl_core.inference.names.symbols import Kind, Symbol
from mpl_core.inference.types.steps import Command, Side, handle_command
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.namespaces import HANDLE, PROCESS
from mpl_core.syntax.grammar.tree import Channel, Name, Node
from mpl_core.syntax.grammar.walking import flat_commands, heading_of

_BRANCHING = (tree.If, tree.Case, tree.Switch, tree.HCase, tree.Race, tree.Fork)


class CommandResolver(ABC):
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._around: Channels | None = None
        """The channels around the term being resolved, which a stored phrase may not name."""
        self._wrong_sided: set[Symbol] = set()
        """The channels already reported for using a handle from the wrong side."""

    @abstractmethod
    def term(self, term: Node) -> None: ...

    @abstractmethod
    def guard(self, condition: Node) -> None:
        """A guard of a `switch`, which may be the classic `default`."""

    def process_phrase(self, phrase: tree.ProcessPhrase, store: tree.Store | None = None) -> None:
        scope, around = self.scope, self._around
        mark = scope.mark()
        bind_patterns(scope, phrase.patterns)
        channels = around.part((), store) if around and store else Channels(scope)
        channels.is_out_of_step = False
        for channel, side in listed_channels(phrase):
            self._reject_second(channels, channel)
            channels.introduce(channel, side)
        self._block(channels, phrase.body)
        scope.leave(mark)
        self._around = around

    def _reject_second(self, channels: Channels, channel: Channel) -> None:
        if channel.text and (first := channels.open.get(channel.text)):
            problem = NeighbouringParameters(channel, channel.text, Kind.CHANNEL, first.symbol)
            self.scope.report(problem)
            channels.doubt()

    def _block(self, channels: Channels, block: Node) -> None:
        if not isinstance(block, tree.Block):
            return
        mark, names = self.scope.mark(), self.scope.names
        names.histories[block] = channels.history
        commands = flat_commands(block)
        for index, command in enumerate(commands, 1):
            self._around = channels
            if channels.is_out_of_step:
                names.out_of_step.add(command)
            self._command(channels, command)
            if isinstance(command, _BRANCHING):
                channels.hidden = []
                for name in list(channels.open):
                    channels.use_up(name, command)
            elif not isinstance(command, tree.Plug):
                names.histories[command] = channels.history
            if index < len(commands) and not isinstance(command, CONTINUING):
                check_not_last(channels, command, commands[index], block)
        for on in block.commands:
            if isinstance(on, tree.On):
                self._on(channels, on)
        check_last(channels, commands[-1] if commands else block)
        self.scope.leave(mark)

    def _on(self, channels: Channels, on: tree.On) -> None:
        """The name after `on` means what its first step's channel does."""
        names = self.scope.names
        first = on.steps[0] if on.steps else None
        if isinstance(first, tree.Step):
            state, symbol = names.before.get(first.channel), names.symbols.get(first.channel)
        else:
            gone = channels.why_gone(on.channel.text)
            state = channels.open.get(on.channel.text) or (gone.state if gone else None)
            symbol = state.symbol if state else None
        if state:
            names.before[on.channel] = state
        if symbol:
            names.symbols[on.channel] = symbol

    def _command(self, channels: Channels, command: Node) -> None:
        scope = self.scope
        if isinstance(command, tree.Step):
            self._step(channels, command, self._stepped(channels, command.channel))
            return
        if isinstance(command, tree.Run):
            self._callee(command)
            self._pass_channels(channels, command)
        elif isinstance(command, tree.Link):
            self._link(channels, command)
        elif isinstance(command, tree.Plug):
            self._plug(channels, command)
        elif isinstance(command, tree.Race):
            for branch in command.branches:
                inner = channels.branch()
                self._stepped(inner, branch.channel)
                self._block(inner, branch.body)
        elif isinstance(command, tree.Case):
            scope.names.notable.append(command)
            self.term(command.subject)
            for phrase in command.phrases:
                mark = scope.mark()
                bind_patterns(scope, phrase.patterns)
                self._block(channels.branch(), phrase.body)
                scope.leave(mark)
        elif isinstance(command, tree.If):
            scope.names.notable.append(command)
            self.term(command.condition)
            self._block(channels.branch(), command.then)
            self._block(channels.branch(), command.otherwise)
        elif isinstance(command, tree.Switch):
            scope.names.notable.append(command)
            for guard in command.guards:
                self._around = channels
                self.guard(guard.condition)
                self._block(channels.branch(), guard.body)
        else:
            if isinstance(command, tree.Wildcard):
                scope.report(CommandHole(command))
            channels.in_doubt = channels.is_out_of_step = True

    @staticmethod
    def _stepped(channels: Channels, channel: Channel) -> ChannelState | None:
        state = channels.use(channel)
        if state is None or state.side is None:
            channels.is_out_of_step = True
        return state

    def _step(self, channels: Channels, step: tree.Step, state: ChannelState | None) -> None:
        scope = self.scope
        side = state.side if state else None
        if isinstance(step, tree.Put):
            self.term(step.value)
            channels.advance(state, step)
        elif isinstance(step, tree.Get):
            bind_patterns(scope, [step.pattern])
            if not isinstance(step.pattern, Name | tree.Wildcard):
                scope.names.notable.append(step)
            channels.advance(state, step)
        elif isinstance(step, tree.HPut):
            self._handle(channels, step, step, state)
        elif isinstance(step, tree.HCase):
            scope.names.notable.append(step)
            # If any handle suits this side, one that does not is left to the types to report.
            handles = [scope.find(HANDLE, branch.handle.text) for branch in step.branches]
            commands = [handle_command(h.head, side) for h in handles if h and h.head]
            for branch in step.branches:
                inner = channels.branch()
                self._handle(inner, step, branch, state, is_exempt=Command.HCASE in commands)
                self._block(inner, branch.body)
        else:
            channels.use_up(step.channel.text, step)
            if isinstance(step, tree.Fork):
                self._deal(channels, step)
                self._fork(channels, step, side)
            elif isinstance(step, tree.Split):
                channels.introduce(step.left, side)
                if step.left.text == step.right.text:
                    self._reject_second(channels, step.right)
                channels.introduce(step.right, side)

    def _handle(
        self,
        channels: Channels,
        command: tree.HPut | tree.HCase,
        step: tree.HPut | tree.HandleBranch,
        state: ChannelState | None,
        is_exempt: bool = False,
    ) -> None:
        scope = self.scope
        handle = scope.resolve(HANDLE, step.handle)
        used = Command.HPUT if step is command else Command.HCASE
        protocol = handle.head if handle and handle.scheme and not is_exempt else None
        side = state.side if state else None
        if handle and protocol and state and side and handle_command(protocol, side) is not used:
            if state.symbol not in self._wrong_sided and not channels.is_out_of_step:
                at = heading_of(command)
                scope.report(
                    problems.HandleDirection(at, command, state.symbol, side, handle, protocol)
                )
            self._wrong_sided.add(state.symbol)
            channels.is_out_of_step = True
        if channels.is_out_of_step:
            scope.names.out_of_step.add(step)
        channels.advance(state, step)

    def _deal(self, channels: Channels, fork: tree.Fork) -> None:
        """Decide which branch gets each of the other channels."""
        scope = self.scope
        if len(fork.branches) != 2:
            at = fork.branches[2].channel if len(fork.branches) > 2 else heading_of(fork)
            scope.report(problems.ForkBranchCount(at, len(fork.branches)))
            channels.doubt()
        owners: dict[str, Channel] = {}
        shared: list[tuple[Channel, Channel]] = []
        for branch in fork.branches:
            for channel in branch.listed or ():
                channels.use(channel)
            wanted = {n: at for n, at in wanted_by(branch).items() if n in channels.open}
            shared += [(at, owners[name]) for name, at in wanted.items() if name in owners]
            owners = wanted | owners
            scope.names.dealt[branch] = [channels.open[name].symbol for name in wanted]
        if shared and not channels.in_doubt:
            scope.report(problems.ForkShares(*shared[0], fork))
            channels.doubt()

    def _fork(self, channels: Channels, fork: tree.Fork, side: Side | None) -> None:
        dealt = self.scope.names.dealt
        taken = {symbol for branch in fork.branches for symbol in dealt[branch]}
        spare = [other for other in channels.open.values() if other.symbol not in taken]
        for branch in fork.branches:
            own = set(dealt[branch])
            given = [name for name, other in channels.open.items() if other.symbol in own]
            part = channels.part(given, branch)
            if branch.listed is None:
                for other in spare:
                    # Nothing names it yet. Either branch could, so completion offers it in both.
                    part.history = (part.history, other.symbol.name, other)
            part.introduce(branch.channel, side)
            self._block(part, branch.body)
        left = [other.symbol for other in spare] + channels.hidden
        if left and not channels.in_doubt:
            self.scope.report(problems.ForkDrops(heading_of(fork), fork, left))

    def _callee(self, run: tree.Run) -> None:
        if isinstance(run.process, tree.Use):
            self.scope.names.notable.append(run)
            self.term(run.process.stored)
        elif isinstance(run.process, Name):
            self.scope.resolve(PROCESS, run.process, run.module)
        for value in run.values:
            self.term(value)

    def _pass_channels(self, channels: Channels, run: tree.Run) -> None:
        passed: dict[str, Channel] = {}
        for channel, side in listed_channels(run):
            state = channels.use(channel)
            if state is not None and state.side is side.opposite:
                if not channels.in_doubt:
                    self.scope.report(problems.WrongSide(channel, state.symbol, side))
                del self.scope.names.before[channel]
                channels.doubt()
            elif state is not None and channel.text in passed:
                self.scope.report(problems.ChannelReused(channel, passed[channel.text], False))
            passed.setdefault(channel.text, channel)
        for name in passed:
            channels.use_up(name, run)

    def _link(self, channels: Channels, link: tree.Link) -> None:
        for channel in (link.left, link.right):
            channels.use(channel)
            channels.use_up(channel.text, link)
        names = self.scope.names
        left, right = names.side_of(link.left), names.side_of(link.right)
        is_one_side = left is right
        if left and right and is_one_side != link.negated:
            self.scope.report(problems.WrongLink(link, link, left))
            del names.before[link.right]
            channels.doubt()

    def _plug(self, channels: Channels, plug: tree.Plug) -> None:
        names = self.scope.names
        if len(plug.phrases) == 1:
            self.scope.report(problems.LonePlugPhrase(heading_of(plug)))
            channels.doubt()
        if wire(channels, plug):
            names.notable.append(plug)
        for phrase in plug.phrases:
            self._around = channels
            if isinstance(phrase, tree.Run):
                self._callee(phrase)
                continue
            part = channels.part((), phrase)
            for channel, _ in listed_channels(phrase):
                part.set(names.before.get(channel) or ChannelState(names.symbols[channel], None))
            self._block(part, phrase.body)
        for phrase in plug.phrases:
            for channel, _ in listed_channels(phrase):
                channels.use_up(channel.text, plug)
