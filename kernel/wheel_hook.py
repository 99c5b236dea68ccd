"""Builds the jar, as the launcher would, and puts it into the wheel."""

import os
import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, os.path.dirname(__file__))
        from karush import build, layout

        build.refresh_jar()
        # An editable install runs from the clone, and builds again whenever that changes.
        if version != "editable":
            build_data["force_include"][layout.JAR] = "karush/data/karush.jar"
