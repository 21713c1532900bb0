"""Places for the vertices of a small picture that has no coordinates."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from transship._plots import Link, Place

# How near to a vertex another's arrow may pass, as a share of the picture's height.
_CLEARANCE = 0.04


def without_chains(links: Sequence[Link], sites: Collection[Any]) -> list[Link]:
    """Joins the links through each vertex that is not a site and only passes its flow on."""
    entering: dict[Any, list[Link]] = defaultdict(list)
    leaving: dict[Any, list[Link]] = defaultdict(list)
    for link in links:
        entering[link.dst].append(link)
        leaving[link.src].append(link)

    def passes_on(vertex: Any) -> bool:
        return vertex not in sites and len(entering[vertex]) == len(leaving[vertex]) == 1

    joined: dict[tuple[Any, Any], Link] = {}
    for link in (link for link in links if not passes_on(link.src)):
        end, full = link.dst, link.full
        while passes_on(end):
            end, full = leaving[end][0].dst, full or leaving[end][0].full
        beside = joined.get((link.src, end), Link(link.src, end, 0))
        joined[link.src, end] = Link(
            link.src, end, link.amount + beside.amount, full or beside.full
        )
    return list(joined.values()) or list(links)


def layers(links: Sequence[Link], alone: Sequence[Any]) -> dict[Any, Place]:
    """Each vertex stands right of those that feed it, and as level with them as there is room.

    If there are no links, the vertices `alone` are placed.
    """
    feeders: dict[Any, list[Any]] = {}
    for link in links:
        feeders.setdefault(link.src, [])
        feeders.setdefault(link.dst, []).append(link.src)
    waiting = feeders or {vertex: [] for vertex in alone}
    spots: dict[Any, Place] = {}
    room: dict[Any, float] = {}
    for layer in range(len(waiting)):
        ready = [v for v, before in waiting.items() if all(each in spots for each in before)]
        # In a cycle nothing is ready, so it is cut open at any vertex.
        ready = ready or list(waiting)[:1]
        levels = {v: [spots[each][1] for each in waiting[v] if each in spots] for v in ready}
        ready.sort(key=lambda v: -float(np.mean(levels[v] or [0])))
        spots |= {v: (layer, -(at + 0.5) / len(ready)) for at, v in enumerate(ready)}
        room |= {v: 1 / len(ready) for v in ready}
        waiting = {v: before for v, before in waiting.items() if v not in spots}
    for vertex in spots:
        spots[vertex] = _clear_of_links(vertex, room[vertex], spots, links)
    return spots


def _clear_of_links(
    vertex: Any, room: float, spots: dict[Any, Place], links: Sequence[Link]
) -> Place:
    """Moves a vertex up or down within its room, so that no link seems to run through it."""
    x, y = spots[vertex]
    ends = (sorted((spots[link.src], spots[link.dst])) for link in links)
    passing = [np.interp(x, (a[0], b[0]), (a[1], b[1])) for a, b in ends if a[0] < x < b[0]]

    def clearance(height: float) -> float:
        return min([_CLEARANCE, *(abs(height - float(each)) for each in passing)])

    return x, max((y + share * room for share in (0, 0.2, -0.2, 0.35, -0.35)), key=clearance)
