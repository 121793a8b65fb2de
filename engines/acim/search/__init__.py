"""ACIM's own search: each step buys the unit that most cuts supply delay for its cost."""
