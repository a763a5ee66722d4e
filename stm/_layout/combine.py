"""Superposing layouts of one region and load."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._analysis.contacts import contacts
from .._analysis.loading import Loading
from .._analysis.measures import energy_of
from .._analysis.redundancy import steel_area
from .._analysis.solve import solution_of, solutions
from .._analysis.superposition import Superposition
from .._analysis.truss import truss_of
from .._base.errors import EquilibriumError, ModelError
from .._base.text import label
from .._base.values import choice, instance, sequence
from .._model.equality import same
from .._model.model import Model
from .._model.notes import annotate
from .._model.options import MemberOptions
from .._model.parts import Name
from ..codes._registry import resolve
from .existing import flattened
from .trials import with_carriers_fixed

_SAME_PLACE = 0.5  # mm
_USUAL = (0.3, 0.7)  # the range of a share by stiffness, after Bosc's figure 7
_SHARED_SETTINGS = ("thickness", "concrete", "steel", "cover", "mesh", "combinations")


def stirrup_share(shear_span: float, lever_arm: float) -> float:
    """The part of a load near a support that stirrups carry: (2·a/z − 1)/3, from none at a/z = 0.5 to all at 2."""
    return min(max((2 * shear_span / lever_arm - 1) / 3, 0.0), 1.0)


def combine(models: Iterable[Model], shares: Sequence[float] | str | None = None) -> Model:
    """One model in which each of some layouts carries a share of the load.

    Nodes merge by position, and collinear members that overlap add up piece by piece. A component of the load that
    only some parts can balance goes wholly to them. The result is an ordinary model: its `shares` can be set, and each
    member lists its `parts`.

    Args:
        models: two or more, each with the whole load, in the same region on the same supports.
        shares: numbers that add up to 1; "stiffness", the default, for shares in proportion to 1/energy; or "a/z" for a
            direct strut and a truss with stirrups, in either order.

    Examples:
        >>> sizes = {"span": 4200, "height": 2500, "thickness": 300, "load": 1500}
        >>> layouts = {kind: stm.templates.deep_beam(**sizes, layout=kind) for kind in ("truss", "direct")}
        >>> both = stm.combine(layouts.values(), shares=[0.4, 0.6])
        >>> round(stm.solve(both).forces["E", "F"])  # the hanger lifts 0.4 of a reaction of 750 kN
        300
    """
    given = sequence(models, "The layouts", "a list of models")
    parts = [instance(part, "A layout", Model, "an stm.Model") for part in given]
    if len(parts) < 2:
        raise ModelError(f"There is {'one layout' if parts else 'no layout'} to combine: give two or more.")
    titles = [f"part {count}" + (f" ({part.name!r})" if part.name else "") for count, part in enumerate(parts, 1)]
    parts = [flattened(with_carriers_fixed(part)) for part in parts]
    combined, names = _nodes_merged(parts, titles)
    _add_members(combined, parts, names)
    inner = [part.shares for part in parts]

    def set_shares(outer: Sequence[float]) -> None:
        combined.shares = [share * own for share, owns in zip(outer, inner, strict=True) for own in owns]

    set_shares([1 / len(parts)] * len(parts))
    notes = []
    if shares is None or isinstance(shares, str):
        rule = choice(shares or "stiffness", "The rule for shares", ("stiffness", "a/z"))
        shares = _by_stiffness(combined, inner, titles) if rule == "stiffness" else _by_slenderness(parts)
        if rule == "stiffness" and len(parts) == 2 and not _USUAL[0] <= shares[0] <= _USUAL[1]:
            notes.append(
                f"The shares by stiffness, {shares[0]:.2f} and {shares[1]:.2f}, lie outside 0.3 to 0.7: "
                "the softer layout does little, so consider leaving it out."
            )
    else:
        shares = Model(shares=shares).shares
        if len(shares) != len(parts):
            raise ModelError(f"There are {len(shares)} shares for {len(parts)} layouts: give one for each.")
        _by_stiffness(combined, inner, titles)  # refuses a part that can carry nothing
    set_shares(shares)
    annotate(combined.graph, notes)
    return combined


def _nodes_merged(parts: Sequence[Model], titles: Sequence[str]) -> tuple[Model, list[dict[Name, Name]]]:
    """A model with the nodes of all parts, and the name there of each part's nodes."""
    combined = parts[0].copy()
    combined.graph.remove_edges_from(list(combined.graph.edges))
    combined.name = " + ".join(dict.fromkeys(part.name for part in parts if part.name))
    combined.structure = next((part.structure for part in parts if part.structure), None)
    names = [{name: name for name in parts[0].graph}]
    for part, title in zip(parts[1:], titles[1:], strict=True):
        _refuse_other_region(parts[0], part, f"P{titles[0][1:]} and {title}")
        renamed = {name: _add_node(combined, name, data) for name, data in part.graph.nodes.items()}
        _refuse_other_actions(parts[0], part, renamed, titles[0], title)
        names.append(renamed)
    if weight := combined.self_weight:
        common = set(combined.graph)
        for part, renamed in zip(parts, names, strict=True):
            common &= {renamed[name] for name in part.graph if part.graph.degree(name)}
        carriers = weight.nodes or tuple(name for name in combined.graph if name in common)
        combined.graph.graph["self_weight"] = replace(weight, nodes=carriers)
    return combined, names


