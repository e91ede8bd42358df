"""The one long-lived molsieve process. Go's package internal/lines describes the protocol."""

from __future__ import annotations

import atexit
import errno
import os
import select
import subprocess
import sys
import threading
import time
from io import FileIO
from typing import cast

_READ_SIZE = 1 << 16
_LINGER_SECONDS = 100e-6  # ample for the answer about one molecule


class Error(RuntimeError):
    """molsieve could not do what was asked. An unreadable molecule is a result, and no error."""


class _Ended(Exception):
    """The process died."""


def binary() -> str:
    """Return the path of the molsieve program."""
    name = "molsieve.exe" if sys.platform == "win32" else "molsieve"
    return os.environ.get("MOLSIEVE_BINARY") or os.path.join(os.path.dirname(__file__), "bin", name)


def _unstartable(error: OSError) -> Error:
    return Error(f"cannot start {binary()}: {error.strerror}; reinstall, or set MOLSIEVE_BINARY")


class _Child:
    """The process. Its pipes have no buffers, whose locks and contents a fork would copy."""

    def __init__(self) -> None:
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        pipe = subprocess.PIPE
        try:
            self.process = subprocess.Popen(
                [binary(), "serve", "--python"],
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                bufsize=0,
                start_new_session=True,  # a terminal's Ctrl-C is for Python alone
                creationflags=flags,
            )
        except OSError as error:
            raise _unstartable(error) from error
        self.requests = cast(FileIO, self.process.stdin)
        self.replies = cast(FileIO, self.process.stdout)
        self.messages = cast(FileIO, self.process.stderr)

    def exchange(self, request: bytes) -> tuple[bool, bytes]:
        """Return whether the request succeeded, and the reply."""
        try:
            sent = self.requests.write(request)
            while sent < len(request):
                sent += self.requests.write(memoryview(request)[sent:])
        except OSError as error:
            if error.errno in (errno.EPIPE, errno.EINVAL):  # the latter on Windows
                raise _Ended from None
            raise
        self._linger()
        data = self._read()
        while b"\n" not in data:
            data += self._read()
        header, _, body = data.partition(b"\n")
        status, size = header.split()
        parts, missing = [body], int(size) - len(body)
        while missing > 0:
            parts.append(self._read())
            missing -= len(parts[-1])
        return status == b"ok", b"".join(parts)

    def _linger(self) -> None:
        """Watch the pipe for a moment, since waking a sleeping core takes longer than an answer."""
        if sys.platform == "linux":
            watcher, end = select.poll(), time.perf_counter() + _LINGER_SECONDS
            watcher.register(self.replies, select.POLLIN)
            while not watcher.poll(0) and time.perf_counter() < end:
                os.sched_yield()  # the process may be waiting for this core

    def _read(self) -> bytes:
        data = self.replies.read(_READ_SIZE)
        if not data:
            raise _Ended
        return data

    def stop(self) -> str:
        """End the process, which holds nothing to save, and return its last words."""
        self.process.kill()
        self.process.wait()
        try:
            return self.messages.read().decode(errors="replace").strip()
        finally:
            self.close_pipes()

    def close_pipes(self) -> None:
        for pipe in (self.requests, self.replies, self.messages):
            pipe.close()


class _Connection:
    """Starts the process when it is needed, and gives it to one thread at a time."""

    def __init__(self) -> None:
        self.child: _Child | None = None
        self.busy = False
        self.turn = threading.Lock()
        # A fork in the middle of a start would inherit pipes that it does not know to close.
        self.starting = threading.Lock()

    def ask(self, request: str) -> str:
        with self.turn:
            try:
                ok, reply = self._exchange(request.encode())
            except _Ended:
                try:
                    ok, reply = self._exchange(
                        request.encode()
                    )  # a question can safely be repeated
                except _Ended:
                    raise Error(self._stop() or "the molsieve process ended") from None
        if not ok:
            raise Error(reply.decode(errors="replace"))
        return reply.decode()

    def _exchange(self, request: bytes) -> tuple[bool, bytes]:
        if self.busy:
            self._stop()
        if self.child is None:
            with self.starting:
                self.child = _Child()
        # An interrupt leaves half a reply in the pipe, which must not pass for the next one. The
        # mark outlives even a second interrupt, during the cleaning up.
        self.busy = True
        try:
            reply = self.child.exchange(request)
        except _Ended:
            raise
        except BaseException:
            self._stop()
            raise
        self.busy = False
        return reply

    def _stop(self) -> str:
        child, self.child = self.child, None
        return child.stop() if child else ""

    def close(self) -> None:
        with self.turn:
            self._stop()

    def at_exit(self) -> None:
        # A daemon thread may be in a call. Its turn is not waited for: the process sees Python end.
        if self.turn.acquire(blocking=False):
            self._stop()
            self.turn.release()

    def after_fork(self) -> None:
        """Leave the process to the parent."""
        self.starting.release()
        self.turn = threading.Lock()
        child, self.child = self.child, None
        if child:
            child.close_pipes()
            child.process.returncode = 0  # so that Popen neither waits for it nor warns


_connection = _Connection()
atexit.register(_connection.at_exit)
if sys.platform != "win32":
    os.register_at_fork(
        before=_connection.starting.acquire,
        after_in_parent=_connection.starting.release,
        after_in_child=_connection.after_fork,
    )

ask = _connection.ask


# What callers have worked out from the installed catalogs. Whatever may change those empties it.
derived: dict[object, tuple[float, str]] = {}


def close() -> None:
    """End the molsieve process now. The next call starts one, which reads the settings anew."""
    derived.clear()
    _connection.close()


def run(*arguments: str) -> None:
    """Run a command to its end, passing its messages on to sys.stderr, which a notebook shows."""
    try:
        process = subprocess.Popen(
            [binary(), *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise _unstartable(error) from error
    messages = []
    with process:
        try:
            for line in process.stdout or ():
                messages.append(line)
                print(line, end="", file=sys.stderr)
        except BaseException:
            process.terminate()  # on this signal it tidies up, and keeps what it has downloaded
            process.communicate()
            raise
        finally:
            derived.clear()
    if process.returncode != 0:
        raise Error("".join(messages[-5:]).strip() or f"molsieve ended with {process.returncode}")
