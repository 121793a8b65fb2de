"""Work on a Dask cluster, for `batch` and for the trials of one run."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...engines.monitor import Monitor
from ...engines.trials import Cluster
from ..extras import require_extra


@contextmanager
def cluster_at(address: str | None, monitor: Monitor) -> Iterator[Cluster | None]:
    """The workers of the scheduler at this address, once they are checked. None without one."""
    if not address:
        yield None
        return
    require_extra("cluster", "distributed", "--scheduler")
    from .connection import Connection

    with Connection(address, monitor) as connection:
        yield connection
