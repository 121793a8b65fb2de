"""The compiled steps of a trial, and the arrays that they work on."""
