"""Commands, and the definitions of processes."""

from collections.abc import Sequence

from mpl_core.inference.names.endings import CONTINUING
from mpl_core.inference.names.mentions import listed_channels
from mpl_core.inference.names.results import open_channels
from mpl_core.inference.names.symbols import Symbol
from mpl_core.inference.types.model import Applied
from mpl_core.inference.types.steps import Side
from mpl_core.program.services.table import SERVICES, is_declared_as, working_service
from mpl_core.running.lowering.context import LoweringContext
from mpl_core.running.lowering.lowered import (
    Assignment,
    Choice,
    Closure,
    Comparison,
    Constant,
    Continuation,
    Expression,
    Handle,
    Instruction,
    Invocation,
    Observation,
    Packed,
    Primitive,
    Projection,
    Receiving,
    Requirement,
    Routine,
    RoutineKind,
    Sending,
    Serial,
    Slot,
    Waiting,
)
from mpl_core.running.lowering.patterns import arm, matching
from mpl_core.running.lowering.terms import TermLowering
from mpl_core.running.stopping import StopReason
from mpl_core.running.values import STORED
from mpl_core.syntax.grammar import tree
from mpl_core.syntax.grammar.walking import flat_commands, heading_of, keyword_of
from mpl_core.text.spans import Located

_END = Constant(None)


