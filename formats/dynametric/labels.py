"""Plain words for the figures and columns of Dyna-METRIC's reports."""

LABELS = {
    "borrowed": "Units received from other bases, less those lent",
    "cost": "Cost (dollars)",
    "fmc_at_confidence": "Aircraft fully capable, at the deck's confidence",
    "goal_probability": "Chance that every base meets its target",
    "grounded": "Aircraft that it grounds",
    "lateral": "Units on their way from other bases",
    "lru": "Part, LRU",
    "nfmc": "Aircraft not fully mission capable, NFMC",
    "nfmc_fraction": "Share of aircraft NFMC",
    "nfmc_fraction_before": "Share NFMC with the deck's stock",
    "nfmc_variance": "Variance of NFMC",
    "resource": "Repair shop",
    "second_worst_lru": "Second worst part",
    "second_worst_probability": "Chance that it is worst",
    "sorties": "Sorties a day",
    "sorties_probability": "Chance of flying every sortie",
    "target_nfmc": "Target NFMC",
    "target_probability": "Chance of meeting the target",
    "worst_lru": "Worst part",
    "worst_probability": "Chance that it is worst",
}
