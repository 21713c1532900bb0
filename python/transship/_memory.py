"""The memory engine, in a JVM that lives inside this process."""

import os
import threading
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any

from transship import _java
from transship._engine import Engine
from transship._errors import TransshipError

_starting = threading.Lock()
# The process that started the JVM. A fork copies the JVM's memory, but none of its threads.
_owner: int | None = None


class Memory(Engine):
    def __init__(self) -> None:
        _start()
        self.host = self.java("InProcess")()

    def java(self, name: str) -> Any:
        return _class(name)

    def thrown(self, error: Exception) -> Any:
        import jpype

        return error if isinstance(error, jpype.JException) else None

    def uninterrupted(self) -> AbstractContextManager[object]:
        return nullcontext()


@cache
def _class(name: str) -> Any:
    import jpype

    return jpype.JClass(f"io.transship.python.{name}")


def _start() -> None:
    global _owner
    if _owner is None:
        with _starting:
            if _owner is None:
                _launch()
                _owner = os.getpid()
    if _owner != os.getpid():
        raise TransshipError(
            "This process was forked after Transship had been used, and Java does not survive a "
            "fork. Use threads, or multiprocessing.get_context('spawn')."
        )


def _launch() -> None:
    import jpype

    if jpype.isJVMStarted():
        jpype.addClassPath(_java.jar())
        return
    jpype.startJVM(
        "-Xrs",  # Ctrl-C and the other signals stay Python's.
        "--enable-native-access=ALL-UNNAMED",
        *_java.options(),
        jvmpath=str(_java.runtime().library),
        classpath=[str(_java.jar())],
        interrupt=True,
    )
