"""Models from a user's graph, and graphs edited directly."""

import math

import networkx as nx
import numpy as np
import pytest
from builders import triangle
from pytest import approx

import stm
from stm._model.parts import LineLoad, Load, Support


def users_graph(kind=nx.Graph):
    graph = kind()
    graph.add_node("A", pos=np.array([0, 0]), support="xy")
    graph.add_node("B", x=4000, y=0, support={"fix": "y"})
    graph.add_node("C", pos=[2000, 1500], loads=[{"fy": -600}])
    graph.add_edges_from(["AC", "CB", "AB"])
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_from_graph(kind):
    graph = users_graph(kind)
    assert stm.Model.from_graph(graph, thickness=300) == triangle(thickness=300)
    assert graph.nodes["B"] == users_graph().nodes["B"]


def test_other_attributes_are_kept():
    graph = users_graph()
    graph.graph["project"] = graph.nodes["A"]["colour"] = graph.edges["A", "B"]["weight"] = 7
    solved = stm.solve(stm.Model.from_graph(graph)).graph
    assert solved.graph["project"] == solved.nodes["A"]["colour"] == solved.edges["A", "B"]["weight"] == 7


def test_what_from_graph_refuses():
    graph = users_graph(nx.MultiGraph)
    graph.add_edge("B", "A")
    with pytest.raises(stm.ModelError, match="A–B exists already"):
        stm.Model.from_graph(graph)
    with pytest.raises(stm.ModelError, match="give a networkx graph"):
        stm.Model.from_graph({"A": ["B"]})
    with pytest.raises(stm.ModelError, match="Did you mean 'thickness'"):
        stm.Model.from_graph(users_graph(), thicknes=300)


def test_a_direct_edit_is_an_edit_of_the_model():
    model = triangle()
    model.graph.nodes["C"]["pos"] = [2000, 1000]
    model.graph.nodes["C"]["loads"] = [{"fy": -300}]
    assert stm.solve(model).forces["A", "B"] == approx(300)
    model.graph.add_node("D", x=2000, y=3000)
    model.add_member("C", "D")
    model.add_load("D", fy=-300)
    assert stm.solve(model).forces["A", "B"] == approx(600)


def node(**attributes):
    return lambda graph: graph.nodes["C"].update(attributes)


def member(**attributes):
    return lambda graph: graph.edges["A", "B"].update(attributes)


def whole(**attributes):
    return lambda graph: graph.graph.update(attributes)


@pytest.mark.parametrize("use", [stm.solve, lambda model: stm.Model.from_graph(model.graph)], ids=["solve", "from"])
@pytest.mark.parametrize(
    ("edit", "message"),
    [
        *[
            (node(pos=pos), "position of node C")
            for pos in [(math.nan, 0.0), (0.0, math.inf), ("1", "2"), "12", None, (1.0,), (True, False), {1.0, 2.0}]
        ],
        (node(pos=(1.0, 2.0, 3.0)), "Node C mixes 2D and 3D"),
        (node(x=5), "Node C has both"),
        (node(fy=-600), "'fy', which is not read: use 'loads'"),
        (node(kind="CC"), "kind of node C"),
        (node(support=5), "support at C"),
        (node(support=Support("q")), "support at C"),
        (node(loads=-600), "'loads' of node C"),
        (node(loads=[{"Fy": 1}]), "load at C has the unknown key 'Fy'"),
        (node(loads=(Load(fy=math.nan),)), "fy of the load at C"),
        (node(loads=(Load(fz=1.0),)), "fz of the load at C"),
        (member(kind="cable"), "kind of member A–B"),
        (member(kind=np.ones(2)), "kind of member A–B"),
        (member(stiffness=-1), "stiffness of member A–B"),
        (member(widht=200), "use 'width'"),
        (lambda graph: graph.add_edge("A", "Z"), "Node Z has no position"),
        (lambda graph: graph.add_edge("A", "A"), "A–A has zero length"),
        (whole(thickness="300"), "thickness"),
        (whole(thikness=300), "use 'thickness'"),
        (whole(line_loads=[{"fy": 1}]), "add_line_load"),
        (whole(line_loads=[LineLoad((0, 0), (9, 0), fy=math.nan)]), "fy of the line load"),
        (whole(line_loads=[LineLoad((0, 0), (9, 0), nodes=("Z",))]), "node '?Z"),
        (whole(self_weight=25), "add_self_weight"),
        (whole(combinations={"main": {"G": 1}}), "add_combination"),
    ],
)
def test_bad_attributes(edit, message, use):
    model = triangle()
    edit(model.graph)
    with pytest.raises(stm.ModelError, match=message):
        use(model)


def test_too_many_members():
    model = stm.Model()
    model.graph.add_edges_from((a, b) for a in range(400) for b in range(400, 901))
    for use in (stm.solve, lambda model: stm.Model.from_graph(model.graph)):
        with pytest.raises(stm.ModelError, match="200,400 members and the limit is 200,000"):
            use(model)
