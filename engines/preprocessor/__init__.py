"""The preprocessor of Dyna-METRIC Version 5 (RAND R-3612-AF, Section VI)."""
