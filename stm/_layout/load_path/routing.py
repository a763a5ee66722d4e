"""Paths that do not cross, the hangers that keep them steep, and the members along them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from .frame import SAME
from .skeleton import Joint, Skeleton

Link: TypeAlias = tuple[Joint, Joint]

_MOST_HANGERS = 60


class Share(NamedTuple):
    """A force that goes from where it pushes down to where it is held up."""

    source: Joint
    sink: Joint
    force: float


def shares_of(forces: Mapping[Joint, float]) -> list[Share]:
    """Pair the downward forces with the upward ones from left to right, which is the one way with no crossing."""
    small = 1e-10 * max(map(abs, forces.values()))
    ordered = sorted(forces, key=lambda joint: joint.u)
    sources, sinks = ([joint for joint in ordered if way * forces[joint] > small] for way in (-1, 1))
    left, shares = {joint: abs(force) for joint, force in forces.items()}, []
    while sources and sinks:
        shares.append(share := Share(sources[0], sinks[0], min(left[sources[0]], left[sinks[0]])))
        for queue in (sources, sinks):
            left[queue[0]] -= share.force
            if left[queue[0]] <= small:
                queue.pop(0)
    return shares


def hangers_for(skeleton: Skeleton, shares: Iterable[Share], *, everywhere: bool) -> list[float]:
    """The stations at which paths are lifted back to the upper chord.

    Args:
        skeleton: the nodes so far.
        shares: of all combinations.
        everywhere: lift each path at every load that it passes, and not just where it is too flat.
    """
    shares, slope = list(shares), skeleton.frame.slope
    spans = sorted({(share.source.u, share.sink.u) for share in shares})
    tied = [s.source.u for s in shares if s.source.v < skeleton.level(s.source.u, True) - SAME]
    tied += [s.sink.u for s in shares if s.sink.v > skeleton.level(s.sink.u, False) + SAME]
    loaded = sorted({start for start, _ in spans})

    def slopes(hangers: Sequence[float]) -> dict[tuple[float, float], float]:
        """The run of each strut over its rise."""
        legs = {leg for span in spans for leg in pairwise(_stops(*span, hangers))}
        return {
            (a, b): abs(a - b) / max(skeleton.level(a, True) - skeleton.level(b, False), SAME) for a, b in sorted(legs)
        }

    def cost(hangers: Sequence[float]) -> float:
        ties, runs = {*hangers, *tied}, slopes(hangers)
        lacking = max(sum(math.ceil(run * slope) - 1 for run in runs.values() if run), 0)
        steep = sum(1e-3 < run < slope and not ties.isdisjoint(leg) for leg, run in runs.items())
        added = sum(u not in loaded for u in hangers)
        return len(set(hangers) - set(tied)) + 0.6 * added + 1.3 * lacking + 4 * steep

    passed = [u for u in loaded if any(min(span) + SAME < u < max(span) - SAME for span in spans)]
    hangers = passed if everywhere else []
    while len(hangers) < _MOST_HANGERS:
        (start, end), run = max(slopes(hangers).items(), key=lambda item: round(item[1], 9))
        if run * slope <= 1:
            break
        count = min(math.ceil(run * slope), _MOST_HANGERS)
        options = [[u] for u in _stops(start, end, loaded)[1:-1]]
        options += [[start + (end - start) * k / count for k in range(1, count)]]
        options += [[start + (end - start) * part] for part in (0.4, 0.6, 0.3, 0.7)]
        hangers += min(options, key=lambda more: round(cost([*hangers, *more]), 9))
    return hangers


def _stops(start: float, end: float, stations: Iterable[float]) -> list[float]:
    between = (u for u in stations if min(start, end) + SAME < u < max(start, end) - SAME)
    return [start, *sorted(between, reverse=end < start), end]


def route(skeleton: Skeleton, share: Share, hangers: Sequence[float]) -> list[Joint]:
    """The nodes that a share passes. Those that are missing are added."""
    joints = [share.source]
    for start, end in pairwise(_stops(share.source.u, share.sink.u, hangers)):
        joints += [skeleton.on_chord(start, True), skeleton.on_chord(end, False)]
    joints.append(share.sink)
    return [joint for joint, before in zip(joints, [None, *joints], strict=False) if joint is not before]


def links_of(skeleton: Skeleton, routes: Iterable[Sequence[Joint]], more: Iterable[Link]) -> list[Link]:
    """The legs of the paths, and the chords that their bends need. Legs in one line are divided at the nodes."""
    links = [*pairwise(skeleton.upper), *pairwise(skeleton.lower), *more]
    for a, b in (leg for joints in routes for leg in pairwise(joints)):
        on = [j for j in skeleton.joints if abs(j.u - a.u) < SAME > abs(j.u - b.u) and (j.v - a.v) * (j.v - b.v) < 0]
        links += pairwise([a, *sorted(on, key=lambda joint: abs(joint.v - a.v)), b])
    return list({frozenset(link): link for link in links}.values())


def braces_for(skeleton: Skeleton, links: Iterable[Link]) -> list[Link]:
    """The diagonals that complete the triangles between the chords, for forces that the paths alone do not hold."""
    upper, lower = skeleton.upper, skeleton.lower
    rungs = {
        (upper.index(a), lower.index(b)) for link in links for a, b in (link, link[::-1]) if a in upper and b in lower
    }
    braces, (i, k) = [], (0, 0)
    for goal in [*sorted(rungs), (len(upper) - 1, len(lower) - 1)]:
        while goal[0] >= i and goal[1] >= k:
            if (i, k) not in rungs:
                rungs.add((i, k))
                braces.append((upper[i], lower[k]))
            if (i, k) == goal:
                break
            steps = [step for step in ((i + 1, k), (i, k + 1)) if step[0] <= goal[0] and step[1] <= goal[1]]
            i, k = min(steps, key=lambda step: abs(upper[step[0]].u - lower[step[1]].u))
    return braces
