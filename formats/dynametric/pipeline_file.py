"""The file that option 15 asks for, in the columns of Appendix A."""

from collections.abc import Iterator
from functools import lru_cache

from ...engines.dynametric.diagnosis import FIGURES, LOANS, Contents, contents, figures_of
from ...engines.dynametric.model import Echelon, Model
from ...engines.dynametric.results import Result
from ..cards.fortran import fmt_f, fmt_i

SUFFIX = ".pipeline"

CODES = {
    "retrograde": ("RTRO", 0),
    "admin": ("ADM", 1),
    "queue": ("QRA", 2),
    "queue_unserved": ("QRNA", 3),
    "in_work": ("IW", 4),
    "shipped": ("OST", 6),
    "unshipped": ("HEBO", 7),
    "pipeline": ("TP", 8),
    "backorders": ("EBO", 9),
    "pipeline_variance": ("PVAR", 10),
    "lateral": ("LTRL", 12),  # these two are not Appendix A's, so only a corrected run has them
    "borrowed": ("BORR", 13),
}
_BASE_CODES = CODES | {"pipeline_variance": ("BPV", 11)}

# The order of Fig. 6, which shows no CIRF.
_RECORDS = {
    Echelon.BASE: (*FIGURES[1:8], "pipeline_variance", "backorders"),
    Echelon.CIRF: FIGURES,
    Echelon.DEPOT: tuple(figure for figure in FIGURES if figure != "unshipped"),
}


def pipeline_text(result: Result) -> str:
    starts = list(_record_starts(result.model, result.options.corrected))
    return "".join(_lru_text(result.model, starts, each) for each in contents(result))


def _record_starts(model: Model, corrected: bool) -> Iterator[tuple[int, int, str]]:
    """The place, the figure and columns 1-19 of each record of one LRU and day."""
    numbered = (enumerate(each, 1) for each in (model.bases, model.cirfs, model.depots))
    for place, (number, location) in enumerate(pair for each in numbered for pair in each):
        codes = _BASE_CODES if location.echelon == Echelon.BASE else CODES
        where = f"{location.name:4} {location.echelon:d} {fmt_i(number, 2)} "
        lends = corrected and model.lateral and location.echelon == Echelon.BASE
        for figure in (*_RECORDS[location.echelon], *(LOANS if lends else ())):
            start = "{:4} {:2d}  ".format(*codes[figure]) + where
            yield place, figures_of(model).index(figure), start


@lru_cache(maxsize=4096)
def _size(units: float) -> str:
    """Most segments are empty, and the rest share few values."""
    return fmt_f(units, 10, 2)


def _lru_text(model: Model, starts: list[tuple[int, int, str]], of: Contents) -> str:
    lines = []
    for day, means in zip(model.analysis_days, of.means.tolist(), strict=True):
        middle = f"{of.lru.name:16}  {fmt_i(of.number, 3)} {day:4d} "
        lines += [
            f"{start}{middle}{_size(means[place][figure])}\n" for place, figure, start in starts
        ]
    return "".join(lines)
