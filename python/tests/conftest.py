import os
import subprocess
import sys
from pathlib import Path

import pytest

ICEBERG = "org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.9.2"

os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable, MPLBACKEND="Agg")


@pytest.fixture(scope="session")
def home():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def new_process(home, tmp_path):
    """Runs a Python program, which must succeed, and returns its output and its errors."""

    def run(program, python=sys.executable, **variables):
        env = os.environ | {"PYTHONPATH": str(home / "python")} | variables
        command = [python, "-c", program]
        done = subprocess.run(
            command, env=env, cwd=tmp_path, capture_output=True, text=True, timeout=300
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout, done.stderr

    return run


@pytest.fixture
def iceberg_settings(home, tmp_path):
    """A folder of Spark settings that has the Iceberg catalog `lake`."""
    folder = tmp_path / "spark"
    copy = ["mvn", "-B", "-q", "-N", "dependency:copy", f"-Dartifact={ICEBERG}"]
    subprocess.run([*copy, f"-DoutputDirectory={folder}"], cwd=home, check=True)
    (folder / "spark-defaults.conf").write_text(
        f"spark.jars {next(folder.glob('iceberg*.jar'))}\n"
        "spark.sql.catalog.lake org.apache.iceberg.spark.SparkCatalog\n"
        "spark.sql.catalog.lake.type hadoop\n"
        f"spark.sql.catalog.lake.warehouse {folder}/lake\n"
    )
    return str(folder)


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
