from hypothesis import given, settings
from hypothesis import strategies as st

from thih.scope.graph import components

graphs = st.integers(1, 8).flatmap(
    lambda size: st.lists(st.lists(st.integers(0, size - 1), max_size=3), min_size=size, max_size=size)
)


def reachable(edges, start):
    seen, todo = {start}, [start]
    while todo:
        new = set(edges[todo.pop()]) - seen
        seen |= new
        todo += new
    return seen


@given(graphs)
@settings(derandomize=True, deadline=None, max_examples=200)
def test_components_are_the_classes_of_mutual_reachability_in_dependency_order(edges):
    found = components(edges)
    assert sorted(node for component in found for node in component) == list(range(len(edges)))
    place = {node: index for index, component in enumerate(found) for node in component}
    for a in place:
        for b in reachable(edges, a):
            assert place[b] <= place[a]
            assert (place[b] == place[a]) == (a in reachable(edges, b))


def test_a_long_cycle_needs_no_recursion():
    size = 50_000
    assert components([[(node + 1) % size] for node in range(size)]) == [list(range(size))]
