"""The search for stock."""
