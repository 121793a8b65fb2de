"""Dyna-METRIC Version 5 (Isaacson and Boren 1988, RAND R-3612-AF)."""
