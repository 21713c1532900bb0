import json
import os
import shutil
import subprocess

import pytest


@pytest.mark.full
def test_the_example_dag_solves_verifies_and_reports(home, tmp_path):
    made = subprocess.run(
        [home / "bin/python-env", "airflow"], stdout=subprocess.PIPE, text=True, check=True
    )
    day = "2026-01-05"
    (tmp_path / "stock").mkdir()
    shutil.copy(home / "examples/roads.csv", tmp_path)
    shutil.copy(home / "examples/stock.csv", tmp_path / "stock" / f"{day}.csv")
    env = os.environ | {
        "PATH": f"{made.stdout.strip()}/bin:{home}/.venv/dev/bin:{os.environ['PATH']}",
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
