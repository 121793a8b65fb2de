"""What a user should know about an ACIM answer before acting on it."""

from collections.abc import Iterator

from ...engines.acim.model import Model
from ...engines.acim.results import Result
from ..wording import dollars

MATERIAL = 0.005  # a difference in availability
_SITES_NAMED = 3


def notes_on(model: Model, result: Result) -> list[str]:
    return [*_on_the_ending(model, result), *_on_the_forecast(model, result)]


def _on_the_ending(model: Model, result: Result) -> Iterator[str]:
    found = result.optimized
    budget, targets = result.options.targets(model)
    provisioned = result.steps[0].cost
    if result.ending == "exhausted":
        yield _why_exhausted(model, result, targets)
    elif not found.units and (budget == 0 or not any(targets)):
        yield f"the {result.ending} target is met with no stock; a blank target is zero"
    if result.optimum and provisioned > budget > 0:
        yield f"the provisioned stock alone costs {dollars(provisioned)}, which is over the budget"


def _why_exhausted(model: Model, result: Result, targets: list[float]) -> str:
    users = [
        (site.name, ceiling, target)
        for site, ceiling, target in zip(model.sites, result.ceilings, targets, strict=True)
        if ceiling is not None
    ]
    out_of_reach = [f"{name} {ceiling:.4f}" for name, ceiling, target in users if ceiling < target]
    if not out_of_reach or (result.options.budget is not None and result.options.goal is None):
        return "the search stopped where more stock would save next to no backorders"
    which = "no target is" if len(out_of_reach) == len(users) else "not every target is"
    return (
        f"{which} reached: even unlimited stock gives only the availability "
        f"{_listed(out_of_reach)} (with no supply delay at all it is "
        f"{result.inherent_availability:.4f})"
    )


def _on_the_forecast(model: Model, result: Result) -> Iterator[str]:
    gaps = [
        (forecast - check, f"{site.name} {check:.3f}, not {forecast:.3f}")
        for site, forecast, check in zip(model.sites, result.forecasts, result.checks, strict=True)
        if forecast is not None and check is not None
    ]
    higher = [text for gap, text in sorted(gaps, reverse=True) if gap >= MATERIAL]
    lower = [text for gap, text in sorted(gaps) if gap <= -MATERIAL]
    if not (higher or lower):
        return
    direction, figures = "high" if higher else "low", _listed(higher or lower)
    if result.options.corrected:
        yield (
            f"VARI-METRIC's forecast is too {direction} here: whole distributions in place of "
            f"means and variances give this list the availability {figures}. The summary is held "
            "to those; the curve and the items' figures are VARI-METRIC's"
        )
    else:
        yield (
            f"ACIM's forecast is too {direction} here: --corrected gives this list the "
            f"availability {figures}"
        )


def _listed(texts: list[str]) -> str:
    others = len(texts) - _SITES_NAMED
    return "; ".join(texts[:_SITES_NAMED]) + (f"; and so on for {others} more" * (others > 0))
