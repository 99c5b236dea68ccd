"""Drives JupyterLab in headless Chromium, as a user would: cells, sliders, help and Stop."""

import argparse
import math
import os
import re
import secrets
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import nbformat
from playwright.sync_api import Error, Locator, Page, expect, sync_playwright

from karush.run_notebooks import KERNEL
from test_kernel import LONG_MODEL, LONG_SOLVE, PATIENCE

ROOT = Path(__file__).resolve().parents[1]
TUTORIAL = ROOT / "notebooks" / "tutorials" / "01-first-solve.ipynb"
AWKWARD_NAME = r"<b>$x_1$</b> 100% \frac{ & #"

CAN = """\
var m = new Model("can");
var volume = m.parameter("volume", 330);
var shelf = m.parameter("shelf", 7);
var radius = m.variable("radius").between(1, 6).startAt(5);
var height = m.variable("height").between(1, 20).startAt(5);
m.minimize("area", radius.times(radius.plus(height)).times(2 * Math.PI));
m.subjectTo("holds", radius.squared().times(height).times(Math.PI).atLeast(volume));
m.subjectTo("fits", height.atMost(shelf));"""
NOTEBOOKS = {
    "explore": [
        CAN,
        'var e = explore(m).withRange("volume", 100, 600).withRange("shelf", 2, 12);\ne',
        '"The model has " + volume.value() + ", the sliders " + e.solution().status()',
    ],
    "replay": [
        CAN,
        "var s = solve(m, new Barrier().withMu(30));\ns.replay()",
        'compare(m, "pslp", "sqp").replay()',
    ],
    "cells": [CAN, 'm.subjectTo("slim", radius.atMost(5));\n"Rows: " + m.constraintCount()', ""],
}
# Nothing here needs the network, and on a closed one these would only wait for it.
CHROMIUM_OPTIONS = ["--disable-background-networking", "--disable-component-update"]
# Milliseconds from a key press until the numbers, and then the chart, have changed.
TIME_A_MOVE = """([handle, key]) => {
  const changed = selector => new Promise(resolve => new MutationObserver(
    (_, observer) => { observer.disconnect(); resolve(performance.now() - began); }
  ).observe(document.querySelector(selector), {childList: true, subtree: true}));
  const times = [changed('.karush-words'), changed('.karush-words + *')];
  const began = performance.now();
  handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  return Promise.race([Promise.all(times), new Promise((_, no) => setTimeout(no, 120000))]);
}"""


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
    for stem, texts in (NOTEBOOKS | {"long": sources}).items():
        cells = [nbformat.v4.new_code_cell(text) for text in texts]
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
        nbformat.write(notebook, folder / f"{stem}.ipynb")


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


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
    log = folder / ".server.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stderr=errors
        ) as server,
    ):
        try:
            deadline = time.monotonic() + 3 * PATIENCE
            while not is_listening(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    sys.exit(f"karush: JupyterLab did not start\n{log.read_text()}")
                time.sleep(0.5)
            yield f"http://127.0.0.1:{port}/doc/tree/{{}}?token={token}"
        finally:
            server.terminate()


def menu(page: Page, *labels: str) -> None:
    for label in labels:
        items = page.locator(".lm-MenuBar-itemLabel, .lm-Menu-itemLabel")
        items.get_by_text(label, exact=True).filter(visible=True).last.click()


def photograph(page: Page, part: Locator, out: Path, name: str) -> None:
    """In both themes, ending in the light one."""
    for theme in ["Dark", "Light"]:
        menu(page, "Settings", "Theme", f"JupyterLab {theme}")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        part.screenshot(path=out / f"{name}-{theme.lower()}.png")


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
    photograph(page, notebook, out, "tutorial")


def least_area(volume: float, shelf: float) -> float:
    """The best can is as tall as it is wide, if the shelf lets it be."""
    height = min(shelf, (4 * volume / math.pi) ** (1 / 3))
    radius = math.sqrt(volume / (math.pi * height))
    return 2 * math.pi * radius * (radius + height)


def drag(page: Page, row: Locator, share: float) -> float:
    """Drags a row's slider to a share of its length, and gives the value that it then shows."""
    track = row.locator(".noUi-base").bounding_box()
    assert track is not None
    readout = row.locator(".widget-readout")
    before = readout.inner_text()
    row.locator(".noUi-handle").hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"], steps=12)
    page.mouse.up()
    expect(readout).not_to_have_text(before)
    return float(readout.inner_text())


def expect_area(words: Locator, volume: float, shelf: float) -> None:
    expect(words).to_contain_text(f"volume = {volume:g} and shelf = {shelf:g}")
    shown = re.search(r"area = ([\d.]+)", words.inner_text())
    assert shown, words.inner_text()
    assert math.isclose(float(shown[1]), least_area(volume, shelf), rel_tol=1e-6), shown[0]


def print_latency(page: Page, row: Locator) -> None:
    handle = row.locator(".noUi-handle").element_handle()
    moves = []
    for _ in range(9):
        page.wait_for_timeout(300)
        moves.append(page.evaluate(TIME_A_MOVE, [handle, "ArrowRight"]))
    for what, times in zip(["numbers", "chart"], zip(*moves, strict=True), strict=True):
        print(
            f"A slider's move shows its {what} after {statistics.median(times):.0f} ms "
            f"(median of {len(times)}; first {times[0]:.0f}, slowest {max(times):.0f})"
        )


def check_explore(page: Page, address: str, out: Path) -> None:
    notebook = run_all(page, address)
    words = notebook.locator(".karush-words")
    volume_row, shelf_row = (notebook.locator(".karush-row").nth(k) for k in range(2))
    expect_area(words, 330, 7)
    expect(notebook.get_by_text("The model has 330.0, the sliders OPTIMAL")).to_be_visible()
    expect(notebook.locator(".karush-still")).to_be_hidden()
    print_latency(page, volume_row)
    volume = drag(page, volume_row, 0.8)
    expect_area(words, volume, 7)
    photograph(page, notebook.locator(".jp-CodeCell").nth(1), out, "explore")
    drag(page, shelf_row, 0.05)
    expect(words).to_contain_text("These cannot all hold")
    page.screenshot(path=out / "explore-conflict.png")
    notebook.locator(".jp-CodeCell").last.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    expect(notebook.get_by_text("The model has 330.0, the sliders INFEASIBLE")).to_be_visible()
    reload_with_kernel(page, words)
    expect_area(words, volume, drag(page, shelf_row, 0.9))
    menu(page, "Kernel", "Shut Down Kernel")
    expect(page.get_by_text("No Kernel").first).to_be_visible()
    save_and_reload(page)
    expect(notebook.locator(".karush-still img")).to_be_visible()
    expect(notebook.locator(".karush-still")).to_contain_text("area = ")
    page.screenshot(path=out / "explore-saved.png")


def save_and_reload(page: Page) -> None:
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "/api/contents/" in response.url
    ):
        page.keyboard.press("Control+s")
    page.reload()


