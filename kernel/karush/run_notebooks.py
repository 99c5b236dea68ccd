"""Executes notebooks in the Karush kernel, and writes them with their outputs and as HTML."""

import argparse
import os
import re
import signal
import subprocess
import sys
import time
from multiprocessing.pool import ThreadPool
from pathlib import Path
from types import FrameType

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from karush import layout
from karush.html_export import to_html

KERNEL = {"name": "karush", "display_name": "Karush (Java)", "language": "java"}
WIDGET = "application/vnd.jupyter.widget-view+json"
COLOURS = re.compile(r"\x1b\[[0-9;]*m")
CLIENTS: list[NotebookClient] = []


def execute(notebook: NotebookNode, folder: Path) -> str | None:
    """Runs every cell with the folder as the working directory; says what failed, if anything."""
    notebook.metadata["kernelspec"] = nbformat.from_dict(KERNEL)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in cells:
        cell.outputs, cell.execution_count = [], None
    client = NotebookClient(
        notebook,
        kernel_name="karush",
        record_timing=False,
        startup_timeout=180,
        store_widget_state=False,  # or the HTML would fetch the widgets' scripts from the web
    )
    notebook.metadata.pop("widgets", None)
    CLIENTS.append(client)
    try:
        client.execute(cwd=str(folder), stderr=subprocess.DEVNULL)
    except CellExecutionError:
        failed = [cell for cell in cells if cell.execution_count is not None][-1]
        errors = [output for output in failed.outputs if output.output_type == "error"]
        trace = COLOURS.sub("", "\n".join(line for error in errors for line in error.traceback))
        return f"cell {failed.execution_count} failed\n{failed.source}\n{trace}"
    except (DeadKernelError, RuntimeError) as error:
        return f"the kernel died: {error}"
    finally:
        for cell in cells:
            cell.outputs = [out for out in cell.outputs if outlives_the_kernel(out)]
    return None


def outlives_the_kernel(output: NotebookNode) -> bool:
    """A finished solve leaves its progress output blank, and a widget is followed by its picture."""
    data = output.get("data", {})
    return data != {"text/plain": ""} and WIDGET not in data


def write(path: Path, text: str) -> None:
    """Never leaves half a file, since the path may be that of the source."""
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def run(source: Path, out: Path) -> str | None:
    try:
        notebook = nbformat.reads(source.read_text(encoding="utf-8-sig"), as_version=4)
    except OSError as error:
        return f"cannot be read: {error.strerror}"
    except (ValueError, AttributeError, nbformat.ValidationError):
        return "is not a Jupyter notebook"
    failure = execute(notebook, source.resolve().parent)
    write(out / f"{source.stem}.ipynb", nbformat.writes(notebook) + "\n")
    write(out / f"{source.stem}.html", to_html(notebook, source.stem))
    return failure


def run_all(sources: list[Path], out: Path, jobs: int) -> bool:
    """Reports each notebook as it ends; says whether all passed."""

    def timed(source: Path) -> tuple[Path, str | None, float]:
        start = time.monotonic()
        return source, run(source, out), time.monotonic() - start

    passed = True
    with ThreadPool(jobs) as pool:
        for source, failure, seconds in pool.imap_unordered(timed, sources):
            if failure:
                passed = False
                print(f"{source}: {failure}", file=sys.stderr, flush=True)
            else:
                print(f"{source}: ok in {seconds:.0f} s, see {out / source.stem}.html", flush=True)
    return passed


def stop(number: int, frame: FrameType | None) -> None:
    """Leaves at once, since nbclient cannot shut down a kernel that another thread is using."""
    for client in CLIENTS:
        if process := getattr(client.km and client.km.provisioner, "process", None):
            process.kill()
    os._exit(128 + number)


def main() -> int:
    parser = argparse.ArgumentParser(prog="karush run", description=__doc__)
    parser.add_argument("notebooks", metavar="NOTEBOOK", nargs="+", type=Path)
    parser.add_argument(
        "--out",
        metavar="DIR",
        type=Path,
        default=Path(layout.TARGET, "notebooks") if layout.IS_CLONE else Path("karush-output"),
        help="where to write (default: %(default)s)",
    )
    parser.add_argument(
        "--jobs", metavar="N", type=int, default=1, help="how many to run at once (default: 1)"
    )
    arguments = parser.parse_args()
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    names = [source.stem for source in arguments.notebooks]
    for name in {name for name in names if names.count(name) > 1}:
        parser.error(f"two notebooks are named {name}, and one would overwrite the other")
    signal.signal(signal.SIGINT, stop)
    signal.signal(signal.SIGTERM, stop)
    try:
        arguments.out.mkdir(parents=True, exist_ok=True)
        return 0 if run_all(arguments.notebooks, arguments.out, arguments.jobs) else 1
    except OSError as error:
        print(f"karush run: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
