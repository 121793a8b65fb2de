"""The cards and report of the Dyna-METRIC preprocessor."""
