"""A cluster on separate hosts, which are network namespaces. One is cut off during a pass.

It needs root and iproute2. No link is made in the machine's own namespace.
"""

import os
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import pyspark
from cluster import random_graph
from harness import HOME, WORK, figure, java, publish

VERTICES, EDGES = 10_000, 5_000_000
SPARK = Path(pyspark.__file__).parent
DEPLOY = "org.apache.spark.deploy"
JAR = HOME / "job/target/transship.jar"
# A cut link gives no error, so only these timeouts end the wait for it.
SETTINGS = {
    "spark.executor.memory": "1g",
    "spark.ui.enabled": "false",
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.cores.max": 2,
    "spark.network.timeout": "30s",
    "spark.network.timeoutInterval": "5s",
    "spark.executor.heartbeatInterval": "3s",
    "spark.shuffle.io.maxRetries": 0,
}


def ip(*words: object) -> None:
    subprocess.run(["ip", *map(str, words)], check=True)


@dataclass(frozen=True)
class Process:
    """A program on one of the hosts, with its output in a file."""

    handle: subprocess.Popen[bytes]
    log: Path

    def find(self, pattern: str) -> list[str]:
        return re.findall(pattern, self.log.read_text())

    def wait_for(self, pattern: str) -> None:
        deadline = time.monotonic() + 300
        while not self.find(pattern):
            if self.handle.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Never saw {pattern} in:\n{self.log.read_text()[-3000:]}")
            time.sleep(0.05)

    def host_bytes(self) -> int:
        """All that its host has sent and received."""
        table = Path(f"/proc/{self.handle.pid}/net/dev").read_text()
        counts = table.split("eth0:")[1].split()
        return int(counts[0]) + int(counts[8])


@dataclass(frozen=True)
class Host:
    number: int

    @property
    def name(self) -> str:
        return f"transship-{os.getpid()}-{self.number}"

    @property
    def address(self) -> str:
        return f"10.77.0.{self.number}"

    @contextmanager
    def running(self, *command: object) -> Iterator[Process]:
        """On a worker, empty folders hide the input and the jar, so both must come by network."""
        hidden = [] if self == MAIN else [WORK / "random", JAR.parent]
        script = "".join(f"mount -t tmpfs none '{folder}' && " for folder in hidden) + 'exec "$@"'
        log = WORK / f"{self.number}-{time.monotonic_ns()}.log"
        env = {
            "SPARK_HOME": str(SPARK),
            "SPARK_LOCAL_IP": self.address,
            "SPARK_LOCAL_DIRS": str(WORK / f"scratch{self.number}"),
            "JAVA_TOOL_OPTIONS": f"-Djdk.net.hosts.file={WORK / 'hosts'}",
        }
        with log.open("wb") as output:
            handle = subprocess.Popen(
                ["ip", "netns", "exec", self.name, "sh", "-c", script, "sh", *map(str, command)],
                stdout=output,
                stderr=subprocess.STDOUT,
                env=os.environ | env,
                start_new_session=True,
            )
        try:
            yield Process(handle, log)
        finally:
            if handle.poll() is None:
                os.killpg(handle.pid, 9)
            handle.wait()


MAIN, *WORKERS = (Host(number) for number in (1, 2, 3))
MASTER, HDFS = f"spark://{MAIN.address}:7077", f"hdfs://{MAIN.address}:8020"


def connect(stack: ExitStack) -> None:
    """Joins the workers to a bridge on the main host."""
    names = [f"127.0.0.1 localhost {os.uname().nodename}"]
    for host in (MAIN, *WORKERS):
        ip("netns", "add", host.name)
        stack.callback(ip, "netns", "delete", host.name)
        names.append(f"{host.address} {host.address}")
        if host == MAIN:
            ip("-n", MAIN.name, "link", "add", "eth0", "type", "bridge")
        else:
            port, peer = f"port{host.number}", ["peer", "name", "eth0", "netns", host.name]
            ip("-n", MAIN.name, "link", "add", port, "type", "veth", *peer)
            ip("-n", MAIN.name, "link", "set", port, "master", "eth0", "up")
        ip("-n", host.name, "address", "add", f"{host.address}/24", "dev", "eth0")
        for link in ("lo", "eth0"):
            ip("-n", host.name, "link", "set", link, "up")
    (WORK / "hosts").write_text("\n".join(names) + "\n")


