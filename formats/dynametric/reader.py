"""From a deck's cards to the model, with every restriction that Appendix B states."""

from itertools import takewhile

from ...engines.dynametric.model import Contracts, LateralSupply, Model, Planning, Prediction
from ..cards.card import Card
from ..cards.reader import CardReader
from . import blanks
from .cards import VERSION
from .components import ResourceReader
from .groups import take_groups, take_top
from .routes import warn_of_routes
from .scenario import read_sites

_LATEST_DAY = 99_999  # no scenario lasts so long


def read(reader: CardReader) -> Model:
    heading, control, seeds, times = take_top(reader)
    _check_control(reader, control)
    analysis_days = _analysis_days(reader, times)
    scenario, components = take_groups(reader)
    options = _options(reader, scenario["OPT"])
    performance = options.get(11)
    sites = read_sites(reader, scenario)
    resources = list(map(ResourceReader(reader, sites, 24 in options).read, components))
    planning = _planning(reader, scenario["DEPT"])
    reader.raise_errors()
    model = Model(
        title=heading["title"],
        trials=control["trials"],
        seeds=(*seeds["seeds"], *[0] * 20)[:20],
        first_day_of_war=times["first_day_of_war"],
        analysis_days=analysis_days,
        exponential_times=bool(control["exponential"]),
        cutoffs_both_ways=bool(control["cutoff_both_ways"]),
        admin_days=tuple(control[f"{each}_admin_days"] for each in ("base", "cirf", "depot")),
        contractor_days=(control["contractor_base_days"], control["contractor_cirf_days"], 0.0),
        priority_distribution=(
            False,
            bool(control["cirf_distribution"]),
            bool(control["depot_distribution"]),
        ),
        target_percent=performance["first"] if performance else 0,
        confidence=performance["second"] if performance else 0.0,
        writes_pipelines=15 in options,
        planning=planning,
        contracts=Contracts(*_parameters(options[24], 0.5)) if 24 in options else None,
        lateral=LateralSupply(*_parameters(options[25], 0.0)) if 25 in options else None,
        bases=tuple(sites.bases.values()),
        cirfs=tuple(sites.cirfs.values()),
        depots=tuple(sites.depots.values()),
        transport=sites.transport,
        resources=tuple(filter(None, resources)),
    )
    blanks.warn_of_scenario(reader, model, scenario)
    for resource, groups in zip(model.resources, components, strict=True):
        blanks.warn_of_resource(reader, model, resource, groups)
    warn_of_routes(reader, model, control, scenario, components)
    return model


def _check_control(reader: CardReader, control: Card) -> None:
    if control["version"].upper() != VERSION:
        reader.error(control, "version", "Version 5.0")
    if control["reserved"]:
        reader.warn(control, "reserved", "this field should be blank, and has no effect")


def _analysis_days(reader: CardReader, times: Card) -> tuple[int, ...]:
    punched = times["analysis_days"]
    days = list(takewhile(bool, punched))
    if not days:
        reader.error(times, "analysis_days", "a day of at least 1")
    elif any(punched[len(days) :]):
        reader.warn(times, "analysis_days", "the days after this zero are ignored", len(days))
    for index, day in enumerate(days):
        if day in days[:index]:
            reader.error(times, "analysis_days", "a day that is not yet listed", index)
    return tuple(sorted(days))


def _options(reader: CardReader, records: list[Card]) -> dict[int, Card]:
    options: dict[int, Card] = {}
    for card in records:
        number = card["option"]
        if options.setdefault(number, card) is not card:
            reader.error(card, "option", "an option that is not yet selected")
        if number == 11 and card["first"] > 100:
            reader.error(card, "first", "a percentage up to 100")
        if number == 11 and card["second"] > 1:
            reader.error(card, "second", "a confidence level up to 1")
        if number == 15 and (card["first"] or card["second"]):
            reader.warn(card, None, "option 15 has no parameters")
        if number == 24 and not card["first"]:
            reader.error(card, "first", "a period of at least 1 day")
    return options


def _parameters(option: Card, rounding: float) -> tuple[int, int]:
    return option["first"], int(min(option["second"] + rounding, _LATEST_DAY))


def _planning(reader: CardReader, depots: list[Card]) -> Planning:
    """The first depot's parameters hold for all."""
    if not depots:
        return Planning()
    first, *others = depots
    for card in others:
        for field in ("prediction", "horizon_days", "frequency_days"):
            if card[field] not in (0, first[field]):
                reader.warn(card, field, "only the first depot's value is used")
    horizon, frequency = first["horizon_days"] or 1, first["frequency_days"] or 1
    return Planning(horizon, frequency, Prediction(first["prediction"]))
