"""Warnings for a shop that can be computed, but can hardly be what was meant."""

from collections.abc import Sequence

from ...engines.preprocessor.model import Model
from ..cards.card import Card
from ..cards.reader import CardReader


def warn_of_stands(
    reader: CardReader, model: Model, stands: Sequence[Card], rows: Sequence[Card]
) -> None:
    no_servers = not any(stand.servers for stand in model.stands)
    for index, card in enumerate(stands):
        if no_servers or card.is_blank("servers"):
            message = "with no servers it draws no spares, so its modules seem better stocked"
            reader.warn(card, "servers", message)
        if card.is_blank("diagnosis_time"):
            reader.warn(card, "diagnosis_time", "a blank loses no time, so its availability is 1")
        if not any(module.quantities[index] for module in model.modules):
            reader.warn(card, "name", "no module has a quantity for it, so it never fails")
    if any(any(row["needs"]) for row in rows) and all(
        card.is_blank("lru_count") for card in stands
    ):
        reader.warn(stands[0], "lru_count", "no resource has any LRUs, so the matrix is not used")


def warn_of_modules(reader: CardReader, modules: Sequence[Card]) -> None:
    for card in modules:
        if not any(card["quantities"]):
            reader.warn(card, "quantities", "it is on no resource, so it never fails or is issued")
        elif not card["resupply_time"]:
            reader.warn(card, "resupply_time", "a blank or zero means that no backorder lasts")


def warn_of_needs(reader: CardReader, model: Model, rows: Sequence[Card]) -> None:
    for index, stand in enumerate(model.stands):
        excesses = [
            (row, lru, module.quantities[index])
            for module, row in zip(model.modules, rows, strict=False)
            for lru in stand.lrus
            if module.needs[lru] > module.quantities[index]
        ]
        if excesses:
            row, lru, quantity = excesses[0]
            others = f" ({len(excesses)} needs are cut in all)" if len(excesses) > 1 else ""
            message = f"a server of {stand.name} has only {quantity}, which is used{others}"
            reader.warn(row, "needs", message, lru)
