"""Torsion of a solid rectangle, as an equivalent tube with struts at 45° (17.5)."""

from dataclasses import dataclass

from ifcslab.arrays import Values
from ifcslab.nbr.nbr6118.materials import KPA_PER_MPA, Materials


@dataclass(frozen=True)
class Tube:
    he: float
    ae: float
    ue: float


def tube(bw: float, h: float, c1: float) -> Tube:
    """17.5.1.4.1, with the thickest wall allowed; c1 runs from the side face to the axis of a corner bar."""
    core = min(bw, h) - 2 * c1
    if core <= 0:
        raise ValueError(f"corner bars {c1:g} m from the faces leave no core in a section of {bw:g} x {h:g} m")
    thickest = bw * h / (2 * (bw + h))
    if thickest >= 2 * c1:
        he = inset = thickest
    else:
        he, inset = min(thickest, core), 2 * c1
    return Tube(he, (bw - inset) * (h - inset), 2 * (bw + h - 2 * inset))


def trd2(wall: Tube, materials: Materials) -> float:
    return 0.5 * materials.alpha_v2 * materials.fcd * wall.ae * wall.he


def stirrup_leg(tsd: Values, wall: Tube, materials: Materials) -> Values:
    """A90/s of one leg, m²/m (17.5.1.6)."""
    return tsd / (2 * wall.ae * materials.fywd)


def longitudinal_steel(tsd: Values, wall: Tube, materials: Materials) -> Values:
    """Asl all round the section."""
    return stirrup_leg(tsd, wall, materials) * wall.ue


def minimum_longitudinal_steel(wall: Tube, materials: Materials) -> float:
    """17.5.1.2."""
    return 0.2 * materials.fctm / min(materials.fyk, 500 * KPA_PER_MPA) * wall.he * wall.ue
