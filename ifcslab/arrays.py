"""Names for the arrays that the stages pass to each other."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]
# A float, or an array of them that broadcasts against the other arguments. numpy's stubs cannot follow that union.
Values: TypeAlias = Any
