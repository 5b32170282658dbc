"""Bond, anchorage and compression laps of straight bars in good bond (9.3.2.1, 9.4.2.4, 9.5.2.3)."""

import numpy as np

from ifcslab.arrays import Values
from ifcslab.nbr.nbr6118.materials import Materials

_BASIC_DIAMETERS_MIN = 25  # From memory: not seen in a transcription of 9.4.2.4.


def bond_strength(diameter: Values, materials: Materials) -> Values:
    """fbd. Only CA-50 is taken as ribbed."""
    eta_1 = 2.25 if materials.code.steel.fyk_mpa == 500 else 1.0
    eta_3 = np.minimum((132 - 1000 * diameter) / 100, 1.0)
    return eta_1 * eta_3 * materials.fctd


def basic_length(diameter: Values, materials: Materials) -> Values:
    """lb."""
    return diameter * np.maximum(materials.fyd / (4 * bond_strength(diameter, materials)), _BASIC_DIAMETERS_MIN)


def compression_lap(diameter: Values, materials: Materials, stressed: Values = 1.0) -> Values:
    """l0c, for bars up to 32 mm. `stressed` is As,calc/As,ef; at zero the result is l0c,min."""
    by_bond = np.maximum(stressed, 0.6) * basic_length(diameter, materials)
    return np.maximum(by_bond, np.maximum(15 * diameter, 0.20))
