"""karush lab: JupyterLab with our kernel and settings, on the example notebooks."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

from karush import environment, examples, layout
from karush.system import become

SETTINGS = Path(layout.PACKAGE, "lab_settings")
FIRST_TUTORIAL = "tutorials/01-first-solve.ipynb"


def run(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="karush lab", add_help=False, allow_abbrev=False)
    parser.add_argument("--examples", metavar="DIR", type=Path)
    own, for_jupyter = parser.parse_known_args(arguments)
    python = environment.with_jupyter()
    options = [
        f"--config={SETTINGS / 'config.json'}",
        f"--LabApp.app_settings_dir={SETTINGS}",
        "--ServerApp.tornado_settings",
        f"static_custom_path={SETTINGS}",
        *opening(own.examples, for_jupyter),
    ]
    if sys.platform != "win32" and os.geteuid() == 0:
        options.append("--allow-root")
    become([python, "-P", "-m", "jupyterlab", *options, *for_jupyter])


def opening(copy_to: Path | None, arguments: list[str]) -> list[str]:
    """The options that choose the folder and the first page, unless the user's arguments do."""
    if any(word in ("-h", "--help", "--help-all", "--version") for word in arguments):
        return []
    in_place = layout.IS_CLONE and not copy_to
    if in_place:
        folder = Path(layout.ROOT, "notebooks")
    else:
        folder = (copy_to or Path("~/karush-examples")).expanduser().resolve()
    paths = [Path(word).resolve() for word in arguments if word.endswith(".ipynb")]
    paths += [Path(word).resolve() for word in arguments[:1] if os.path.isdir(word)]
    elsewhere = any("--notebook-dir" in word or "root_dir" in word for word in arguments) or any(
        folder not in path.parents for path in paths
    )
    if not in_place and (copy_to or not elsewhere):
        examples.copy(Path(layout.ROOT), folder)
        print(f"karush: the example notebooks are in {folder}", file=sys.stderr, flush=True)
    if elsewhere:
        return []
    options = [f"--notebook-dir={folder}"]
    if not paths and not any("default_url" in word for word in arguments):
        page = FIRST_TUTORIAL if in_place else f"notebooks/{FIRST_TUTORIAL}"
        options.append(f"--LabApp.default_url=/lab/tree/{page}")
    return options
