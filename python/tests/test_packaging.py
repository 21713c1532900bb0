"""The package and the Maven artifacts, installed and used outside the checkout."""

import os
import subprocess
import sys

import pytest

PROGRAM = """
import pandas as pd, transship
edges = pd.DataFrame({"src": [1, 2], "dst": [2, 3], "weight": [4, 5]})
print(transship.__file__, transship.flow(edges, {1: 1, 3: -1}).cost)
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_installs(requirement, folder):
    site = folder / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, requirement)
    printed = run(
        sys.executable, "-c", PROGRAM, cwd=folder, env=os.environ | {"PYTHONPATH": str(site)}
    )

    assert printed.split()[-2:] == [str(site / "transship/__init__.py"), "9.0"]


def test_a_wheel_carries_the_jar(home, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, home / "python")
    assert_installs(next(tmp_path.glob("*.whl")), tmp_path)


@pytest.mark.full
def test_a_git_url_builds_the_jar(home, tmp_path):
    assert_installs(f"git+{home.as_uri()}#subdirectory=python", tmp_path)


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
