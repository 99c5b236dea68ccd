"""Starts the wheel's kernel on whichever JDK there is now.

The jar's install-kernel alone knows the JVM's options. It is run once for each jar and JDK, into
the cache, and the kernel spec that it writes there is what starts.
"""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from karush import build, cache, jdk, layout
from karush.system import Failure, Lock, become, read, say, write

KERNELS = Path("share", "jupyter", "kernels")
JJAVA = KERNELS / "java" / "jjava.jar"


def start(arguments: list[str]) -> None:
    if not arguments:
        raise Failure("kernel takes a connection file, and is for Jupyter to call")
    try:
        folder = in_cache(own_jjava(), hurry=True)
    except (Failure, OSError) as failure:
        # Jupyter would only say that the kernel died, so the reason goes into the notebook too.
        print(failure, file=sys.stderr, flush=True)
        from karush import stand_in

        stand_in.serve(arguments[0], str(failure))
        return
    command = json.loads((folder / "kernel.json").read_text(encoding="utf-8"))["argv"]
    become(
        [
            word.replace("{resource_dir}", str(folder)).replace("{connection_file}", arguments[0])
            for word in command
        ]
    )


def in_cache(jjava: Path, hurry: bool = False) -> Path:
    """The folder of a kernel that is built on that JJava."""
    home = jdk.find(compiler=True)
    build.refresh_jar()
    prefix = Path(cache.folder(home))
    try:
        lock = Lock(str(prefix))
    except Failure:
        prefix = private_temporary_folder() / prefix.name
        lock = Lock(str(prefix))
    with lock:
        cache.claim(str(prefix), home)
        return install(home, prefix, jjava, hurry)


def private_temporary_folder() -> Path:
    """For a user whose home is read-only. Code is run from it, so nobody else may write to it."""
    if sys.platform == "win32":
        return Path(tempfile.gettempdir(), "karush")  # Each user has their own.
    folder = Path(tempfile.gettempdir(), f"karush-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if status.st_uid != os.getuid() or status.st_mode & 0o077:
        raise Failure(f"{folder} is not yours alone. Set XDG_CACHE_HOME to a folder that is.")
    return folder


def install(java_home: str, prefix: Path, jjava: Path, hurry: bool = False) -> Path:
    """Gives the kernel's folder under the prefix. The caller holds a lock.

    In a hurry it leaves the class archive to be finished in the background: Jupyter gives up on a
    kernel that is slow to start.
    """
    if not jjava.is_file():
        raise Failure(f"{jjava} is missing. Run: pip install --force-reinstall jjava==1.0a8")
    folder = prefix / KERNELS / "karush"
    spec, made_from = folder / "kernel.json", str(folder / "made-from")
    stamp = cache.stamp(java_home, str(jjava))
    if read(made_from) == stamp and spec.exists():
        return folder
    say("installing the kernel…")
    folder.mkdir(parents=True, exist_ok=True)
    write(made_from, "")
    spec.unlink(missing_ok=True)
    command = [jdk.program(java_home), "-jar", layout.JAR, "install-kernel"]
    with open(folder / "install.log", "wb") as log:
        installer = subprocess.Popen(
            [*command, "--prefix", str(prefix), "--jjava", str(jjava)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=log,
            start_new_session=hurry,
        )
    while installer.poll() is None and not (hurry and spec.exists()):
        time.sleep(0.05)
    if installer.returncode:
        raise Failure(f"installing the kernel failed: {read(log.name)}")
    sys.stderr.write(read(log.name))
    write(made_from, stamp)
    return folder


def own_jjava() -> Path:
    """By pip's record, since it may lie under the environment or under the user's own prefix."""
    from importlib import metadata

    with contextlib.suppress(metadata.PackageNotFoundError):
        for file in metadata.files("jjava") or []:
            if file.name == JJAVA.name:
                return Path(str(file.locate())).resolve()
    return Path(sys.prefix, JJAVA)
