"""From each module's shortages to the figures that Dyna-METRIC takes for a stand (Section VI)."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from .model import Model, Options, Stand
from .results import ModuleResult, Result, StandResult
from .shortages import Shortage, exact_shortage, single_precision_shortage

LONGEST_MTBB = 100_000.0  # the original's cap; a capped module blocks no LRU

# The default run says so when its figures are further than this from the corrected ones.
_MATERIAL_SHARE = 0.01
_LEAST_PUNCHED_RATE = 5e-5

Reals = Any  # an array or a scalar, of single or double precision


def solve(model: Model, options: Options) -> Result:
    exact = _Shop(model, corrected=True).result()
    if options.corrected:
        return exact
    original = _Shop(model, corrected=False).result()
    stands = zip(model.stands, original.stands, exact.stands, strict=True)
    distorted = tuple(stand.name for stand, found, right in stands if _differ(found, right))
    return replace(original, distorted_stands=distorted)


class _Shop:
    """The figures of all modules as arrays, in one precision."""

    def __init__(self, model: Model, *, corrected: bool) -> None:
        self.model, self.corrected = model, corrected
        self.real: Any = np.float64 if corrected else np.float32
        shortage = exact_shortage if corrected else single_precision_shortage
        installed = [model.installed(module) for module in model.modules]
        self.shortages = list(map(shortage, model.modules, installed))
        self.installed: Reals = np.array(installed, self.real)
        self.quantities = np.array([module.quantities for module in model.modules], self.real)
        self.needs = np.array([module.needs for module in model.modules], self.real)
        self.columns: Reals = Shortage(*np.array(self.shortages, self.real).T)
        self.modules = tuple(map(self._module, self.shortages))
        self.blocking = np.array([corrected or each.mtbb < LONGEST_MTBB for each in self.modules])

    def result(self) -> Result:
        stands = tuple(map(self._stand, self.model.stands, self.quantities.T))
        return Result(self.corrected, self.modules, stands)

    def _module(self, shortage: Shortage) -> ModuleResult:
        mtbb = _reciprocal(self.real(shortage.backorder_rate))
        if self.corrected:
            return ModuleResult(float(mtbb), shortage.backorder_rate, shortage.resupply_time)
        mtbb = self.real(min(mtbb, LONGEST_MTBB))
        return ModuleResult(float(mtbb), float(_reciprocal(mtbb)), shortage.resupply_time)

    def _stand(self, stand: Stand, quantities: Reals) -> StandResult:
        """Alpha is T / (T + diagnosis time), with T the time between failures that find a spare.

        Section VI has the time between backorders in place of T, but Appendix H was not made so.
        """
        failures = _total(quantities * self.columns.failure_rate)
        backorders = _total(quantities * self.columns.backorder_rate)
        filled = failures - backorders
        if self.corrected:
            filled = _total(quantities * self.columns.filled_rate)
        between = _reciprocal(filled)
        diagnosis = self.real(stand.diagnosis_time)
        return StandResult(
            backorder_rate=float(backorders),
            resupply_time=float(self._outstanding(quantities) / backorders) if backorders else 0.0,
            availability=float(between / (between + diagnosis)) if np.isfinite(between) else 1.0,
            failure_rate=float(failures),
            filled_failure_rate=float(filled),
            time_between_filled_failures=float(between),
            lru_probabilities=self._testable(stand, quantities, backorders),
        )

    def _outstanding(self, quantities: Reals) -> Reals:
        """One server's share of the backorders. With none installed, what a first would have."""
        columns = self.columns
        shares = columns.backorders * quantities / np.maximum(self.installed, 1)
        alone = quantities * columns.backorder_rate * columns.resupply_time
        return _total(np.where(self.installed > 0, shares, alone))

    def _testable(self, stand: Stand, quantities: Reals, backorders: Reals) -> tuple[float, ...]:
        """1 - q, where q is the share of backorders that fall on units which the LRU needs."""
        if not backorders:
            return (1.0,) * len(stand.lrus)
        needs = np.minimum(self.needs[:, stand.lrus.start : stand.lrus.stop], quantities[:, None])
        blocked = _total(needs * (self.columns.backorder_rate * self.blocking)[:, None])
        return tuple((1 - blocked / backorders).tolist())


def _total(terms: Reals) -> Reals:
    """The sum over modules in deck order. NumPy's `sum` adds in pairs, which rounds otherwise."""
    return np.cumsum(terms, axis=0)[-1]


def _reciprocal(value: Reals) -> Reals:
    with np.errstate(divide="ignore", over="ignore"):
        return np.reciprocal(value)


def _differ(found: StandResult, right: StandResult) -> bool:
    if max(found.backorder_rate, right.backorder_rate) < _LEAST_PUNCHED_RATE:
        return False
    probabilities = zip(found.lru_probabilities, right.lru_probabilities, strict=True)
    return (
        not math.isclose(found.backorder_rate, right.backorder_rate, rel_tol=_MATERIAL_SHARE)
        or not math.isclose(found.resupply_time, right.resupply_time, rel_tol=_MATERIAL_SHARE)
        or any(abs(one - other) > _MATERIAL_SHARE for one, other in probabilities)
    )
