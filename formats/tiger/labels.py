"""Plain words for the figures and columns of TIGER's reports."""

LABELS = {
    "ava": "Availability over all hours, AVA",
    "avmup": "Availability when needed, AVMUP",
    "avmup_less_optimized": "AVMUP less the optimized list's",
    "budget": "Budget (dollars)",
    "cost": "Cost of stock (dollars)",
    "failures": "Failures a mission",
    "instant_availability": "Availability at the end",
    "mean_down_time": "Mean down time (hours)",
    "mean_up_time": "Mean up time (hours)",
    "mission_hours": "Mission (hours)",
    "mtbmf": "Mean time between mission failures (hours)",
    "offset_hours": "Offset (hours)",
    "percent_of_mission_failures": "Share of mission failures (%)",
    "percent_of_unavailability": "Share of downtime (%)",
    "quarterly_demand": "Demand a quarter",
    "reliability": "Mission reliability",
    "spares_used": "Spares used a mission",
    "stockouts": "Stockouts a mission",
    "unit_cost": "Unit cost (dollars)",
}
