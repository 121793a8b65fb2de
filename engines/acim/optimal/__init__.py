"""The cheapest list for the targets, or the best for a budget, in place of ACIM's own search."""
