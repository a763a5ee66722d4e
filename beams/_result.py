"""The design of a beam."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stm import Check, Notice, Reinforcement
from stm._base.display import Printed
from stm._base.text import Page
from stm._base.values import choice
from stm._base.verdict import Judged

from ._beam import Beam
from ._cage import bars_of
from ._curtailment import Layer
from ._envelopes import Envelope
from ._faces import BeamFace
from ._links import LinkZone
from ._opening_records import Opening
from ._printing import design_dict, design_page
from ._schedule import Item, item_of


@dataclass(frozen=True)
class Flange:
    """The junction of a flange with the web, under a span's largest shear.

    Attributes:
        width: that counts, mm.
        stress: the shear stress there, MPa.
        steel_required: across it, mm²/m.
        steel_added: to the slab's, mm²/m.
        diameter: of the bars that are added, mm; None if none are.
        spacing: of those bars.
    """

    width: float
    stress: float
    steel_required: float
    steel_added: float
    diameter: float | None
    spacing: float | None


@dataclass(frozen=True)
class Span:
    """One span.

    Attributes:
        start: the x of its left support's axis.
        end: that of its right.
        moment: the largest ultimate sagging moment, kN·m.
        z: the lever arm there, mm. Curtailment takes it as constant.
        steel_required: at the bottom, mm²: for strength, for the stress in service, and as a minimum.
        compression_required: at the top, for strength, mm².
        layers: the bottom bars, from the soffit upward.
        compression: the top bars that count, if any.
        links: from left to right.
        flange: its junction with the web, in a T.
    """

    start: float
    end: float
    moment: float
    z: float
    steel_required: float
    compression_required: float
    layers: tuple[Layer, ...]
    compression: Layer | None
    links: tuple[LinkZone, ...]
    flange: Flange | None


@dataclass(frozen=True)
class Support:
    """One support.

    Attributes:
        x: of its axis.
        width: given or chosen, mm.
        reaction: the largest, kN.
        moment: the largest hogging moment over it, kN·m, negative.
        steel_required: at the top, mm².
        layers: the top bars, from the top downward.
        compression: the bottom bars that count, if any.
        flange_bars: those that control the cracks of a flange that hogs, half in each outstand; None if there are none.
    """

    x: float
    width: float
    reaction: float
    moment: float
    steel_required: float
    layers: tuple[Layer, ...]
    compression: Layer | None
    flange_bars: Layer | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Design(Judged, Printed):
    """What `design` returns.

    Attributes:
        beam: a copy of it as it was designed.
        spans: from left to right.
        supports: the same.
        links: along the whole beam, cantilevers included.
        openings: from left to right.
        hangers: light bars that hold the links where a face has no others.
        skin: pairs of bars, one on each side of a deep web.
        plates: the length of each point load's plate, given or chosen, mm.
        checks: every record. Each is for the envelope of all combinations.
        warnings: doubts, and what was assumed.
        cot_theta: of the web's struts.
        shift: of the moment envelope, mm.
        envelope: at the ultimate limit state.
        service_envelope: None if all loads are design values.
    """

    beam: Beam
    spans: tuple[Span, ...]
    supports: tuple[Support, ...]
    links: tuple[LinkZone, ...]
    openings: tuple[Opening, ...]
    hangers: tuple[Layer, ...]
    checks: tuple[Check, ...]
    warnings: tuple[Notice, ...]
    cot_theta: float
    shift: float
    envelope: Envelope
    service_envelope: Envelope | None
    _faces: tuple[BeamFace, BeamFace]
    skin: tuple[Layer, ...] = ()
    plates: tuple[float, ...] = ()

    @property
    def ends(self) -> tuple[float, float]:
        """The x of the two ends of the concrete."""
        return self._faces[0].ends

    @cached_property
    def reinforcement(self) -> Reinforcement:
        """Every bar and link with its centre line: x along the beam, y up from the soffit, z from the web's middle."""
        return Reinforcement(_placed=tuple(bars_of(self)))

    @cached_property
    def schedule(self) -> tuple[Item, ...]:
        """The bar schedule: one item for each group of bars in `reinforcement`."""
        return tuple(map(item_of, self.reinforcement.bars))

    @property
    def mass(self) -> float:
        """Of all the steel, kg."""
        return sum(item.mass for item in self.schedule)

    def shifted_moment(self, x: Any, *, limit_state: str = "uls") -> tuple[Any, Any]:
        """The sagging and the hogging moment that the bars must resist at an x or an array of them, kN·m.

        Over an end support and at a cantilever's tip they fall to zero, as the bars shed their force.
        """
        places, service = np.asarray(x, float), choice(limit_state, "The limit state", ("uls", "sls")) == "sls"
        sagging, hogging = (face.demand(places.ravel(), service=service).reshape(places.shape) for face in self._faces)
        outside = (places < self.beam.supports[0]) * bool(self.beam.cantilevers[0])
        outside |= (places > self.beam.supports[-1]) * bool(self.beam.cantilevers[1])
        return np.where(outside, 0.0, sagging)[()], -hogging[()] + 0.0

    def resisting_moment(self, x: Any, *, limit_state: str = "uls") -> tuple[Any, Any]:
        """The sagging and the hogging moment that the bars resist there, anchorage ramps included, kN·m.

        In service they are zero where the code does not limit the steel's stress.
        """
        service, places = choice(limit_state, "The limit state", ("uls", "sls")) == "sls", np.asarray(x, float)

        def resisted(parts: Sequence[Span | Support]) -> Any:
            layers = [layer for part in parts for layer in part.layers]
            moments = [(layer.service_moment or 0.0) if service else layer.moment for layer in layers]
            return sum((m * layer.anchored(places) for m, layer in zip(moments, layers, strict=True)), 0 * places[()])

        return resisted(self.spans), -resisted(self.supports) + 0.0

    def to_dict(self) -> dict[str, Any]:
        """Everything but the envelopes, fit for JSON, in the beam's `units`."""
        return design_dict(self)

    def __repr__(self) -> str:
        return f"<Design of beam {self.beam.name!r}: {self.verdict}>"

    def _page(self) -> Page:
        return design_page(self)
