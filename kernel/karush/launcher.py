"""The karush command. What it does not know itself, it leaves to the jar."""

from __future__ import annotations

import os
import sys

from karush import layout
from karush.system import Failure, become

USAGE = """Usage: karush COMMAND

  lab [JUPYTER OPTION...]       Opens JupyterLab on the example notebooks, at the first tutorial.
      [--examples DIR]          Copies them to DIR, and opens them there. Your edits are kept.
  run NOTEBOOK... [OPTION...]   Executes notebooks, and writes them as .ipynb and .html.
  solve FILE... [OPTION...]     Solves models in files; see "karush solve --help".
  convert IN OUT.nl             Writes a model as .nl.
  STUB[.nl] -AMPL [name=value]  Answers AMPL, Pyomo and JuMP.
  cluster [--workers N]         Starts a Spark master and workers on this machine.
  install-kernel                Adds the kernel to a Jupyter in another environment."""
CLONE_USAGE = """
  test                          Runs every check and test, the notebooks included.
  javadoc                       Writes the API's Javadoc, and its jars, in target/.
  browser-test [--out DIR]      Drives JupyterLab in headless Chromium."""


def main() -> None:
    if not sys.flags.no_site:
        # The jar looks for pyspark in this Python first.
        os.environ.setdefault("KARUSH_PYTHON", sys.executable)
    try:
        dispatch(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        raise Failure(str(error)) from None


def dispatch(words: list[str]) -> None:
    # A solver's stub may have any name, "test" too.
    name = None if "-AMPL" in words else words[0] if words else "--help"
    arguments = words[1:]
    if name in ("-h", "--help"):
        print(USAGE + CLONE_USAGE if layout.IS_CLONE else USAGE)
    elif name in ("-v", "--version"):
        # Pyomo waits two seconds, too short for a build, and wants --version to begin with Ipopt.
        interface = "Ipopt 3.14.0 interface of " if name == "--version" else ""
        print(f"{interface}Karush {layout.version()}")
    elif name == "lab":
        from karush import lab

        lab.run(arguments)
    elif name == "run":
        from karush import environment

        become([environment.with_jupyter(), "-P", "-m", "karush.run_notebooks", *arguments])
    elif name == "kernel":
        from karush import kernel

        kernel.start(arguments)
    elif name in ("test", "javadoc", "browser-test"):
        _check(name, arguments)
    else:
        from karush import jar

        jar.run(_with_jjava(words) if name == "install-kernel" else words)


def _check(name: str, arguments: list[str]) -> None:
    if not layout.IS_CLONE:
        raise Failure(f"{name} needs Karush's sources. Run ./karush {name} in a clone.")
    from karush import checks

    if name == "test":
        checks.test(arguments)
    elif name == "javadoc":
        checks.javadoc()
    else:
        checks.browser_test(arguments)


def _with_jjava(words: list[str]) -> list[str]:
    """The wheel brings JJava along, so the other Jupyter need not have it."""
    if layout.IS_CLONE or any(word.startswith(("--jjava", "--ijava")) for word in words):
        return words
    from karush import kernel

    return [*words, "--jjava", str(kernel.own_jjava())]
