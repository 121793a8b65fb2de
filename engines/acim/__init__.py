"""ACIM 2.0, the Availability Centered Inventory Model (Sullivan 1984, chapter V)."""
