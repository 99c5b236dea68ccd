"""Builds a clone's jar with Maven, when it is missing or older than its sources."""

from __future__ import annotations

import os
import sys

from karush import jdk
from karush.layout import IS_CLONE, JAR, ROOT, TARGET
from karush.system import Failure, Lock, read, say, write

SOURCES = ["pom.xml", "NOTICE", "docs/api.md", "src/main"]
# Dated from the start of the build, so that an edit during it counts.
BUILT = os.path.join(TARGET, "built")


def jar_is_fresh() -> bool:
    if not IS_CLONE:
        return True
    try:
        built = os.stat(BUILT).st_mtime_ns
        paths = [os.path.join(ROOT, source) for source in SOURCES]
        if any(os.stat(path).st_mtime_ns > built for path in paths):
            return False
        folders = [path for path in paths if os.path.isdir(path)]
        while folders:
            with os.scandir(folders.pop()) as entries:
                for entry in entries:
                    if entry.stat(follow_symlinks=False).st_mtime_ns > built:
                        return False
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(entry.path)
    except FileNotFoundError:
        return False
    return os.path.isfile(JAR)


def refresh_jar() -> None:
    if jar_is_fresh():
        return
    command = maven("package", "-Dmaven.test.skip=true")
    with Lock(TARGET):
        if not jar_is_fresh():
            package(command, quiet=True)


def package(command: list[str], quiet: bool) -> None:
    """Builds the jar anew by that command. The caller holds the lock."""
    import contextlib
    import shutil

    for path in (BUILT, JAR):
        with contextlib.suppress(FileNotFoundError):
            os.remove(path)
    for name in ("classes", "test-classes"):
        shutil.rmtree(os.path.join(TARGET, name), ignore_errors=True)
    building = os.path.join(TARGET, "building")
    write(building, "")
    if quiet:
        quietly("building", command)
    else:
        aloud(command)
    os.replace(building, BUILT)


def maven(*arguments: str) -> list[str]:
    """The command, once its tools are known to be there."""
    import shutil

    os.environ["JAVA_HOME"] = jdk.find(compiler=True)
    # A conda environment need not be activated.
    mvn = shutil.which("mvn") or shutil.which("mvn", path=os.path.join(sys.prefix, "bin"))
    if not mvn:
        raise Failure(
            "building needs Maven (on Debian: apt install maven;"
            " with conda: conda install -c conda-forge maven)"
        )
    return [mvn, "--batch-mode", "--no-transfer-progress", *arguments]


def aloud(command: list[str]) -> None:
    """Runs a step at the root of the clone. If it fails, so do we."""
    import subprocess

    code = subprocess.call(command, cwd=ROOT)
    if code:
        sys.exit(code)


def quietly(what: str, command: list[str]) -> None:
    """Likewise, but shows the step's output only if it fails."""
    import subprocess

    say(f"{what}…")
    path = os.path.join(TARGET, "setup.log")
    with open(path, "wb") as log:
        code = subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
    if code:
        print(*read(path).splitlines()[-40:], sep="\n", file=sys.stderr)
        raise Failure(f"{what} failed; the whole log is {path}")
