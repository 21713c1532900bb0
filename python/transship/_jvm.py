"""The SparkSession, the jar inside it, and running a job there."""

import os
import re
import sys
import warnings
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

from transship._errors import InfeasibleError, InputError, TransshipError

_FAILURES = {"input": InputError, "infeasible": InfeasibleError, "failure": TransshipError}

# One class loader for each Spark application that was started without the jar.
_loaders: dict[str, Any] = {}


def jar() -> Path:
    """The jar in the installed package, or in a checkout the one that bin/transship builds."""
    here = Path(__file__).resolve().parent
    for path in (here / "transship.jar", here.parent.parent / "job/target/transship.jar"):
        if path.exists():
            return path
    raise TransshipError("The jar is missing. Install the package, or run bin/transship once.")


def default_session() -> SparkSession:
    """The active session, or a new one; on all local cores unless Spark is set up otherwise."""
    active = SparkSession.getActiveSession()
    if active is not None:
        return active
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    builder = SparkSession.builder.appName("Transship").config("spark.log.level", "ERROR")
    return builder.config("spark.ui.showConsoleProgress", "false").getOrCreate()


class Jvm:
    """Our classes in a session's JVM. The jar is added to a session that lacks it."""

    def __init__(self, spark: SparkSession) -> None:
        if ".connect." in type(spark).__module__:
            raise InputError(
                "Transship needs a SparkContext, and a Spark Connect session has none. "
                "Use a classic session, or spark-submit."
            )
        context: Any = spark.sparkContext
        self.spark = spark
        self._gateway = context._gateway
        self._java = context._jvm.java
        thread = self._java.lang.Thread.currentThread()
        if context.applicationId not in _loaders:
            loader = thread.getContextClassLoader()
            if loader.getResource("io/transship/Transship.class") is None:
                context._jsc.addJar(jar().as_uri())
                urls = self.array(self._java.net.URL, [self._java.net.URL(jar().as_uri())])
                loader = self._java.net.URLClassLoader(urls, loader)
            _loaders[context.applicationId] = loader
        thread.setContextClassLoader(_loaders[context.applicationId])
        self.classes = context._jvm.io.transship

    def array(self, element: Any, values: list[Any]) -> Any:
        array = self._gateway.new_array(element, len(values))
        for position, value in enumerate(values):
            array[position] = value
        return array

    def ids(self, values: list[Any]) -> Any:
        """Ids for Java's varargs. The text 7 names the same vertex as the number."""
        return self.array(self._java.lang.Object, [str(value) for value in values])

    def strings(self, values: list[Any]) -> Any:
        return self.array(self._java.lang.String, [str(value) for value in values])

    def seconds(self, amount: float) -> Any:
        return self._java.time.Duration.ofMillis(round(1000 * amount))

    def choice(self, kind: str, value: str) -> Any:
        """The constant of a Java enum, by the name that the command line gives it."""
        constants = getattr(self.classes.api, kind).values()
        choices = {constant.name().lower(): constant for constant in constants}
        if value not in choices:
            raise InputError(f"{kind.lower()} must be one of {', '.join(choices)}, not {value!r}.")
        return choices[value]

    def run(self, job: Any, progress: bool) -> Any:
        """Runs a job to its Java result. Interrupting Python stops the job too."""
        running = self.classes.python.BackgroundJob(job)
        try:
            while True:
                kind, _, text = (running.nextEvent() or "").partition(":")
                if kind == "done":
                    return running.result()
                if kind in _FAILURES:
                    raise _FAILURES[kind](_in_python_terms(text))
                if kind == "warning":
                    warnings.warn(_in_python_terms(text), stacklevel=4)
                elif kind == "iteration" and progress:
                    print(text, file=sys.stderr)
        except BaseException:
            running.cancel()
            raise


def _in_python_terms(message: str) -> str:
    """Messages name settings by their flags, and here those are keyword arguments."""
    message = re.sub(r"--(unbalanced|method|metric) (\w+)(?<!must)", r"\1='\2'", message)
    message = re.sub(r"--(un)?directed", lambda flag: f"directed={not flag[1]}", message)
    return re.sub(
        r"(?<=\s)--([a-z-]+)|^--([a-z-]+)", lambda flag: flag[0][2:].replace("-", "_"), message
    )
