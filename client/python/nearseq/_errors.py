"""The exceptions. No error of gRPC's own reaches the caller."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import grpc


class Error(Exception):
    """The base of all below, and any failure that is none of them."""


class InvalidArgumentError(Error, ValueError):
    """An option is wrong, or the request is past a limit."""


class NotFoundError(Error, LookupError):
    """There is no such genome, dictionary or sequence."""


class AuthenticationError(Error):
    """The daemon wants a token, or another one."""


class UnavailableError(Error, ConnectionError):
    """The daemon is unreachable or overloaded, or its file was replaced. Trying again is safe."""


class DeadlineExceededError(Error, TimeoutError):
    """The `timeout` has run out."""


class IncompleteError(Error):
    """A query was refused, or cut short by a limit of the daemon. The others were answered."""


_KINDS: dict[str, type[Error]] = {
    "INVALID_ARGUMENT": InvalidArgumentError,
    "OUT_OF_RANGE": InvalidArgumentError,
    "NOT_FOUND": NotFoundError,
    "UNAUTHENTICATED": AuthenticationError,
    "PERMISSION_DENIED": AuthenticationError,
    "UNAVAILABLE": UnavailableError,
    "RESOURCE_EXHAUSTED": UnavailableError,
    "FAILED_PRECONDITION": UnavailableError,
    # A proxy reports the death of its backend as any of these three. The daemon sends none.
    "CANCELLED": UnavailableError,
    "UNKNOWN": UnavailableError,
    "INTERNAL": UnavailableError,
    "DEADLINE_EXCEEDED": DeadlineExceededError,
}


@contextmanager
def translated(address: str, closed: threading.Event) -> Iterator[None]:
    try:
        yield
    except (grpc.RpcError, ValueError) as error:
        # gRPC cancels the open calls of a closed channel, and has ValueError for new ones.
        if closed.is_set():
            raise Error("the client is closed; read results before it is") from None
        if not isinstance(error, grpc.RpcError):
            raise
        kind = _KINDS.get(error.code().name, Error)
        where = f"nearseqd at {address}: " if kind is UnavailableError else ""
        raise kind(f"{where}{error.details()}") from None
