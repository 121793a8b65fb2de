"""The array types that engines pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Index = np.uint32  # unsigned, so that compiled code need not allow for a negative index
Indexes = NDArray[Index]
Streams = NDArray[np.uint64]
Records = Any  # a structured array, whose elements kernels read by attribute


def record(**fields: Any) -> np.dtype[Any]:
    """The element type of `Records`: as `np.record`, so that kernels also run uncompiled."""
    return np.dtype((np.record, np.dtype(list(fields.items()), align=True)))
