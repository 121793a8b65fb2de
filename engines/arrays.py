"""Names for the array types that engines pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Indexes = NDArray[np.uint32]
Streams = NDArray[np.uint64]
Records = Any  # a structured array, whose elements kernels read by attribute
