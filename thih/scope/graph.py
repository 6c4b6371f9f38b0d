"""Strongly connected components, for every dependency analysis."""

from __future__ import annotations

from collections.abc import Sequence


def components(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    """The components of a graph in which node `n` depends on the nodes `edges[n]`.

    Each comes after all that it depends on, and lists its nodes in ascending order. This is Tarjan's
    algorithm, with an explicit stack.
    """
    done = len(edges) + 1
    low = [0] * len(edges)  # 0 before the visit; then the lowest height reached in `unplaced`; then `done`
    unplaced: list[int] = []
    found = []
    for root in range(len(edges)):
        if low[root]:
            continue
        unplaced.append(root)
        low[root] = 1
        path = [(root, 1, iter(edges[root]))]
        while path:
            node, height, successors = path[-1]
            for successor in successors:
                if not low[successor]:
                    unplaced.append(successor)
                    low[successor] = len(unplaced)
                    path.append((successor, len(unplaced), iter(edges[successor])))
                    break
                low[node] = min(low[node], low[successor])
            else:
                path.pop()
                if low[node] == height:
                    component = sorted(unplaced[height - 1 :])
                    del unplaced[height - 1 :]
                    for member in component:
                        low[member] = done
                    found.append(component)
                else:
                    caller = path[-1][0]
                    low[caller] = min(low[caller], low[node])
    return found
