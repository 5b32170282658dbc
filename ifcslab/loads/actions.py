"""The characteristic loads on each member, all of them downward."""

from dataclasses import dataclass

from ifcslab.arrays import Floats, Values
from ifcslab.results import Input
from ifcslab.structure.members import Beam, Body, Slab


@dataclass(frozen=True)
class Load:
    """kN/m² on a slab, kN/m on a beam, kN at a point."""

    own_weight: float = 0.0
    imposed: float = 0.0  # The rest of the permanent load.
    live: float = 0.0
    category: str = ""  # Of the live load, which sets its service factors.

    @property
    def permanent(self) -> float:
        return self.own_weight + self.imposed

    def times(self, factor: float) -> "Load":
        return Load(self.own_weight * factor, self.imposed * factor, self.live * factor, self.category)


@dataclass(frozen=True, eq=False)
class PointLoads:
    """A load at each of several points of a member."""

    carrier: Body
    points: Floats
    each: Load
    shares: Values = 1.0  # Of it, at each point.


def _coverings(body: Body) -> float:
    return sum(layer.kn_m2 for layer in body.element.coverings) / body.cosine


def floor_load(body: Body, thickness: float) -> Load:
    """On the plan of a slab or a stair whose structure has this mean thickness."""
    inputs = body.inputs
    imposed = inputs.value("finishes_kn_m2") + inputs.value("permanent_kn_m2", 0.0) + _coverings(body)
    return Load(inputs.unit_weight() * thickness, imposed, float(inputs.live_kn_m2().value), inputs.use.category)


def line_load(body: Body, area: float) -> Load:
    """On a beam with this cross-section, apart from what slabs hand to it."""
    inputs = body.inputs
    concrete = inputs.rules.loads.unit_weights.concrete_kn_m3
    if body.is_wall:
        return Load(concrete * area)
    imposed = inputs.value("wall_kn_m", 0.0) + inputs.value("permanent_kn_m", 0.0)
    imposed += concrete * body.slab_area if isinstance(body, Beam) else 0.0
    return Load(inputs.unit_weight() * area, imposed, inputs.value("live_kn_m", 0.0), inputs.use.category)


def load_inputs(body: Slab | Beam) -> dict[str, Input]:
    """The loads of a slab or a beam, each with its source."""
    inputs = body.inputs
    if isinstance(body, Beam):
        stated = {key: inputs.find(key) for key in ("wall_kn_m", "permanent_kn_m", "live_kn_m")}
        found = {"self_weight_kn_m": Input(value=line_load(body, body.area).own_weight, source="inferred"), **stated}
        found["use"] = inputs.find("use") if inputs.value("live_kn_m") else None
    else:
        names = ", ".join(layer.name for layer in body.element.coverings)
        found = {
            "self_weight_kn_m2": Input(value=floor_load(body, body.weight_thickness).own_weight, source="inferred"),
            "layers_kn_m2": Input(value=_coverings(body), source="inferred", origin=names)
            if _coverings(body)
            else None,
            **{key: inputs.find(key) for key in ("finishes_kn_m2", "permanent_kn_m2", "use")},
            "live_kn_m2": inputs.live_kn_m2(),
        }
    return {key: value for key, value in found.items() if value}
