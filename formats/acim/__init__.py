"""The cards and reports of ACIM."""
