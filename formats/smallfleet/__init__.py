"""The parts file and the reports of the small-fleet model."""
