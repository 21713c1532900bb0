"""The package and the Maven artifacts, installed and used outside the checkout."""

import json
import os
import re
import subprocess
import sys
import zipfile

import pytest

import transship

PROGRAM = """
import pandas as pd, transship
edges = pd.DataFrame({"src": [1, 2], "dst": [2, 3], "weight": [4, 5]})
print(transship.__file__, transship.flow(edges, {1: 1, 3: -1}).cost)
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_installs(requirement, home, folder):
    """The package solves and its command runs, with Java and on a machine that has none."""
    site = folder / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, requirement)
    with_java = os.environ | {"PYTHONPATH": str(site)}
    without = {"PYTHONPATH": str(site), "PATH": str(folder)}
    inputs = ["--edges", home / "examples/roads.csv", "--supplies", home / "examples/stock.csv"]

    for engine, env in (("spark", with_java), ("memory", without)):
        printed = run(sys.executable, "-c", PROGRAM, cwd=folder, env=env)
        run(site / "bin/transship", "flow", *inputs, "--output", engine, cwd=folder, env=env)
        summary = json.loads((folder / engine / "summary.json").read_text())

        assert printed.split() == [str(site / "transship/__init__.py"), "9.0"]
        assert (summary["engine"], summary["cost"]) == (engine, 33400)
    run(site / "bin/transship", "verify", *inputs, "--result", "memory", cwd=folder, env=with_java)


def test_the_command_is_the_jars_own_and_has_the_packages_version(home):
    printed = run(sys.executable, "-m", "transship", "--version", cwd=home / "python")

    assert transship.__version__ in printed.split()


def test_no_task_in_the_jar_captures_a_relocated_class(home):
    """A serializable lambda keeps such a class's old name in a string, and then cannot be read."""
    with zipfile.ZipFile(home / "job/target/transship.jar") as jar:
        ours = [
            name for name in jar.namelist() if re.fullmatch(r"io/transship/(?!shaded).*class", name)
        ]

        assert ours
        assert [name for name in ours if b"Lit/unimi/" in jar.read(name)] == []


@pytest.mark.full
def test_a_wheel_carries_the_jar(home, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, home / "python")
    assert_installs(next(tmp_path.glob("*.whl")), home, tmp_path)


@pytest.mark.full
def test_a_git_url_builds_the_jar(home, tmp_path):
    assert_installs(f"git+{home.as_uri()}#subdirectory=python", home, tmp_path)


@pytest.mark.full
def test_the_maven_artifacts_serve_another_project(home, tmp_path):
    run("git", "clone", "--quiet", home, tmp_path / "clone")
    run("mvn", "-B", "-q", "-Dmaven.test.skip=true", "install", cwd=tmp_path / "clone")
    project = tmp_path / "clone/examples/java"
    run("mvn", "-B", "-q", "package", cwd=project)
    classpath = "target/classes:" + (project / "target/classpath").read_text()
    printed = run(
        "java", "-cp", classpath, "example.StraightLines", "..", tmp_path / "out", cwd=project
    )

    assert "spark" not in classpath
    assert printed.startswith("CERTIFIED")
