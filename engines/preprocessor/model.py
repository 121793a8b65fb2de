"""A repair shop: its test stands, and the modules that they are built of. Times are in days."""

from dataclasses import dataclass

from ..errors import enforce_limit

MAX_TABLE_CELLS = 10_000_000


@dataclass(frozen=True)
class Module:
    name: str
    mtbf: float
    stock: int  # shared by every stand
    resupply_time: float
    quantities: tuple[int, ...]  # on one server of each stand
    needs: tuple[int, ...]  # its row of the essentiality matrix: units that each test needs


@dataclass(frozen=True)
class Stand:
    """One type of repair resource."""

    name: str
    servers: int
    diagnosis_time: float
    lrus: range = range(0)  # its columns of the essentiality matrix


@dataclass(frozen=True)
class Model:
    stands: tuple[Stand, ...]
    modules: tuple[Module, ...]

    def __post_init__(self) -> None:
        enforce_size(len(self.modules), len(self.stands), sum(len(s.lrus) for s in self.stands))

    def installed(self, module: Module) -> int:
        """The units of a module on all servers of all stands."""
        pairs = zip(module.quantities, self.stands, strict=True)
        return sum(quantity * stand.servers for quantity, stand in pairs)


@dataclass(frozen=True)
class Options:
    corrected: bool = False


def enforce_size(modules: int, stands: int, lrus: int) -> None:
    enforce_limit("modules times stands and LRUs", modules * (stands + lrus), MAX_TABLE_CELLS)
