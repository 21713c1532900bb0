"""How each kind of graph and table is read, and what comes back."""

import datetime

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import transship

pytestmark = pytest.mark.filterwarnings("error")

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


def test_polars_comes_back_in_its_own_types():
    edges = pl.from_pandas(EDGES).cast({"src": pl.UInt16, "dst": pl.UInt16})
    named = edges.cast({"src": pl.String, "dst": pl.String})
    flows = transship.flow(edges, pl.DataFrame({"id": [1, 3], "supply": [2, -2]})).flows

    assert flows.rows() == [(1, 2, 2, 1), (2, 3, 2, 2)]
    assert flows.schema["src"] == pl.UInt16
    assert transship.paths(named.lazy(), "1").distances["parent"].to_list() == [None, "1", "2"]


@pytest.mark.parametrize(
    "ids",
    [
        pd.Series([7, 8, 9], dtype="int32"),
        pd.Series([7, 8, 2**64 - 1], dtype="uint64"),
        pd.Series([7, 8, 9], dtype="category"),
        pd.Series(["7", "8", "9"]),
        pd.Series(["007", "7", "é,\n"], dtype="string"),
        pd.Series([0.5, 1.0, 2.0]),
        pd.Series([(0, 1), (1, 1), (2, 1)]),
        pd.Series([datetime.date(2026, 1, day) for day in (1, 2, 3)]),
    ],
    ids=lambda ids: f"{ids.dtype} {ids[0]}",
)
def test_ids_come_back_as_given(ids):
    edges = pd.DataFrame({"src": ids.array[:2], "dst": ids.array[1:], "weight": [1, 2]})
    flows = transship.flow(edges, {ids[0]: 1, ids[2]: -1}).flows

    pd.testing.assert_frame_equal(
        flows[["src", "dst"]].sort_values("src", ignore_index=True), edges[["src", "dst"]]
    )


def test_long_columns_of_text_keep_their_cells_and_their_gaps():
    ends = np.random.default_rng(1).integers(3000, size=(2, 20_000))
    numbered = pd.DataFrame({"src": ends[0], "dst": ends[1]})
    named = "v" + numbered.astype(str)
    found = transship.paths(named, "v0", epsilon=0).distances
    expected = nx.shortest_path_length(nx.from_pandas_edgelist(named, "src", "dst"), "v0")

    assert dict(zip(found["id"], found["distance"], strict=True)) == expected
    named.loc[64, "src"] = None
    with pytest.raises(transship.InputError, match="position 64.*src is missing"):
        transship.paths(named, "v0")


@pytest.mark.parametrize("id_of", ["v{}".format, int, lambda number: (number, "v")])
def test_long_columns_that_repeat_their_objects_keep_their_cells_and_their_gaps(id_of):
    ids = pd.Series([id_of(number) for number in range(300)], dtype=object).to_numpy()
    ends = np.random.default_rng(1).integers(300, size=(2, 20_000))
    edges = pd.DataFrame({"src": ids[ends[0]], "dst": ids[ends[1]]})
    found = transship.paths(edges, [ids[0]], epsilon=0).distances
    expected = nx.shortest_path_length(nx.from_pandas_edgelist(edges, "src", "dst"), ids[0])

    assert dict(zip(found["id"], found["distance"], strict=True)) == expected
    edges.loc[64, "src"] = None
    with pytest.raises(transship.InputError, match="position 64.*src is missing"):
        transship.paths(edges, [ids[0]])


def test_ids_that_are_taken_for_one_vertex_get_a_warning():
    edges = pd.DataFrame({"src": [1, "1"], "dst": ["a", "b"], "weight": [1, 2]})

    with pytest.warns(UserWarning, match="1 and '1'"):
        assert transship.paths(edges, "a").summary["reached"] == 3


def test_a_sparse_matrix_is_directed_and_keeps_zeros_and_isolated_vertices():
    matrix = sparse.csr_matrix(([0.0, 2], ([0, 1], [1, 2])), shape=(4, 4))

    for source in (0, 2):
        distances = transship.paths(matrix, source).distances.sort_values("id")
        assert distances["distance"].tolist() == sparse.csgraph.dijkstra(matrix)[source].tolist()
    assert transship.flow(matrix, [3, 0, -3, 0]).matrix().toarray()[1].tolist() == [0, 0, 3, 0]


def test_tuples_may_have_a_weight_a_capacity_or_attributes():
    assert transship.flow([(1, 2, 1, 2), (1, 2, 5)], [(1, 3), (2, -3)]).cost == 7
    assert transship.flow([("a", "b", {"cost": 4})], {"a": 1, "b": -1}).cost == 4
    assert transship.paths([(1, "1"), ("1", 2)], 1, 2).routes["id"].tolist() == [1, "1", 2]


def test_a_multigraph_with_named_attributes_agrees_with_networkx():
    graph = nx.MultiDiGraph()
    graph.add_edge("a", "b", "rail", length=1, cap=2)
    graph.add_edge("a", "b", "road", length=5, cap=9)
    nx.set_node_attributes(graph, {"a": -3, "b": 3}, "need")
    names = {"weight": "length", "capacity": "cap", "demand": "need"}
    result = transship.flow(graph, engine="memory", **names)
    cost, expected = nx.network_simplex(graph, **names)

    assert result.cost == cost
    assert dict(zip(result.flows["key"], result.flows["flow"], strict=True)) == expected["a"]["b"]


def test_a_street_graph_as_osmnx_makes_it_gives_routes_with_keys():
    graph = nx.MultiDiGraph(crs="epsg:4326")
    a, b, c = 2**33, 2**33 + 1, 2**33 + 2
    graph.add_nodes_from((node, {"x": node - a, "y": 0, "street_count": 2}) for node in (a, b, c))
    street = {"highway": "residential", "oneway": False, "reversed": False}
    graph.add_edge(a, b, osmid=[5, 6], length=9.0, travel_time=1.0, lanes=["1", "2"], **street)
    graph.add_edge(a, b, osmid=7, length=4.0, travel_time=3.0, **street)
    graph.add_edge(b, c, osmid=8, length=1.0, travel_time=1.0, **street)

    for weight, key in (("length", 1), ("travel_time", 0)):
        routes = transship.paths(graph, a, c, weight=weight).routes
        assert routes["distance"].iloc[-1] == nx.shortest_path_length(graph, a, c, weight)
        assert routes["key"].tolist()[1:] == [key, 0]
    assert transship.paths(graph, c, weight="length").summary["reached"] == 1
