"""A folder for what is made from the jar and one Java: the class archives and the kernel."""

from __future__ import annotations

import os
import sys
import zlib

from karush import layout
from karush.system import read, write


def folder(java_home: str) -> str:
    """It may not exist yet."""
    name = zlib.crc32(os.fsencode(_sources(java_home)))
    return os.path.join(_root(), f"{name:08x}")


def stamp(java_home: str, *others: str) -> str:
    """Changes when the jar, Java or another of these files does."""
    lines = []
    for path in (layout.JAR, os.path.join(java_home, "bin"), *others):
        status = os.stat(path)
        lines.append(f"{status.st_mtime_ns} {status.st_size} {path}\n")
    return "".join(lines)


def claim(own: str, java_home: str) -> None:
    """Notes what the folder is made from, and removes those beside it whose jar or Java is gone."""
    import shutil
    from pathlib import Path

    write(os.path.join(own, "sources"), _sources(java_home))
    for note in list(Path(own).parent.glob("[0-9a-f]" * 8 + "/sources")):
        if not all(map(os.path.exists, read(str(note)).splitlines())):
            for archive in note.parent.rglob("*.jsa"):
                remove_archive(str(archive))
            shutil.rmtree(note.parent, ignore_errors=True)


def remove_archive(path: str) -> None:
    """Java makes it read-only, and Windows deletes no such file."""
    import contextlib

    with contextlib.suppress(OSError):
        os.chmod(path, 0o644)
        os.remove(path)


def _sources(java_home: str) -> str:
    return f"{layout.JAR}\n{java_home}\n"


def _root() -> str:
    if layout.IS_CLONE:
        return os.path.join(layout.TARGET, "cache")
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    else:
        usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(usual)
    return os.path.abspath(os.path.join(caches, "karush"))
