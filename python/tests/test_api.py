import math

import networkx as nx
import numpy as np
import ot
import pandas as pd
import pytest
from graphframes import GraphFrame
from pyspark.sql import DataFrame

import transship

pytestmark = pytest.mark.usefixtures("spark")

EDGES = pd.DataFrame({"src": ["a", "b", "a"], "dst": ["b", "c", "c"], "weight": [1, 2, 9]})


def test_pandas_in_pandas_out(capsys):
    result = transship.flow(EDGES, pd.DataFrame({"id": ["a", "c"], "demand": [-2, 2]}), epsilon=0)

    assert (result.status, result.cost, result.lower_bound, result.gap) == ("certified", 6, 6, 0)
    assert result.flows.to_numpy().tolist() == [["a", "b", 2, 1], ["b", "c", 2, 2]]
    assert "iteration   1" in capsys.readouterr().err
    assert repr(result).startswith("Certified exact")


def test_spark_in_spark_out(spark):
    result = transship.paths(spark.createDataFrame(EDGES), "a", ["c"])

    assert isinstance(result.distances, DataFrame)
    assert [row.id for row in result.routes.collect()] == ["a", "b", "c"]


def test_empty_cells_and_large_ids_survive():
    big = 2**62 + 1
    edges = pd.DataFrame(
        {"src": [big, big], "dst": [1, 1], "weight": [1, 5], "capacity": [2, np.nan]}
    )

    assert transship.flow(edges, {big: 3, 1: -3}).cost == 7
    assert transship.paths(edges, big).distances["parent"].dropna().tolist() == [big]


def test_networkx_agrees_with_its_own_solver():
    graph = nx.grid_2d_graph(6, 6).to_directed()
    random = np.random.default_rng(1)
    for *_, data in graph.edges(data=True):
        data.update(weight=int(random.integers(1, 20)), capacity=int(random.integers(3, 9)))
    nx.set_node_attributes(graph, {(0, 0): -6, (5, 5): 4, (2, 3): 2}, "demand")
    graph.add_node("alone")

    assert transship.flow(graph, epsilon=0).cost == nx.min_cost_flow_cost(graph)
    distances = transship.paths(graph, (0, 0)).distances
    expected = nx.single_source_dijkstra_path_length(graph, (0, 0)) | {"alone": math.inf}
    assert dict(zip(distances["id"], distances["distance"], strict=True)) == expected


def test_a_graph_frame_is_directed(spark):
    vertices = spark.createDataFrame([("a", 2), ("b", None), ("c", -2)], "id STRING, supply INT")
    graph = GraphFrame(vertices, spark.createDataFrame(EDGES))

    assert transship.flow(graph).cost == 6
    assert transship.paths(graph, "c").summary["reached"] == 1


def test_emd_agrees_with_pot():
    left, right = np.random.default_rng(2).random((2, 40, 3))
    result = transship.emd(
        *(pd.DataFrame(cloud, columns=list("xyz")) for cloud in (left, right)), epsilon=0
    )
    expected = ot.emd2(np.ones(40), np.ones(40), ot.dist(left, right, metric="euclidean"))

    assert result.cost == pytest.approx(expected, rel=1e-9)
    assert transship.emd(np.eye(2), np.eye(2)[::-1]).cost == 2


def test_failures_are_python_exceptions():
    with pytest.raises(transship.InfeasibleError, match="Add unbalanced='scale'"):
        transship.flow(EDGES, {"a": 2, "c": -1})
    with pytest.raises(transship.InputError, match="weight '-1.0' is negative"):
        transship.paths(EDGES.assign(weight=-1), "a")
    with pytest.raises(transship.InputError, match="one of sift, gradient"):
        transship.paths(EDGES, "a", method="fast")
    with pytest.raises(TypeError, match="epsilom"):
        transship.paths(EDGES, "a", epsilom=0)
    with pytest.raises(transship.TransshipError, match="named no target"):
        _ = transship.paths(EDGES, "a").routes


def test_warnings_and_limits_are_reported():
    with pytest.warns(UserWarning, match="give it to weight_column"):
        result = transship.paths(EDGES.rename(columns={"weight": "toll"}), "a", max_passes=1)

    assert (result.status, result.gap) == ("limit", math.inf)


def test_a_spark_connect_session_is_refused_before_any_work():
    session = type("SparkSession", (), {"__module__": "pyspark.sql.connect.session"})()
    frame = type("DataFrame", (), {"__module__": "pyspark.sql.connect.dataframe"})()
    frame.sparkSession = session

    with pytest.raises(transship.InputError, match="Spark Connect"):
        transship.paths(frame, "a")


def test_results_draw_and_show_themselves(tmp_path):
    places = {"a": (0, 0), "b": (1, 0), "c": (1, 1)}
    edges = EDGES.rename(columns={"weight": "<km>"})
    with transship.flow(
        edges, {"a": 2, "c": -2}, weight_column="<km>", method="gradient"
    ) as result:
        assert len(result.plot(places).collections[1].get_segments()) == 2
        assert result.plot_convergence().get_ylabel() == "proven gap (%)"
        assert "&lt;km&gt;" in result._repr_html_()
        result.write(tmp_path / "flow")

    assert transship.flow(EDGES, {"a": 1, "c": -1}, warm_start=tmp_path / "flow").cost == 3
    assert len(transship.paths(EDGES, "a", "c").plot(places).texts) == 5
    assert len(transship.embed(EDGES, dimensions=1).plot().collections[0].get_offsets()) == 3
