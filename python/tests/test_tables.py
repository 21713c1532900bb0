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
