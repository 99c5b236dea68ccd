"""Starts the wheel's kernel on whichever JDK there is now.

The jar's install-kernel alone knows the JVM's options. It is run once for each jar and JDK, into
the cache, and the kernel spec that it writes there is what starts.
"""

from __future__ import annotations

import contextlib
import json
import subprocess
import sys
from pathlib import Path

from karush import build, cache, jdk, layout
from karush.system import Failure, Lock, become, read, say, write

KERNELS = Path("share", "jupyter", "kernels")
JJAVA = KERNELS / "java" / "jjava.jar"


def start(arguments: list[str]) -> None:
    if not arguments:
        raise Failure("kernel takes a connection file, and is for Jupyter to call")
    try:
        folder = in_cache(own_jjava())
    except Failure as failure:
        # Jupyter would only say that the kernel died, so the reason goes into the notebook too.
        print(failure.code, file=sys.stderr, flush=True)
        from karush import stand_in

        stand_in.serve(arguments[0], str(failure.code))
        return
    command = json.loads((folder / "kernel.json").read_text(encoding="utf-8"))["argv"]
    become(
        [
            word.replace("{resource_dir}", str(folder)).replace("{connection_file}", arguments[0])
            for word in command
        ]
    )


def in_cache(jjava: Path) -> Path:
    """The folder of a kernel that is built on that JJava."""
    home = jdk.find(compiler=True)
    build.refresh_jar()
    prefix = cache.folder(home)
    try:
        lock = Lock(prefix)
    except Failure as failure:
        failure.code = f"{failure.code}. Set XDG_CACHE_HOME to a folder that you may write to."
        raise
    with lock:
        cache.claim(home)
        return install(home, Path(prefix), jjava)


def install(java_home: str, prefix: Path, jjava: Path) -> Path:
    """Gives the kernel's folder under the prefix. The caller holds a lock."""
    if not jjava.is_file():
        raise Failure(f"{jjava} is missing. Run: pip install --force-reinstall jjava==1.0a8")
    folder = prefix / KERNELS / "karush"
    made_from, stamp = str(folder / "made-from"), cache.stamp(java_home, str(jjava))
    if read(made_from) != stamp:
        say("installing the kernel…")
        command = [jdk.program(java_home), "-jar", layout.JAR, "install-kernel"]
        command += ["--prefix", str(prefix), "--jjava", str(jjava)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        remarks = done.stderr.decode(errors="replace")
        if done.returncode:
            raise Failure(f"installing the kernel failed: {remarks}")
        sys.stderr.write(remarks)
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
