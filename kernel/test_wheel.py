"""Builds the wheel from a copy of the clone, deletes the copy, and uses the wheel as a user would.

It takes minutes, so it is a step of its own in .ci/run. It needs only Python's own library.
"""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import unittest
import urllib.request
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
NOT_SOURCES = shutil.ignore_patterns(".git", ".venv", "target", "dist", "*_cache", "__pycache__")
PATIENCE = 300
CELLS = [
    "%%model m\nvar μ ≥ 3;\nminimize cost: μ^2;",
    'var s = solve(m);\ns.status() + " " + Math.round(s.objective())',
    'Table.read().csv("städte.csv").sortDescendingOn("n").getString(0, "Stadt")',
    "s.plotConvergence()",
]


class WheelTest(unittest.TestCase):
    home: Path
    programs: Path
    environment: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        cls.home = Path(cls.enterClassContext(tempfile.TemporaryDirectory())).resolve() / "a user"
        clone = shutil.copytree(ROOT, cls.home / "clone", ignore=NOT_SOURCES)
        subprocess.run([sys.executable, "-m", "venv", cls.home / "env"], check=True)
        cls.programs = cls.home / "env" / "bin"
        pip: list[str | Path] = [cls.programs / "python", "-m", "pip", "--quiet"]
        subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", cls.home, clone], check=True)
        shutil.rmtree(clone)
        (wheel,) = cls.home.glob("karush-*-py3-none-any.whl")
        pins = ROOT / "kernel" / "requirements.txt"
        subprocess.run([*pip, "install", "--constraint", pins, wheel], check=True)
        # No shell and no Maven, and the environment is not activated.
        tools = cls.home / "tools"
        tools.mkdir()
        java = shutil.which("java", path=os.path.join(os.environ.get("JAVA_HOME", ""), "bin"))
        (tools / "java").symlink_to(java or shutil.which("java") or "")
        cls.environment = {"HOME": str(cls.home), "PATH": str(tools), "LANG": "C.UTF-8"}
        (cls.home / "städte.csv").write_text("Stadt,n\nKöln,1\nMünchen,2\n", encoding="utf-8")
        (cls.home / "least.mod").write_text("var x >= 3; minimize f: x^2;")

    def call(self, program: str, *arguments: str, code: int = 0, **variables: str) -> str:
        done = subprocess.run(
            [self.programs / program, *arguments],
            cwd=self.home,
            env=self.environment | variables,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
        )
        self.assertEqual(done.returncode, code, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def outputs(self, cells: list[str], **variables: str) -> list[Any]:
        """The last output of each cell, run by the environment's own Jupyter."""
        blank: dict[str, Any] = {"metadata": {}, "outputs": [], "execution_count": None}
        notebook = {
            "cells": [{"cell_type": "code", "source": cell, **blank} for cell in cells],
            "metadata": {"kernelspec": {"name": "karush", "display_name": "Karush"}},
            "nbformat": 4,
            "nbformat_minor": 4,
        }
        file = self.home / "cells.ipynb"
        file.write_text(json.dumps(notebook))
        options = ["--inplace", "--allow-errors", f"--startup_timeout={PATIENCE}"]
        self.call("jupyter-execute", *options, str(file), code=0, **variables)
        return [cell["outputs"][-1] for cell in json.loads(file.read_bytes())["cells"]]

    def test_the_kernel_solves_with_no_further_step(self) -> None:
        cache = self.home / "new cache"
        _, solved, table, chart = self.outputs(CELLS, XDG_CACHE_HOME=str(cache))
        self.assertEqual(solved["data"]["text/plain"], ["OPTIMAL 9"])
        self.assertEqual(table["data"]["text/plain"], ["München"])
        self.assertIn("image/png", chart["data"])
        deadline = time.monotonic() + PATIENCE
        while not any(cache.rglob("classes.jsa")):
            self.assertLess(time.monotonic(), deadline, "the first start left no class archive")
            time.sleep(0.5)

    def test_without_a_jdk_the_cell_and_the_command_say_how_to_get_one(self) -> None:
        (error,) = self.outputs(["1 + 1"], JAVA_HOME=str(self.home))
        self.assertIn("Install a JDK", "\n".join(error["traceback"]))
        said = self.call("karush", "solve", "least.mod", code=1, JAVA_HOME=str(self.home))
        self.assertIn("Install a JDK", said)

    def test_the_command_line_solves_from_a_class_archive(self) -> None:
        self.assertIn("optimal", self.call("karush", "solve", "least.mod"))
        self.call("karush", "convert", "least.mod", "least.nl")
        version = self.call("karush", "-v").strip()
        said = self.call("karush", "least", "-AMPL", KARUSH_JAVA_OPTS="-Xlog:class+load")
        self.assertIn(f"{version}: optimal", said)
        self.assertTrue("source: shared objects file (top)" in said, "our archive was not used")
        self.assertIn("in a clone", self.call("karush", "test", code=1))

    def test_the_command_line_needs_no_cache(self) -> None:
        no_folder = str(self.home / "least.mod")
        self.assertIn(
            "optimal", self.call("karush", "solve", "least.mod", XDG_CACHE_HOME=no_folder)
        )

    def test_another_jupyter_can_be_given_the_kernel(self) -> None:
        self.call("karush", "install-kernel", "--prefix", "other")
        self.assertTrue((self.home / "other/share/jupyter/kernels/karush/jjava.jar").is_file())

    def test_lab_serves_copies_that_run_and_keeps_edits(self) -> None:
        tutorial = "notebooks/tutorials/01-first-solve.ipynb"
        self.assertIn("solve(", self.served(tutorial))
        self.assertIn("ok in", self.call("karush", "run", f"karush-examples/{tutorial}"))
        self.assertTrue((self.home / "karush-output/01-first-solve.html").is_file())
        (self.home / "karush-examples" / tutorial).write_text("my edit")
        self.assertEqual(self.served(tutorial), "my edit")

    def served(self, path: str) -> str:
        """Starts karush lab, and asks it for a file."""
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        token = secrets.token_hex()
        options = ["--no-browser", f"--port={port}", "--port-retries=0", "--log-level=ERROR"]
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with subprocess.Popen(
            [self.programs / "karush", "lab", *options],
            env=self.environment | {"JUPYTER_TOKEN": token},
            stdin=subprocess.DEVNULL,
        ) as server:
            try:
                deadline = time.monotonic() + PATIENCE
                while True:
                    try:
                        address = f"http://127.0.0.1:{port}/files/{path}?token={token}"
                        with direct.open(address) as answer:
                            return str(answer.read().decode())
                    except OSError:
                        if server.poll() is not None or time.monotonic() > deadline:
                            raise
                        time.sleep(0.5)
            finally:
                server.terminate()


if __name__ == "__main__":
    unittest.main()
