"""The card layer that every program shares. It imports nothing heavy."""
