import io
import json

import networkx as nx
import pytest

import fishburn as fb

EDGES = [("a", "b"), ("b", "007"), ("a", "d")]
ORDER = fb.IntervalOrder.from_relations(EDGES)
GRAPH = nx.DiGraph(EDGES)


def read(text, **options):
    return fb.read_relations(io.StringIO(text), **options)


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,007\na,d\n",
        "from,to\na,b\nb,007\na,d\na,007\nd,d\n",
        "Target;Source\nb;a\n007;b\nd;a\n",
        "My tasks\n\nbefore\tafter\r\na\tb\r\nb\t007\r\na\td",
        "# edges\na b\nb 007\na d\n",
        "```\na b\nb 007\na d\n```",
        "a b 1.5\nb 007 2\na d 1\n",
        "\n".join(nx.generate_edgelist(GRAPH)),
        'task,days,depends on\na,1,\nb,2,a\n007,1,"a, b"\nd,5,a\n',
        "task,successors\na,b;d\nb,007\n007,-\nd,\n",
        "a -> b -> 007\na -> d\n",
        "007 > b > a, a < d",
        json.dumps(EDGES),
        json.dumps(nx.node_link_data(GRAPH, edges="edges")),
        json.dumps(nx.to_dict_of_lists(GRAPH)),
    ],
)
def test_relations_as_people_write_them(text):
    assert read(text) == ORDER


def test_no_relations_and_lone_elements():
    assert len(read("from,to\n")) == 0
    assert list(read("from,to\na,\n")) == ["a"]
    assert set(read("a,b\nc\n")) == {"a", "b", "c"}


def test_tasks_called_start_and_end_are_no_header():
    assert set(read("start,end\nstart,work\nwork,end\n")) == {"start", "work", "end"}


def test_a_dependency_without_a_row_is_pointed_out():
    with pytest.warns(UserWarning, match="column 'needs': 'Wash' has no row"):
        assert set(read("task,needs\nwash,\ndry,Wash\n")) == {"wash", "Wash", "dry"}


def test_a_doubtful_header_is_pointed_out():
    with pytest.warns(UserWarning, match="say --header"), pytest.raises(fb.NotIntervalOrderError):
        read("x,y\na,b\nb,007\na,d\n")
    assert read("x,y\na,b\nb,007\na,d\n", header=True) == ORDER
    assert read("y,w,x\nb,1,a\n007,1,b\nd,1,a\n", start="x", end="y") == ORDER


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to\na,b,c\n", "row 2: it has 3 cells rather than 2"),
        ("a<b\nc<<d\n", "line 2"),
        ('{"directed": false, "nodes": [], "edges": []}', "not directed"),
        ("task,needs\na,\n,a\n", "row 3, column 'task': the cell is empty"),
    ],
)
def test_bad_relations(text, message):
    with pytest.raises(fb.InputError, match=message):
        read(text)
