"""Effective flanges (14.6.2), and the factor on thin members (13.2)."""

import numpy as np

from ifcslab.arrays import Values


def flange_overhang(span: Values, continuous_ends: Values, available: Values) -> Values:
    """Slab that acts with the web on one side (14.6.2.2); `available` is half the way to the next web."""
    between_zero_moments = np.choose(continuous_ends, [1.0, 0.75, 0.60]) * span
    return np.minimum(0.10 * between_zero_moments, available)


def gamma_n(size: Values) -> Values:
    """Extra factor on the forces of a column (13.2.3) or a cantilever slab (13.2.4.1) under 19 cm."""
    return np.maximum(1.95 - 5.0 * size, 1.0)
