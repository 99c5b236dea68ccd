"""Messages, processes and locks, on POSIX and on Windows."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn


class Failure(SystemExit):
    """Ends the command with a message and no traceback."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"karush: {cause}")
        self.cause = cause


def say(message: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        print(f"karush: {message}", file=sys.stderr)


def become(command: list[str]) -> NoReturn:
    """Hands the process over, so that signals and the exit code are the command's own."""
    if sys.platform != "win32":
        os.execv(command[0], command)
    wait_for(command)


def wait_for(command: list[str]) -> NoReturn:
    """Windows has no exec. Its console sends Ctrl-C to the child too, which decides."""
    import signal
    import subprocess

    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command))


def prepend(variable: str, folder: str) -> None:
    """Puts a folder first in a search path."""
    rest = os.environ.get(variable)
    os.environ[variable] = folder + os.pathsep + rest if rest else folder


def read(path: str) -> str:
    """Empty if there is no such file."""
    try:
        with open(path, "rb") as file:
            return file.read().decode("utf-8", "surrogateescape")
    except OSError:
        return ""


def write(path: str, text: str) -> None:
    with open(path, "wb") as file:
        file.write(text.encode("utf-8", "surrogateescape"))


class Lock:
    """One process at a time in a folder: clients such as Pyomo may start several of us at once."""

    def __init__(self, folder: str) -> None:
        try:
            os.makedirs(folder, exist_ok=True)
            self.file = os.open(os.path.join(folder, "setup.lock"), os.O_RDWR | os.O_CREAT, 0o666)
        except OSError as error:
            raise Failure(f"cannot write to {folder}: {error.strerror}") from None

    def __enter__(self) -> None:
        if sys.platform == "win32":
            import errno
            import msvcrt

            while True:
                try:
                    return msvcrt.locking(self.file, msvcrt.LK_LOCK, 1)
                except OSError as error:  # It gives up after ten seconds.
                    if error.errno != errno.EDEADLOCK:
                        raise
        else:
            import contextlib
            import fcntl

            # Some network file systems have no locks.
            with contextlib.suppress(OSError):
                fcntl.flock(self.file, fcntl.LOCK_EX)

    def __exit__(self, *exception: object) -> None:
        os.close(self.file)
