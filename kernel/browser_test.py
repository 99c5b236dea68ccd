"""Drives JupyterLab in headless Chromium: runs the first tutorial, then stops a long solve."""

import argparse
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page, expect, sync_playwright

from run_notebooks import KERNEL
from test_kernel import LONG_MODEL, LONG_SOLVE, PATIENCE

ROOT = Path(__file__).resolve().parents[1]
TUTORIAL = ROOT / "notebooks" / "tutorials" / "01-first-solve.ipynb"
AWKWARD_NAME = r"<b>$x_1$</b> 100% \frac{ & #"


def write_notebooks(folder: Path) -> None:
    """Without outputs, so that whatever the page shows has come from the kernel."""
    tutorial = nbformat.read(TUTORIAL, as_version=4)
    for cell in tutorial.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    nbformat.write(tutorial, folder / "tutorial.ipynb")
    name = AWKWARD_NAME.replace("\\", "\\\\")
    sources = [
        (
            f'var m = new Model("{name}");\nvar x = m.variable("x");\n'
            f'm.subjectTo("{name}", x.atLeast(1));\nm.minimize(x.squared())'
        ),
        "solve(m).constraints()",
        LONG_MODEL,
        LONG_SOLVE,
        "lastSolution()",
    ]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
    nbformat.write(notebook, folder / "long.ipynb")


@contextmanager
def lab(folder: Path) -> Iterator[str]:
    """Starts `karush lab` with settings of its own, and gives a page's address to be filled in."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    environment = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTERLAB_SETTINGS_DIR": str(folder / ".settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(folder / ".workspaces"),
    }
    options = ["--no-browser", f"--port={port}", "--port-retries=0", f"--notebook-dir={folder}"]
    command = [str(ROOT / "karush"), "lab", *options]
    with subprocess.Popen(
        command, env=environment, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as server:
        try:
            for _ in range(PATIENCE * 2):
                with socket.socket() as probe:
                    if server.poll() is not None or probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.5)
            yield f"http://127.0.0.1:{port}/doc/tree/{{}}?token={token}"
        finally:
            server.terminate()


def menu(page: Page, *labels: str) -> None:
    for label in labels:
        items = page.locator(".lm-MenuBar-itemLabel, .lm-Menu-itemLabel")
        items.get_by_text(label, exact=True).filter(visible=True).last.click(timeout=30_000)


def run_all(page: Page, address: str) -> Locator:
    page.goto(address)
    expect(page.get_by_text("Karush (Java) | Idle")).to_be_visible()
    menu(page, "Run", "Run All Cells")
    return page.locator(".jp-Notebook:visible")


def check_tutorial(page: Page, address: str, out: Path) -> None:
    notebook = run_all(page, address)
    outputs = notebook.locator(".jp-OutputArea-output")
    expect(outputs.get_by_text("All three reach 17.01401")).to_be_visible()
    expect(outputs.get_by_text("Optimal", exact=True)).to_be_visible()
    expect(outputs.get_by_role("cell", name="sphere")).to_be_visible()
    expect(notebook.locator(".jp-RenderedImage img")).to_have_count(3)
    expect(notebook.locator(".jp-RenderedLatex mjx-container")).to_have_count(2)
    expect(notebook.locator("mjx-merror")).to_have_count(0)
    page.screenshot(path=out / "tutorial-light.png")
    menu(page, "Settings", "Theme", "JupyterLab Dark")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.screenshot(path=out / "tutorial-dark.png")


def check_stop_button(page: Page, address: str, out: Path) -> None:
    notebook = run_all(page, address)
    expect(notebook.get_by_role("cell", name=AWKWARD_NAME, exact=True)).to_be_visible()
    expect(notebook.get_by_alt_text("Convergence by iteration")).to_be_visible()
    expect(notebook.get_by_text("Solving", exact=True)).to_have_count(1)
    expect(notebook.locator("mjx-merror")).to_have_count(0)
    page.screenshot(path=out / "solving.png")
    page.locator('[data-command="notebook:interrupt-kernel"]:visible').click()
    expect(notebook.get_by_text("Evaluation interrupted")).to_be_visible()
    last = notebook.locator(".jp-CodeCell").last
    last.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    expect(last.get_by_text("Interrupted", exact=True)).to_be_visible()
    page.screenshot(path=out / "stopped.png")


def main() -> None:
    parser = argparse.ArgumentParser(prog="karush browser-test", description=__doc__)
    parser.add_argument(
        "--out", metavar="DIR", type=Path, default=ROOT / "target" / "browser", help="for pictures"
    )
    out = parser.parse_args().out
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    if (chromium := next(found, None)) is None:
        sys.exit("karush: install Chromium (on Debian: apt install chromium)")
    expect.set_options(timeout=PATIENCE * 1000)
    with tempfile.TemporaryDirectory() as folder:
        write_notebooks(Path(folder))
        with lab(Path(folder)) as address, sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium)
            # Tall enough for every cell, since JupyterLab draws only those in view.
            for check, name, height in [
                (check_tutorial, "tutorial.ipynb", 4800),
                (check_stop_button, "long.ipynb", 1700),
            ]:
                page = browser.new_page(viewport={"width": 1400, "height": height})
                page.set_default_timeout(PATIENCE * 1000)
                try:
                    check(page, address.format(name), out)
                except BaseException:
                    page.screenshot(path=out / "failure.png")
                    raise
                page.close()
    print(f"2 passed, 0 failed\nPictures are in {out}")


if __name__ == "__main__":
    main()
