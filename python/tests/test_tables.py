"""How NetworkX graphs and pandas tables are read."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import transship

pytestmark = [pytest.mark.usefixtures("spark"), pytest.mark.filterwarnings("error::UserWarning")]

EDGES = pd.DataFrame({"src": [1, 2], "dst": [2, 3], "weight": [1, 2]})


class Depot:
    def __repr__(self):
        return "Depot"


def test_nodes_are_told_apart_as_networkx_does():
    first, second = Depot(), Depot()
    graph = nx.Graph()
    nx.add_path(graph, [first, second, (np.int64(0), 1), 2.0, "2.0"], weight=1)
    distances = transship.paths(graph, (0, 1)).distances

    assert dict(zip(distances["id"], distances["distance"], strict=True)) == (
        nx.single_source_dijkstra_path_length(graph, (0, 1))
    )
    supplies = pd.DataFrame({"node": [first, 2], "supply": [1, -1]})
    assert transship.flow(graph, supplies).cost == 3


def test_every_edge_attribute_reaches_the_reader():
    graph = nx.MultiDiGraph()
    graph.add_edge("a", "b", length=1, edge_id=7, name=["High St", "Low St"])
    graph.add_edge("a", "b", length=5, edge_id=8, min_flow=1)
    graph.add_nodes_from([("a", {"demand": -3}), ("b", {"demand": 3}), ("alone", {})])
    result = transship.flow(graph)

    assert result.cost == 7
    assert sorted(result.flows[["edge_id", "flow"]].to_numpy().tolist()) == [[7, 2], [8, 1]]


def test_a_series_called_demand_holds_demands():
    demand = pd.Series({1: -2, 3: 2}, name="demand")

    assert transship.flow(EDGES, demand, directed=True).cost == 6


def test_categories_and_a_multi_index_are_plain_columns():
    edges = EDGES.astype({"src": "category", "dst": "category"}).set_index(["src", "dst"])
    edges.columns = pd.MultiIndex.from_tuples([("weight", "mean")])

    assert transship.paths(edges, 1).distances["id"].tolist() == [1, 2, 3]


def test_a_missing_weight_is_one_with_a_warning_that_the_summary_keeps():
    graph = nx.DiGraph([("a", "b", {"weight": 2}), ("b", "c", {})])
    nx.set_node_attributes(graph, {"a": -1, "c": 1}, "need")
    with pytest.warns(UserWarning, match="1 of the graph's 2 edges .* weigh 1"):
        result = transship.flow(graph, demand_column="need")

    assert result.cost == 3
    assert len(result.summary["warnings"]) == 1


def test_supplies_add_up_and_columns_can_be_chosen():
    edges = pd.DataFrame({"src": [1, 1], "dst": [2, 2], "weight": [1, 5], "tons": [2, None]})
    supplies = [pd.DataFrame({"site": [1.0], "made": [3]}), {2: -3}]

    assert transship.flow(edges, supplies, capacity_column="tons", supply_column="made").cost == 7


def test_a_named_index_is_an_id_and_never_a_coordinate():
    shops = pd.DataFrame({"x": [0, 10], "y": [0, 0]}, pd.Index([101, 102], name="store"))
    vans = pd.DataFrame({"x": [0, 10], "y": [3, 4]}, pd.Index([901, 902], name="store"))
    result = transship.emd(shops, vans)

    assert result.cost == 7
    assert result.flows[["src", "dst"]].to_numpy().tolist() == [[101, 901], [102, 902]]
    assert transship.emd(shops, vans, coordinate_columns=["x"]).cost == 0


def test_an_array_that_looks_like_samples_is_still_a_picture():
    with pytest.warns(UserWarning, match="6 x 2 is read as a picture"):
        assert transship.emd(np.eye(6, 2), np.eye(6, 2)[:, ::-1]).cost == 2