def reload_with_kernel(page: Page, widget: Locator) -> None:
    """JupyterLab waits four seconds for the widgets' states, which a busy machine may miss."""
    save_and_reload(page)
    for _ in range(4):
        with suppress(AssertionError):
            expect(widget).to_be_visible(timeout=30_000)
            return
        page.reload()
    expect(widget).to_be_visible()


def check_replay(page: Page, address: str, out: Path) -> None:
    notebook = run_all(page, address)
    single, both = (notebook.locator(".karush-panel").nth(k) for k in range(2))
    expect(both).to_contain_text("Step 0 of")
    expect(single).to_contain_text("At the start")
    start = single.locator("img").get_attribute("src")
    assert start is not None
    for button, step in [("Next", 1), ("Next", 2), ("Back", 1)]:
        single.get_by_role("button", name=button).click()
        expect(single).to_contain_text(f"Step {step} of")
    expect(single).to_contain_text("Minimized the barrier function for μ = 30,")
    expect(single.locator("img")).not_to_have_attribute("src", start)
    step = int(drag(page, both.locator(".karush-row"), 0.4))
    expect(both).to_contain_text(f"Step {step} of")
    photograph(page, notebook, out, "replay")
    single.locator(".widget-play button").first.click()
    expect(single).to_contain_text("The run ends")


def check_cells(page: Page, address: str, out: Path) -> None:
    notebook = run_all(page, address)
    constraint, blank = (notebook.locator(".jp-CodeCell").nth(k) for k in (1, 2))
    expect(constraint.locator(".jp-OutputArea")).to_contain_text("Rows: 3")
    constraint.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    expect(constraint.locator(".jp-InputPrompt")).to_have_text("[3]:")
    expect(constraint.locator(".jp-OutputArea")).to_contain_text("Rows: 3")
    blank.locator(".cm-content").click()
    page.keyboard.type("solve(")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("chooses a method to suit the model")
    page.screenshot(path=out / "help.png")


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


# By notebook, with a window tall enough for every cell, since JupyterLab draws only those in view.
CHECKS: dict[str, tuple[Callable[[Page, str, Path], None], int]] = {
    "explore": (check_explore, 1200),
    "replay": (check_replay, 1800),
    "cells": (check_cells, 1000),
    "tutorial": (check_tutorial, 4800),
    "long": (check_stop_button, 1700),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="karush browser-test", description=__doc__)
    parser.add_argument(
        "--out", metavar="DIR", type=Path, default=ROOT / "target" / "browser", help="for pictures"
    )
    parser.add_argument("--only", action="append", choices=CHECKS, help="run just this check")
    arguments = parser.parse_args()
    out, names = arguments.out, arguments.only or list(CHECKS)
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    if (chromium := next(found, None)) is None:
        sys.exit("karush: install Chromium (on Debian: apt install chromium)")
    failed = 0
    expect.set_options(timeout=PATIENCE * 1000)
    with tempfile.TemporaryDirectory() as folder:
        write_notebooks(Path(folder))
        with lab(Path(folder)) as address, sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)
            for name in names:
                check, height = CHECKS[name]
                page = browser.new_page(viewport={"width": 1400, "height": height})
                page.set_default_timeout(PATIENCE * 1000)
                try:
                    check(page, address.format(f"{name}.ipynb"), out)
                except (AssertionError, Error):
                    failed += 1
                    print(f"{name} failed\n{traceback.format_exc()}", file=sys.stderr, flush=True)
                    page.screenshot(path=out / f"{name}-failure.png")
                page.close()
    print(f"Pictures are in {out}\n{len(names) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
