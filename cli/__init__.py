"""The commands: the only code that prints, exits or draws progress."""
