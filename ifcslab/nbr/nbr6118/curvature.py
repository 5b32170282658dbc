"""The standard column with its M-N-1/r curve, for slenderness up to 140 (15.3.1, 15.8.3.3.4)."""

from dataclasses import dataclass

import numpy as np

from ifcslab.arrays import Floats, Values
from ifcslab.nbr.nbr6118.interaction import concrete_forces
from ifcslab.nbr.nbr6118.materials import Materials

_CURVATURES = 60
_STRAINS = 120
_LEAST_MARGIN = 1e-3  # A column at or past its buckling load gets a moment that no section resists.


@dataclass(frozen=True)
class Curves:
    """A section's forces in one plane, (curvatures, strains), with the concrete's peak at 1.10 fcd."""

    curvatures: Floats
    n: Floats
    m: Floats
    gamma_f3: float

    def secant_stiffness(self, nd: Floats, mrd: Floats) -> Floats:
        """(EI)sec: through the point MRd/γf3 on the curve for Nd/γf3 (Figure 15.1)."""
        moments = np.array([np.interp(nd / self.gamma_f3, n, m) for n, m in zip(self.n, self.m, strict=True)])
        targets = np.maximum(mrd, 1e-6) / self.gamma_f3
        rising = np.maximum.accumulate(moments, axis=0).T
        return targets / [
            np.interp(target, curve, self.curvatures) for target, curve in zip(targets, rising, strict=True)
        ]


def curves(outline: Floats, bars: Floats, bar_area: float, direction: int, materials: Materials) -> Curves:
    """For an eccentricity along x (direction 0) or y (1). The section is given as for `interaction_surface`."""
    table = materials.code.secant_stiffness
    towards = np.eye(2)[direction]
    u, v, bar_v = outline @ [towards[1], -towards[0]], outline @ towards, bars @ towards
    largest = (materials.eps_cu + materials.code.steel.strain_limit) / np.ptp(v)
    curvature = largest * np.linspace(0, 1, _CURVATURES)[:, None] ** 2
    # From no concrete compressed to all of it on the plateau.
    half, yielding = curvature * np.ptp(v) / 2, materials.fyd / materials.es
    at_centre = -half - yielding + (2 * half + yielding + materials.eps_c2) * np.linspace(0, 1, _STRAINS)
    curvature = np.broadcast_to(curvature, at_centre.shape)
    sides = (np.tile(u, (_CURVATURES, 1)), np.tile(v, (_CURVATURES, 1)))
    n, _, m = concrete_forces(*sides, at_centre, curvature, materials)
    scale = table.peak_share * materials.eta_c * materials.fcd / materials.peak_stress
    strain = at_centre[..., None] + curvature[..., None] * bar_v
    in_bars = bar_area * np.clip(materials.es * strain, -materials.fyd, materials.fyd)
    return Curves(curvature[:, 0], scale * n + in_bars.sum(axis=-1), scale * m + in_bars @ bar_v, table.gamma_f3)


def total_by_secant_stiffness(m1: Values, alpha: Values, nd: Values, le: Values, stiffness: Values) -> Values:
    """Md,tot. With κ = (EI)sec / (Ac h² fcd), the term λ² ν / (120 κ) of a rectangle is Nd le² / (10 (EI)sec)."""
    margin = np.maximum(1 - np.maximum(nd, 0.0) * le**2 / (10 * stiffness), _LEAST_MARGIN)
    return np.maximum(alpha * m1 / margin, m1)


def creep_coefficient(materials: Materials) -> float:
    """φ (Table 8.1)."""
    return materials.code.creep.coefficient[materials.fck_mpa >= 50]
