"""Where things lie, in a clone and in an installed wheel."""

import os

PACKAGE = os.path.dirname(os.path.abspath(__file__))
_DATA = os.path.join(PACKAGE, "data")
IS_CLONE = not os.path.isdir(_DATA)
# Either holds pom.xml, docs and notebooks.
ROOT = os.path.dirname(os.path.dirname(PACKAGE)) if IS_CLONE else _DATA
TARGET = os.path.join(ROOT, "target")
JAR = os.path.join(TARGET if IS_CLONE else ROOT, "karush.jar")


def version() -> str:
    with open(os.path.join(ROOT, "pom.xml"), encoding="utf-8") as pom:
        return pom.read().partition("\n  <version>")[2].partition("<")[0]