def start_cluster(stack: ExitStack) -> list[Process]:
    """Returns the workers."""
    daemon = SPARK / "bin/spark-class"
    hdfs = java("HdfsServer", MAIN.address, WORK / "hdfs", WORK / "random", heap="1g")
    storage = stack.enter_context(MAIN.running(*hdfs))
    master = [daemon, f"{DEPLOY}.master.Master", "--host", MAIN.address]
    stack.enter_context(MAIN.running(*master)).wait_for("ALIVE")
    workers = []
    for host in WORKERS:
        worker = [daemon, f"{DEPLOY}.worker.Worker", "--host", host.address, "--cores", 1]
        worker += ["--memory", "1g", "--work-dir", WORK / f"worker{host.number}", MASTER]
        workers.append(stack.enter_context(host.running(*worker)))
    for process in workers:
        process.wait_for("Successfully registered")
    storage.wait_for("HDFS is ready")
    return workers


def flow(name: str) -> list[object]:
    command: list[object] = [SPARK / "bin/spark-submit", "--master", MASTER]
    command += [word for item in SETTINGS.items() for word in ("--conf", "{}={}".format(*item))]
    command += [JAR, "flow", "--edges", f"{HDFS}/input/edges", "--epsilon", 0]
    # With little room on the driver it takes several pricing passes, and one can be cut.
    command += ["--driver-edges", 4 * VERTICES]
    return [*command, "--supplies", f"{HDFS}/input/supplies", "--output", f"{HDFS}/{name}"]


def bounds(driver: Process) -> list[str]:
    """The upper and lower bound after each iteration of a job that has ended well."""
    if driver.handle.wait(900) != 0:
        raise RuntimeError(driver.log.read_text()[-3000:])
    return driver.find(r"upper \S+ +lower \S+")


def undisturbed(workers: list[Process]) -> tuple[list[str], float, float]:
    """The bounds, the bytes on the workers' links in all, and the most in a pass that prices."""
    before = sum(worker.host_bytes() for worker in workers)
    after_pass: dict[int, int] = {}
    with MAIN.running(*flow("whole")) as driver:
        while driver.handle.poll() is None:
            moved = sum(worker.host_bytes() for worker in workers) - before
            for number in driver.find(r"iteration +\d+ +pass +(\d+)")[-1:]:
                after_pass.setdefault(int(number), moved)
            time.sleep(0.02)
        steps = pairwise(sorted(after_pass.items()))
        return bounds(driver), moved, max((b - a) / (q - p) for (p, a), (q, b) in steps)


def with_a_cut(worker: Process) -> list[str]:
    """Cuts the last worker off once the potentials of a pass have begun to reach it."""
    with MAIN.running(*flow("cut")) as driver:
        driver.wait_for("iteration +1 ")
        earlier = worker.host_bytes()
        while driver.handle.poll() is None and worker.host_bytes() - earlier < 2 * VERTICES:
            earlier = worker.host_bytes()
            time.sleep(0.01)
        ip("-n", MAIN.name, "link", "set", f"port{WORKERS[-1].number}", "down")
        found = bounds(driver)
        if not driver.find("Lost executor"):
            raise RuntimeError(f"The cut went unnoticed:\n{driver.log.read_text()[-3000:]}")
        return found


def hosts() -> None:
    random_graph(VERTICES, EDGES)
    with ExitStack() as stack:
        connect(stack)
        workers = start_cluster(stack)
        whole, in_all, in_a_pass = undisturbed(workers)
        if with_a_cut(workers[-1]) != whole:
            raise RuntimeError("The cut changed the bounds")
    header = ["n", "m", "MB moved by the job", "MB moved by a pricing pass", "Bounds after the cut"]
    sizes = [figure(count / (1 << 20)) for count in (in_all, in_a_pass)]
    publish("cluster.md", "hosts", header, [[f"{VERTICES:,}", f"{EDGES:,}", *sizes, "The same"]])
