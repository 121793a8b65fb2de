"""What-if questions, for any program: `compare` and `sensitivity`."""
