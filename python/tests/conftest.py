import os
import subprocess
import sys
from pathlib import Path

import pytest

os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable, MPLBACKEND="Agg")


@pytest.fixture(scope="session")
def home():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def new_process(home, tmp_path):
    """Runs a Python program, which must succeed, and returns its output and its errors."""

    def run(program, **variables):
        env = os.environ | {"PYTHONPATH": str(home / "python")} | variables
        command = [sys.executable, "-c", program]
        done = subprocess.run(
            command, env=env, cwd=tmp_path, capture_output=True, text=True, timeout=300
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout, done.stderr

    return run


@pytest.fixture(scope="session")
def spark(home):
    """A session with GraphFrames but without our jar, as a notebook server would provide."""
    from pyspark.sql import SparkSession

    classpath = (home / "bench/target/bench.classpath").read_text().split(":")
    graphframes = ":".join(
        jar for jar in classpath if "graphframes" in jar or "spark-graphx" in jar
    )
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.extraClassPath", graphframes)
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "2")
        .getOrCreate()
    )
    yield session
    session.stop()