def _add_node(combined: Model, name: Name, data: Mapping[str, Any]) -> Name:
    """Merge a part's node into the one at its place, or else add it. Returns its name in the combined model."""
    twin = next((n for n in combined.graph if math.dist(combined.position(n), data["pos"]) <= _SAME_PLACE), None)
    if twin is None:
        twin = name
        while twin in combined.graph:
            twin = f"{twin}'"
        combined.add_node(twin, *data["pos"])
    target = combined.graph.nodes[twin]
    for key, value in data.items():
        if key not in ("loads", "support"):
            target.setdefault(key, value)
    if data.get("kind"):
        target["kind"] = max(target["kind"] or "", data["kind"])  # the more severe comes later in the alphabet
    return twin


def _refuse_other_region(first: Model, other: Model, both: str) -> None:
    if first.dimensions != other.dimensions:
        raise ModelError(f"{both} mix 2D and 3D: combine layouts of one region.")
    one, two = first.region, other.region
    if (one is None) != (two is None) or (one and two and one.hausdorff_distance(two) > _SAME_PLACE):
        raise ModelError(f"{both} have different regions: give them the same outline and openings.")
    for key in _SHARED_SETTINGS:
        if not same(getattr(first, key), getattr(other, key)):
            raise ModelError(f"{both} differ in their {key}: give them the same.")
    if not same(resolve(first.code), resolve(other.code)):
        raise ModelError(f"{both} differ in their code: give them the same.")


def _refuse_other_actions(
    first: Model, other: Model, renamed: Mapping[Name, Name], first_title: str, title: str
) -> None:
    def differ(subject: str, where: str) -> ModelError:
        return ModelError(
            f"The {subject} of {first_title} and {title} differ{where}: give every part the same supports and the "
            "whole load, at the same positions."
        )

    def sums(loads: Iterable[Any]) -> dict[Any, tuple[float, ...]]:
        totals: dict[Any, Any] = {}
        for load in loads:
            totals[load.case] = totals.get(load.case, 0.0) + np.array([load.fx, load.fy, load.fz])
        plates = {load.plate for load in loads if load.plate}
        return {
            "plates": tuple(sorted(plates, key=str)),
            **{(case,): tuple(t.round(6).tolist()) for case, t in totals.items()},
        }

    supports = {renamed[name]: support for name, support in other.supports.items()}
    for name in (*first.supports, *supports):
        if not same(first.supports.get(name), supports.get(name)):
            raise differ("supports", f" at {name}")
    loads = {renamed[name]: on_node for name, on_node in other.loads.items()}
    for name in (*first.loads, *loads):
        if not same(sums(first.loads.get(name, ())), sums(loads.get(name, ()))):
            raise differ("loads", f" at {name}")

    def spread(model: Model, name_of: Mapping[Name, Name]) -> Counter[Any]:
        items: list[Any] = [*model.line_loads, *filter(None, [model.self_weight])]
        return Counter(
            (replace(item, nodes=None), frozenset(name_of.get(n, n) for n in item.nodes or ())) for item in items
        )

    if spread(first, {}) != spread(other, renamed):
        raise differ("line loads or self-weight", ", or go to different nodes")


def _add_members(combined: Model, parts: Sequence[Model], names: Sequence[Mapping[Name, Name]]) -> None:
    """Divide every part's members at the nodes that lie on them, and merge the pieces that coincide."""
    order = list(combined.graph)
    number, points = {name: k for k, name in enumerate(order)}, np.array([combined.position(name) for name in order])
    pieces: dict[frozenset[Name], tuple[tuple[Name, Name], list[dict[str, Any]]]] = {}
    offset = 0
    for part, renamed in zip(parts, names, strict=True):
        edges: list[Any] = list(part.graph.edges(data=True))
        first, second = (np.array([number[renamed[edge[end]]] for edge in edges], np.intp) for end in (0, 1))
        lengths = np.linalg.norm(points[second] - points[first], axis=1)
        stations = contacts(points, first, second, lengths)[1]
        for member, (start, end, data) in enumerate(edges):
            path = [renamed[start], *(order[node] for node in stations.get(member, ())), renamed[end]]
            for pair in itertools.pairwise(path):
                own = data.get("parts") or range(1, len(part.shares) + 1)
                options = {**data, "parts": [offset + k for k in own]}
                if isinstance(data.get("anchorage"), Mapping):
                    ends = {renamed[node]: how for node, how in data["anchorage"].items() if renamed[node] in pair}
                    options["anchorage"] = ends or None
                pieces.setdefault(frozenset(pair), (pair, []))[1].append(options)
        offset += len(part.shares)
    for pair, given in pieces.values():
        combined.add_member(*pair)
        combined.graph.edges[pair].update(_merged(pair, given))
        combined.update_member(*pair)


