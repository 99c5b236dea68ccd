"""Copies the wheel's notebooks, and the manual that they link to, into a folder of the user's."""

from __future__ import annotations

import hashlib
import json
import os
from pathlib import Path

from karush.system import Lock

PARTS = ["notebooks", "docs"]


def copy(source: Path, folder: Path) -> None:
    """Adds what is missing, and renews a file only if it is exactly as we last wrote it."""
    notes = folder / ".karush"
    with Lock(str(notes)):
        record = notes / "copied.json"
        written = _load(record)
        for file in sorted(file for part in PARTS for file in (source / part).rglob("*")):
            if not file.is_file():
                continue
            name = file.relative_to(source).as_posix()
            own, content = folder / name, file.read_bytes()
            present = _state(own)
            if present != _digest(content):
                if present is not None and present != written.get(name):
                    continue
                _replace(own, content)
            written[name] = _digest(content)
        _replace(record, json.dumps(written, indent=0).encode())


def _state(file: Path) -> str | None:
    """None if nothing is there. A link or a folder in its place is the user's doing."""
    if not os.path.lexists(file):
        return None
    return _digest(file.read_bytes()) if file.is_file() and not file.is_symlink() else "other"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _load(record: Path) -> dict[str, str]:
    """Without the record, every file that differs counts as edited."""
    try:
        return dict(json.loads(record.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _replace(file: Path, content: bytes) -> None:
    """Half a file would pass for an edit."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{file.name}.part")
    draft.write_bytes(content)
    draft.replace(file)
