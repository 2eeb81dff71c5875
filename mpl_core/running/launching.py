"""The way in: one run of a program, from its snapshot to its report."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running.interpreter import with_room
from mpl_core.running.lowering.linking import lower
from mpl_core.running.machine.channels import Switchboard
from mpl_core.running.machine.interludes import Interludes
from mpl_core.running.machine.pulse import Pulse, estimated_memory
from mpl_core.running.machine.scheduler import Scheduler
from mpl_core.running.machine.services import Services
from mpl_core.running.stopping import CalledOff
from mpl_core.running.translation.loading import Executable
from mpl_core.running.world import Keyboard, Screens
from mpl_core.syntax.grammar.namespaces import ENTRY_POINT, PROCESS

if TYPE_CHECKING:
    from mpl_core.running.reports import RunReport
    from mpl_core.running.watching.chart import RunChart


class RunOptions(NamedTuple):
    seed: int | None = None
    seconds: float | None = None
    memory: Callable[[], int] = estimated_memory
    """How many bytes are in use."""
    chart: "RunChart | None" = None
    """Is told of each message."""


def launch(
    main: Snapshot, screens: Screens, keyboard: Keyboard, options: RunOptions
) -> "RunReport | None":
    """None if it ends well. What the world raises, such as `CalledOff`, is passed on."""
    key = PROCESS, ENTRY_POINT
    statement = main.exporter_of(key)
    if main.has_errors or statement is None:
        from mpl_core.running.admission import refusal_of  # a right program never loads it

        if refusal := refusal_of(main):
            return refusal
    assert statement is not None
    executable = Executable(lower(main, statement, key, is_watched=options.chart is not None))

    def attend() -> None:
        screens.flush()
        keyboard.attend()

    pulse = Pulse(options.seconds, options.memory, attend)
    if options.chart is None:
        scheduler = Scheduler(Services(Switchboard(), screens, keyboard), pulse, options.seed)
    else:
        from mpl_core.running.watching.watchers import WatchedScheduler, WatchedServices

        services = WatchedServices(options.chart, executable, screens, keyboard)
        scheduler = WatchedScheduler(services, pulse, options.seed)
    entry = executable.entry(scheduler.primitives())
    Interludes(scheduler, pulse, entry.__globals__).begin()
    scheduler.start(entry, executable.program.served)
    return _to_the_end(main, executable, scheduler)


def _to_the_end(main: Snapshot, executable: Executable, scheduler: Scheduler) -> "RunReport | None":
    try:
        with_room(scheduler.run)
    except (CalledOff, OSError):
        raise
    except Exception as error:
        from mpl_core.running.inquest import report_of_error, stack_at

        stack = stack_at(executable, scheduler, error)
        report = report_of_error(main, executable, scheduler, error, stack)
        scheduler.stopped(stack.process, report.headline)
        return report
    if not scheduler.tasks and not scheduler.services.sessions:
        return None
    from mpl_core.running.inquest import report_of_standstill

    scheduler.stopped(None, "")
    return report_of_standstill(main, executable, scheduler)
