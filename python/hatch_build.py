"""Puts the jar and its settings into the package. Building the jar needs JDK 17 and Maven."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        if not (checkout / "pom.xml").exists():
            return  # A source distribution carries the jar already.
        jar = checkout / "job" / "target" / "transship.jar"
        sources = [*checkout.glob("*/src/main/**/*"), *checkout.glob("*/pom.xml")]
        if not jar.exists() or any(file.stat().st_mtime > jar.stat().st_mtime for file in sources):
            build = ["mvn", "-B", "-q", "-Dmaven.test.skip=true", "package"]
            subprocess.run(build, cwd=checkout, check=True)
        build_data["force_include"][str(jar)] = "transship/transship.jar"
        for name in ("jvm.options", "log4j2.properties"):
            build_data["force_include"][str(checkout / "conf" / name)] = f"transship/{name}"
