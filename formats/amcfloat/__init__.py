"""The cards and printed tables of the AMC float program."""
