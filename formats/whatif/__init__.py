"""The reports of `compare` and `sensitivity`."""
