"""Finds Java by its files, since starting one to ask takes as long as a small solve."""

from __future__ import annotations

import os
import sys

from karush.system import Failure, read

OLDEST = 17
ADVICE = f"""Install a JDK, {OLDEST} or later, or set JAVA_HOME to one:
  conda           conda install -c conda-forge openjdk
  Debian, Ubuntu  sudo apt install default-jdk
  macOS           brew install --cask temurin
  Windows         winget install EclipseAdoptium.Temurin.21.JDK"""
# Where installers leave a JDK that a desktop's Jupyter may not have on its PATH.
USUAL_PLACES = [
    "/usr/lib/jvm/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
    "C:/Program Files/*/jdk*",
]


def program(home: str, name: str = "java") -> str:
    return os.path.join(home, "bin", name + (".exe" if sys.platform == "win32" else ""))


def find(compiler: bool) -> str:
    """The home of a Java that is new enough. Building and the kernel need its compiler too."""
    chosen = os.environ.get("JAVA_HOME")
    if chosen:
        home = _home_of(program(chosen)) or chosen
        fault = _fault(home, compiler)
        if fault:
            raise Failure(f"JAVA_HOME is {chosen}, which {fault}.\n{ADVICE}")
        return home
    faults = []
    for search in (_in_conda, _on_path, _in_usual_places):
        for home in search():
            fault = _fault(home, compiler)
            if not fault:
                return home
            faults.append(f" {home} {fault}.")
    raise Failure(f"found no JDK.{''.join(dict.fromkeys(faults))}\n{ADVICE}")


def _fault(home: str, compiler: bool) -> str | None:
    if not os.path.isfile(program(home)):
        return "has no bin/java"
    version = _version(home)
    if version is not None and version < OLDEST:
        return f"is Java {version}"
    if compiler and not os.path.isfile(program(home, "javac")):
        return "is only a runtime"
    return None


def _version(home: str) -> int | None:
    text = read(os.path.join(home, "release")).partition('JAVA_VERSION="')[2].partition('"')[0]
    major = text.removeprefix("1.").replace("-", ".").partition(".")[0]
    return int(major) if major.isdigit() else None


def _in_conda() -> list[str]:
    """The environment's own, which sets JAVA_HOME only when it is activated."""
    homes = [os.path.join(sys.prefix, *parts, "jvm") for parts in (["lib"], ["Library", "lib"])]
    return [home for home in homes if os.path.isfile(program(home))]


def _on_path() -> list[str]:
    name = os.path.basename(program(""))
    for folder in os.environ.get("PATH", "").split(os.pathsep):
        home = _home_of(os.path.join(folder, name))
        if home:
            return [home]
    return []


def _in_usual_places() -> list[str]:
    import glob

    homes = [home for place in USUAL_PLACES for home in glob.glob(os.path.expanduser(place))]
    known = {os.path.realpath(home) for home in homes if _version(home)}
    return sorted(known, key=lambda home: (_version(home), home), reverse=True)


def _home_of(java: str) -> str | None:
    if not os.path.isfile(java):
        return None
    home = os.path.dirname(os.path.dirname(os.path.realpath(java)))
    return home if _version(home) else _ask(java)


def _ask(java: str) -> str | None:
    """A stub, such as that of macOS or of a version manager, must say where it leads."""
    import subprocess

    try:
        command = [java, "-XshowSettings:properties", "-version"]
        answer = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=60, check=False
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    home = os.fsdecode(answer.stderr).partition(" java.home = ")[2].partition("\n")[0].strip()
    # Java 8 answers with the jre folder inside its JDK.
    return os.path.dirname(home) if home and not _version(home) and home.endswith("jre") else home