def _merged(pair: tuple[Name, Name], given: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The options of a piece that several parts share. It is one member, so steel and widths do not add up."""
    merged = {key: value for options in given[::-1] for key, value in options.items() if value is not None}
    merged["parts"] = [part for options in given for part in options["parts"]]
    if len({options["kind"] for options in given if "kind" in options}) > 1 or any("kind" not in o for o in given):
        merged.pop("kind", None)
    if "width" in merged:
        merged["width"] = max(options.get("width", 0.0) for options in given)
    if "tie_width" in merged:
        merged["tie_width"] = max(options.get("tie_width") or options.get("width", 0.0) for options in given)
    heaviest = max(given, key=lambda options: steel_area(MemberOptions.of(options)) or 0.0)
    if steel_area(MemberOptions.of(heaviest)):
        merged |= {key: heaviest.get(key) for key in ("bars", "area", "steel", "from_mesh", "layers", "laid_as")}
    if any(options.get("bond") == "poor" for options in given):
        merged["bond"] = "poor"
    if "force" in merged and not all(same(options.get("force"), merged["force"]) for options in given):
        raise ModelError(
            f"Member {label(pair)} is in several parts, and they do not prescribe the same force in it: prescribe "
            "another member's force instead."
        )
    return merged


def _by_stiffness(combined: Model, inner: Sequence[Sequence[float]], titles: Sequence[str]) -> list[float]:
    """Shares in proportion to 1/energy, under the loads that every part can balance."""
    loading = Loading(truss_of(combined))
    superposition, count = Superposition(loading, "elastic"), len(combined.shares)
    combinations = [c for c in loading.combinations if c.ultimate] or [loading.find(None)]
    plans = [superposition.plan(combination) for combination in combinations]
    energies, part = [], 0
    for owns, title in zip(inner, titles, strict=True):
        solved = []
        for combination, plan in zip(combinations, plans, strict=True):
            common = [component.loads(loading, combination) for component in plan if len(component.parts) == count]
            loads = np.sum(common, axis=0) if common else np.zeros(loading.truss.points.shape)
            try:
                alone = [superposition.balanced(part + k, loads, combination, 1.0)[0] for k in range(len(owns))]
            except EquilibriumError as error:
                raise EquilibriumError(f"In {title}: {error}", error.missing) from None
            forces = [own * whole for own, whole in zip(owns, alone, strict=True)]
            solved.append(solution_of(loading, combination, "elastic", forces, loads, 0.0, plan))
        if not any(part in component.parts for plan in plans for component in plan) and any(plans):
            raise EquilibriumError(f"No load can be balanced by {title}: repair it with stm.balance, or leave it out.")
        energies.append(energy_of(solved))
        part += len(owns)
    stiffnesses = [1 / energy if min(energies) > 0 else 1.0 for energy in energies]
    return [stiffness / sum(stiffnesses) for stiffness in stiffnesses]


def _by_slenderness(parts: Sequence[Model]) -> list[float]:
    """The a/z rule. The direct strut is the flatter of the two parts' main struts under the largest load."""
    if len(parts) != 2 or parts[0].dimensions != 2:
        raise ModelError("The a/z rule shares a load between two 2D layouts: give a direct strut and a truss.")
    slopes = []
    for part in parts:
        loading = Loading(truss_of(part))
        (solution,) = solutions(loading, [loading.find(None)], "elastic")
        truss, node = loading.truss, int(abs(loading.total(loading.find(None))[:, 1]).argmax())
        struts = [(x, y) for k, (x, y) in truss.incident[node] if solution.values[k] < 0 and abs(y) > 1e-3]
        if not struts:
            raise ModelError(f"No inclined strut carries the load at {truss.names[node]}: the a/z rule does not apply.")
        slopes.append(max(abs(x / y) for x, y in struts))
    if math.isclose(*slopes, rel_tol=1e-3):
        raise ModelError(
            "Both layouts have the same strut under the load: the a/z rule needs a direct strut and a truss."
        )
    share = stirrup_share(max(slopes), 1.0)
    return [1 - share, share] if slopes[0] > slopes[1] else [share, 1 - share]