class CommandLowering(TermLowering):
    def __init__(self, context: LoweringContext) -> None:
        super().__init__(context)
        self._ends: dict[tuple[Symbol, Side | None], Slot] = {}

    def process(
        self,
        routine: Routine,
        phrases: Sequence[tree.ProcessPhrase],
        at: Located,
        values: Sequence[Expression] | None = None,
    ) -> None:
        """`values` stand in for its parameters."""
        context, arms = self.context, []
        with context.inside(routine, at):
            self._pass(phrases[0].body)
            routine.site = context.site(at)  # now with its channels' types
            if values is None:
                values = routine.parameters = context.slots(len(phrases[0].patterns))
            routine.channels = context.slots(len(listed_channels(phrases[0])))
            for phrase in phrases:
                for (name, _), slot in zip(listed_channels(phrase), routine.channels, strict=True):
                    self._ends[self._key(name)] = slot
                arms.append(arm(context, phrase.patterns, values, phrase.body, self._block))
            routine.body = Choice([*arms, self.no_phrase(at, values)])

    def store(self, store: tree.Store) -> Expression:
        context = self.context
        if isinstance(store.process, tree.ProcessPhrase):
            process = context.new_routine(f"{context.routine.name}.store", RoutineKind.PROCESS)
            self.process(process, [store.process], keyword_of(store, "store"))
            name = ""
        else:
            assert isinstance(store.process, tree.Name)
            process, name = context.routine_named(store.process), store.process.text
        type_ = context.statement.type_of(store)
        assert isinstance(type_, Applied) and isinstance(type_.arguments[0], Applied)
        starter = context.new_routine(name, RoutineKind.HELPER)
        starter.member = STORED
        starter.parameters = context.slots(len(type_.arguments[0].arguments))
        with context.inside(starter, store):
            starter.body = Invocation(starter.site, process, [*starter.parameters])
        return Closure(STORED + name, [starter])

    def _key(self, channel: tree.Channel) -> tuple[Symbol, Side | None]:
        """A channel that a `plug` makes has one symbol for both of its ends."""
        state = self.context.statement.names.before[channel]
        return state.symbol, state.side

    def _end(self, channel: tree.Channel) -> Slot:
        return self._ends[self._key(channel)]

    def _new_end(self, channel: tree.Channel) -> Slot:
        slot = self._ends[self._key(channel)] = self.context.slot()
        return slot

    def _site(self, at: Located, command: str, *channels: tree.Channel) -> int:
        return self.context.site(at, [channel.text for channel in channels], command)

    def _pass(self, node: tree.Node) -> None:
        """Later sites are after this command, or in this block."""
        context, statement = self.context, self.context.statement
        if context.is_watched:
            printer = context.snapshot.printer(statement, node.start)
            context.channel_types = [
                (state.symbol.name, printer.show(type_))
                for state in open_channels(statement.names.histories.get(node))
                if (type_ := statement.type_of(state))
            ]

    def _block(self, block: tree.Node) -> Expression:
        assert isinstance(block, tree.Block)
        steps: list[Instruction] = []
        with self.context.scope():
            self._pass(block)
            for command in flat_commands(block):
                if not isinstance(command, CONTINUING):
                    return Serial(steps, self._last(command))  # whatever follows is unreachable
                steps += self._step(command)
            return Serial(steps, self.context.failure(block, StopReason.HOLE))

    def _step(self, step: tree.Step) -> list[Instruction]:
        context, end = self.context, self._end(step.channel)
        if isinstance(step, tree.Get):
            return self._get(step)
        value = self.term(step.value) if isinstance(step, tree.Put) else None
        self._pass(step)
        site = self._site(step, type(step).__name__.lower(), step.channel)
        if isinstance(step, tree.HPut):
            value = Constant(_handle(context.symbol(step.handle), site))
        if value and context.is_watched:
            return [Assignment([], Primitive(site, "send", [end, value]))]
        if value:
            return [Sending(site, end, value)]
        if isinstance(step, tree.Split):
            halves = [self._new_end(step.left), self._new_end(step.right)]
            return [Assignment(halves, Primitive(site, "split", [end]))]
        return [Assignment([], Primitive(site, "close", [end]))]

    def _receive(
        self, at: Located, word: str, channel: tree.Channel, into: Slot
    ) -> list[Instruction]:
        site, end = self._site(at, word, channel), self._end(channel)
        return [Waiting(site, end), Receiving(site, end, into)]

    def _taken(self, at: Located, channel: tree.Channel) -> list[Instruction]:
        """Tells a watcher of a message, once the process shows what came of it."""
        if not self.context.is_watched:
            return []
        return [
            Assignment([], Primitive(self._site(at, "", channel), "taken", [self._end(channel)]))
        ]

    def _get(self, get: tree.Get) -> list[Instruction]:
        message = self.context.slot()
        receiving = self._receive(get, "get", get.channel, message)
        failure = self.no_phrase(get.pattern, [message])
        steps = matching(self.context, [get.pattern], [message])
        if any(isinstance(step, Requirement) for step in steps):
            steps = [Assignment([], Choice([Serial(steps, _END), failure]))]
        self._pass(get)
        return [*receiving, *steps, *self._taken(get, get.channel)]

    def _last(self, command: tree.Node) -> Expression:
        if isinstance(command, tree.Halt):
            return Serial(self._step(command), _END)
        if isinstance(command, tree.Run):
            channels = [self._end(channel) for channel, _ in listed_channels(command)]
            return Continuation(self._started(command), channels)
        if isinstance(command, tree.If | tree.Case | tree.Switch):
            return self.branching(command, self._block)
        if isinstance(command, tree.HCase):
            return self._hcase(command)
        if isinstance(command, tree.Race):
            return self._race(command)
        if isinstance(command, tree.Link):
            site = self._site(command, "|=|", command.left, command.right)
            return Primitive(site, "link", [self._end(command.left), self._end(command.right)])
        if isinstance(command, tree.Fork):
            return self._fork(command)
        if isinstance(command, tree.Plug):
            return self._plug(command)
        return self.context.failure(command, StopReason.HOLE)

    def _started(self, run: tree.Run) -> Expression:
        site = self.context.site(run)
        ends = [self._end(channel) for channel, _ in listed_channels(run)]
        if isinstance(run.process, tree.Name):
            routine = self.context.routine_named(run.process)
            return Invocation(site, routine, [*self.terms(run.values), *ends])
        assert isinstance(run.process, tree.Use)
        stored = self.context.slot()
        first = Assignment([stored], self.term(run.process.stored))
        return Serial(
            [first], Observation(site, STORED, 1, stored, [*self.terms(run.values), *ends])
        )

    def _hcase(self, hcase: tree.HCase) -> Expression:
        handle, name, at = self.context.slot(), self.context.slot(), heading_of(hcase)
        steps = self._receive(at, "hcase", hcase.channel, handle)
        steps.append(Assignment([name], Projection(handle, "name")))
        branches = {branch.handle.text: branch for branch in hcase.branches}  # the last of two runs
        failure, arms = self.context.failure(at, StopReason.NO_BRANCH, handle), []
        for text, branch in branches.items():
            with self.context.scope():
                self._pass(branch.body)
                taken = self._taken(branch.handle, hcase.channel)
            arms.append(_when(name, text, Serial(taken, self._block(branch.body))))
        return Serial(steps, Choice([*arms, Serial([], failure)]))

    def _race(self, race: tree.Race) -> Expression:
        channels = [branch.channel for branch in race.branches]
        ends, winner = Packed([self._end(channel) for channel in channels]), self.context.slot()
        site = self._site(heading_of(race), "race", *channels)
        entries = Constant(tuple([self._site(channel, "race", channel) for channel in channels]))
        decision = Assignment([winner], Primitive(site, "decide_race", [ends, entries]))
        arms = [
            _when(winner, i, self._block(branch.body)) for i, branch in enumerate(race.branches)
        ]
        arms[-1].steps.clear()
        return Serial([Waiting(site, ends), decision], Choice(arms))

    def _fork(self, fork: tree.Fork) -> Expression:
        halves, at = self.context.slot(), heading_of(fork)
        steps = self._receive(at, "fork", fork.channel, halves)
        steps += self._taken(at, fork.channel)
        steps.append(
            Assignment([self._new_end(branch.channel) for branch in fork.branches], halves)
        )
        parts = [(branch.channel.text, branch.channel, branch.body) for branch in fork.branches]
        return Serial(steps, self._spawning(self._site(at, "fork", fork.channel), parts))

    def _plug(self, plug: tree.Plug) -> Expression:
        site, names = self._site(heading_of(plug), "plug"), self.context.statement.names
        made: dict[str, list[Slot]] = {}
        for phrase in plug.phrases:
            for channel, _ in listed_channels(phrase):
                if names.is_new_in(plug, channel):
                    made.setdefault(channel.text, []).append(self._new_end(channel))
        steps: list[Instruction] = [
            Assignment(ends, Primitive(site, "new_channel", [])) for ends in made.values()
        ]
        parts = [
            (str(number), phrase, phrase if isinstance(phrase, tree.Run) else phrase.body)
            for number, phrase in enumerate(plug.phrases, 1)
        ]
        return Serial(steps, self._spawning(site, parts))

    def _spawning(
        self, site: int, parts: Sequence[tuple[str, Located, tree.Run | tree.Block]]
    ) -> Expression:
        """A new process for each part, which has a name, a place, and a call or a block."""
        context, started = self.context, []
        places = tuple([self._site(at, "plug") for _, at, _ in parts])
        for name, at, body in parts:
            only = body.commands[0] if isinstance(body, tree.Block) and body.commands else body
            if isinstance(only, tree.Run):
                started.append(self._started(only))
                continue
            routine = context.new_routine(f"{context.routine.name}.{name}", RoutineKind.PROCESS)
            with context.inside(routine, at):
                routine.body = self._block(body)
            started.append(Invocation(site, routine, []))
        return Primitive(site, "spawn", [Packed(started), Constant(places)])


def _handle(symbol: Symbol, site: int) -> Handle:
    alike = [name for name, service in SERVICES.items() if is_declared_as(service, symbol)]
    return Handle(symbol.name, site, working_service(symbol), alike)


def _when(subject: Slot, value: str | int, body: Expression) -> Serial:
    return Serial([Requirement(Comparison("==", [subject, Constant(value)]))], body)
