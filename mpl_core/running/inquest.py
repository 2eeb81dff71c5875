"""Finds out where a run stopped, and who was waiting for what."""

from mpl_core.codes import Code
from mpl_core.program.snapshot.snapshot import Snapshot
from mpl_core.running import reports
from mpl_core.running.admission import warned_of
from mpl_core.running.frames import Activation, CallStack, suspended, unwound
from mpl_core.running.interpreter import as_stoppage
from mpl_core.running.machine.scheduler import Racer, Scheduler, Task
from mpl_core.running.reports import RunReport
from mpl_core.running.stopping import Stoppage, StopReason
from mpl_core.running.translation.loading import Executable


def positions(executable: Executable, scheduler: Scheduler) -> dict[Task, Activation]:
    """Of the processes that are between turns."""
    return {task: at for task in scheduler.tasks if (at := suspended(executable, task.steps))}


def stack_at(executable: Executable, scheduler: Scheduler | None, error: Exception) -> CallStack:
    stack = unwound(executable, error)
    if stack.innermost is None and scheduler:  # between turns
        for task in [scheduler.running, *scheduler.tasks]:
            if task and (process := suspended(executable, task.steps)):
                return stack._replace(process=process)
    return stack


def report_of_error(
    main: Snapshot,
    executable: Executable,
    scheduler: Scheduler | None,
    error: Exception,
    stack: CallStack,
) -> RunReport:
    program = executable.program
    here = stack.innermost or Activation(program.sites[program.entry.site], {})
    if stop := as_stoppage(error):
        backlog = len(scheduler.longest_queue) if scheduler else 0
        return reports.stopped_by(stop, stack, here, program.sites, backlog)
    return reports.broken_down(error, stack, here, warned_of(main, Code.CHANNEL_REUSED))


def report_of_standstill(main: Snapshot, executable: Executable, scheduler: Scheduler) -> RunReport:
    waiting, services = positions(executable, scheduler), scheduler.services
    for readers in services.readers.values():
        for session in readers:
            waiter = session.end.peer.waiter
            task = waiter.task if isinstance(waiter, Racer) else waiter
            if isinstance(task, Task):
                first = waiting.pop(task)
                return reports.out_of_input(session, [first, *waiting.values()])
    if waiting and services.readers:  # the process that asked waits for something else first
        readers = next(iter(services.readers.values()))
        return reports.out_of_input(readers[0], [*waiting.values()])
    if waiting:
        causes = {code: at for code in reports.DEADLOCK_CAUSES if (at := warned_of(main, code))}
        return reports.deadlocked([*waiting.values()], causes)
    session, sites = next(iter(services.sessions.values()))[0], executable.program.sites
    stop, here = Stoppage(StopReason.NEVER_CLOSED, session), Activation(sites[session.site], {})
    return reports.stopped_by(stop, CallStack(None, [], 0), here, sites, 0)
