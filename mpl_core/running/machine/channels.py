"""A channel is two ends, each with a queue of what was sent to it."""

from __future__ import annotations

from collections import deque
from typing import Protocol

from mpl_core.running.values import Value


class Waiter(Protocol):
    def wake(self, end: Endpoint) -> None:
        """A message has come to the end."""


class Server(Waiter, Protocol):
    """A service. It answers at once, during the sender's own command."""

    def awaited(self) -> None:
        """The other end has begun to wait for a message."""

    def abandoned(self) -> None:
        """The other end has closed."""


class Endpoint:
    __slots__ = ("inbox", "last_win", "peer", "server", "waiter")
    peer: Endpoint
    """`CLOSED` once it is used up, so that no cycle is left for the garbage collector."""

    def __init__(self) -> None:
        self.inbox: deque[Value] = deque()
        self.waiter: Waiter | None = None
        self.server: Server | None = None
        self.last_win = 0
        """The number of the latest `race` that it won."""


CLOSED = Endpoint()
CLOSED.inbox = deque(maxlen=0)


class Switchboard:
    """The commands on channels. A watcher overrides them, so that they cost nothing without one."""

    def new_channel(self) -> tuple[Endpoint, Endpoint]:
        one, other = Endpoint(), Endpoint()
        one.peer, other.peer = other, one
        return one, other

    def send(self, end: Endpoint, message: Value) -> None:
        peer = end.peer
        peer.inbox.append(message)
        if peer.waiter is not None:
            peer.waiter.wake(peer)

    def taken(self, end: Endpoint) -> None:
        """The end's first message is being taken. Only a watcher cares."""

    def split(self, end: Endpoint) -> tuple[Endpoint, Endpoint]:
        """The far ends of the two new channels go, as a list, to the `fork`."""
        (left, far_left), (right, far_right) = self.new_channel(), self.new_channel()
        self.send(end, [far_left, far_right])
        end.peer = CLOSED
        return left, right

    def close(self, end: Endpoint) -> None:
        if end.peer.server is not None:
            end.peer.server.abandoned()
        end.peer = CLOSED

    def link(self, one: Endpoint, other: Endpoint) -> None:
        """The two far ends become one channel, and each gets what the other has sent."""
        left, right = ends = one.peer, other.peer
        one.peer = other.peer = CLOSED
        left.inbox += other.inbox
        right.inbox += one.inbox
        for end, peer in ((left, right), (right, left)):
            if end is not CLOSED and end.peer is not CLOSED:
                end.peer = peer
        for end in ends:
            if end.inbox and end.waiter is not None:
                end.waiter.wake(end)
        for end, peer in ((left, right), (right, left)):
            if end.server is not None and peer is not CLOSED and peer.peer is CLOSED:
                end.server.abandoned()
