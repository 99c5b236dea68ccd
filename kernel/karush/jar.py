"""Runs a command of the jar, from a class archive."""

from __future__ import annotations

import os

from karush import build, cache, jdk, layout
from karush.system import Failure, Lock, become, read, write

JVM = [
    "-XX:+UseParallelGC",
    "-XX:MaxRAMPercentage=50",
    # Left to itself, the collector sets a fifth of the heap aside for survivors.
    "-XX:MinSurvivorRatio=16",
    "-XX:InitialSurvivorRatio=16",
    "-XX:-UsePerfData",
    "-Dfile.encoding=UTF-8",
    "-Djava.awt.headless=true",
    "-Xlog:cds*=off",
]
# A command lives for seconds, so the JIT begins sooner, and inlines less to finish sooner.
BRISK = [
    "-XX:Tier0InvokeNotifyFreqLog=4",
    "-XX:Tier3InvocationThreshold=20",
    "-XX:Tier3MinInvocationThreshold=10",
    "-XX:Tier3CompileThreshold=200",
    "-XX:Tier3BackEdgeThreshold=7000",
    "-XX:Tier4InvocationThreshold=1000",
    "-XX:Tier4MinInvocationThreshold=100",
    "-XX:Tier4CompileThreshold=3000",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=1000",
]
TINY_BYTES = 8192
REHEARSAL_SECONDS = 120


def run(arguments: list[str]) -> None:
    build.refresh_jar()
    home = jdk.find(compiler=False)
    tiny = "-AMPL" in arguments and _is_tiny(arguments[0])
    options = JVM + (["-XX:TieredStopAtLevel=1"] if tiny else BRISK)
    if not tiny and "[madvise]" in read("/sys/kernel/mm/transparent_hugepage/enabled"):
        options.append("-XX:+UseTransparentHugePages")
    archive = _archive(home)
    if archive:
        options.append(f"-XX:SharedArchiveFile={archive}")
    options += os.environ.get("KARUSH_JAVA_OPTS", "").split()
    become([jdk.program(home), *options, "-jar", layout.JAR, *arguments])


def _is_tiny(stub: str) -> bool:
    """True for a continuous model so small that its solve ends before optimized code could pay."""
    try:
        with open(stub if stub.endswith(".nl") else stub + ".nl", "rb") as file:
            text = file.read(TINY_BYTES)
    except OSError:
        return False
    integer_counts = b"".join(text.split(b"\n")[6:7]).split(b"#")[0].split()
    return len(text) < TINY_BYTES and set(integer_counts) == {b"0"}


def _archive(home: str) -> str | None:
    """The first command makes it. Without one, as on a read-only disk, Java only starts slower."""
    folder, stamp = cache.folder(home), cache.stamp(home)
    archive, made_from = os.path.join(folder, "commands.jsa"), os.path.join(folder, "commands")
    if read(made_from) != stamp:
        try:
            with Lock(folder):
                if read(made_from) != stamp:
                    cache.claim(folder, home)
                    _rehearse(home, archive)
                    write(made_from, stamp)
        except (Failure, OSError):
            return None
    return archive if os.path.exists(archive) else None


def _rehearse(home: str, archive: str) -> None:
    import contextlib
    import subprocess
    import tempfile

    cache.remove_archive(archive)
    with tempfile.TemporaryDirectory(dir=os.path.dirname(archive)) as scratch:
        draft = os.path.join(scratch, "draft.jsa")
        command = [jdk.program(home), *JVM, f"-XX:ArchiveClassesAtExit={draft}", "-cp", layout.JAR]
        with contextlib.suppress(subprocess.TimeoutExpired, FileNotFoundError):
            subprocess.run(
                [*command, "dev.karush.cli.CommandRehearsal", scratch],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=REHEARSAL_SECONDS,
                check=False,
            )
            os.replace(draft, archive)
