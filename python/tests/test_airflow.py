import json
import os
import shutil
import subprocess
import sys

import pytest

ICEBERG = "org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.9.2"
COST_BY_DAY = """
from pyspark.sql import SparkSession
query = "SELECT day, sum(flow * weight) FROM lake.plans.flows GROUP BY day"
print(dict(SparkSession.builder.master("local").getOrCreate().sql(query).collect()))
"""


def spark_defaults(home, folder):
    """A folder of Spark settings that has the Iceberg catalog `lake`."""
    copy = ["mvn", "-B", "-q", "-N", "dependency:copy", f"-Dartifact={ICEBERG}"]
    subprocess.run([*copy, f"-DoutputDirectory={folder}"], cwd=home, check=True)
    (folder / "spark-defaults.conf").write_text(
        f"spark.jars {next(folder.glob('iceberg*.jar'))}\n"
        "spark.sql.catalog.lake org.apache.iceberg.spark.SparkCatalog\n"
        "spark.sql.catalog.lake.type hadoop\n"
        f"spark.sql.catalog.lake.warehouse {folder}/lake\n"
    )
    return str(folder)


@pytest.mark.full
def test_the_example_dag_solves_publishes_verifies_and_reports(home, tmp_path):
    made = subprocess.run(
        [home / "bin/python-env", "airflow"], stdout=subprocess.PIPE, text=True, check=True
    )
    day = "2026-01-05"
    (tmp_path / "stock").mkdir()
    shutil.copy(home / "examples/roads.csv", tmp_path)
    shutil.copy(home / "examples/stock.csv", tmp_path / "stock" / f"{day}.csv")
    env = os.environ | {
        "PATH": f"{made.stdout.strip()}/bin:{home}/.venv/dev/bin:{os.environ['PATH']}",
        "SPARK_CONF_DIR": spark_defaults(home, tmp_path / "spark"),
        "AIRFLOW_HOME": str(tmp_path / "airflow"),
        "AIRFLOW__CORE__DAGS_FOLDER": str(home / "conf/airflow"),
        "AIRFLOW__CORE__LOAD_EXAMPLES": "false",
        "AIRFLOW_CONN_SPARK_DEFAULT": json.dumps({"conn_type": "spark", "host": "local[2]"}),
        "AIRFLOW_VAR_TRANSSHIP_JAR": str(home / "job/target/transship.jar"),
        "AIRFLOW_VAR_TRANSSHIP_DATA": str(tmp_path),
    }
    for command in [["db", "migrate"], ["dags", "test", "rebalance_stock", day]]:
        done = subprocess.run(["airflow", *command], env=env, capture_output=True, text=True)
        assert done.returncode == 0, (done.stdout + done.stderr)[-5000:]

    plan = tmp_path / "plans" / day
    assert json.loads((plan / "summary.json").read_text())["cost"] == 33400
    assert (plan / "report.html").exists()
    table = subprocess.check_output([sys.executable, "-c", COST_BY_DAY], env=env, text=True)
    assert table.strip().endswith(str({day: 33400.0}))
