"""The compiled steps of a mission, and the arrays that they work on."""
