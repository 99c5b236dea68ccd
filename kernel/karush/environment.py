"""Chooses the Python environment that runs Jupyter, and for a clone makes one if need be."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

from karush import build, jdk, kernel
from karush.layout import IS_CLONE, PACKAGE, ROOT, TARGET
from karush.system import Failure, Lock, prepend, read, write

VENV = Path(ROOT, ".venv")
REQUIREMENTS = Path(ROOT, "kernel")
PYTHONS = ["python3", "python3.14", "python3.13", "python3.12", "python3.11", "python"]
CAN_MAKE_VENV = "import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 11))"
HAS_PINS = """import sys
from importlib.metadata import version
pins = [pin.split("==") for pin in sys.argv[1:]]
sys.exit(sys.version_info < (3, 11) or any(version(name) != exact for name, exact in pins))"""


def with_jupyter() -> str:
    """The Python to run. The Jupyter that it starts will find an up-to-date kernel."""
    if not IS_CLONE:
        python, jjava = sys.executable, kernel.own_jjava()
    elif prefix := _active_prefix():
        python, jjava = _python_of(prefix), prefix / kernel.JJAVA
    else:
        return with_venv()
    # The environment is the user's, so the kernel stays outside it.
    prepend("JUPYTER_PATH", str(kernel.in_cache(jjava).parents[1]))
    _enter(python)
    return python


def with_venv() -> str:
    """The Python of the clone's own environment, with the kernel."""
    home = jdk.find(compiler=True)
    build.refresh_jar()
    python = venv("requirements.txt")
    with Lock(TARGET):
        kernel.install(home, VENV, VENV / kernel.JJAVA)
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    _enter(python)
    return python


def venv(*requirements: str) -> str:
    """Makes the clone's own environment, with the packages of these files, and gives its Python."""
    python = _python_of(VENV)
    with Lock(TARGET):
        # An environment holds its own path, so one that has been moved is made again.
        location = str(VENV / "location")
        if not os.path.isfile(python) or read(location).rstrip("\n") != str(VENV):
            build.quietly("making .venv", [_base_python(), "-m", "venv", "--clear", str(VENV)])
            write(location, f"{VENV}\n")
        for name in requirements:
            # A copy of the requirements says that they are installed.
            if read(str(REQUIREMENTS / name)) != read(str(VENV / name)):
                pip = [python, "-m", "pip", "install", "--disable-pip-version-check"]
                build.quietly(f"installing kernel/{name}", [*pip, "-r", str(REQUIREMENTS / name)])
                shutil.copyfile(REQUIREMENTS / name, VENV / name)
    return python


def _enter(python: str) -> None:
    prepend("PATH", os.path.dirname(python))
    if IS_CLONE:
        prepend("PYTHONPATH", os.path.dirname(PACKAGE))


def _active_prefix() -> Path | None:
    """An active environment with the pinned packages, as environment.yml makes one."""
    pins = [word for word in read(str(REQUIREMENTS / "requirements.txt")).split() if "==" in word]
    own = sys.prefix if not sys.flags.no_site else None  # An editable install.
    for prefix in (own, os.environ.get("VIRTUAL_ENV"), os.environ.get("CONDA_PREFIX")):
        if prefix and Path(prefix) != VENV and _succeeds(_python_of(Path(prefix)), HAS_PINS, *pins):
            return Path(prefix)
    return None


def _python_of(prefix: Path) -> str:
    if sys.platform != "win32":
        return str(prefix / "bin" / "python")
    conda = prefix / "python.exe"
    return str(conda if conda.exists() else prefix / "Scripts" / "python.exe")


def _base_python() -> str:
    for name in (*PYTHONS, sys.executable):
        if _succeeds(name, CAN_MAKE_VENV):
            return name
    raise Failure("install Python, 3.11 or later, with venv (on Debian: apt install python3-venv)")


def _succeeds(python: str, code: str, *arguments: str) -> bool:
    try:
        command = [python, "-c", code, *arguments]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False
