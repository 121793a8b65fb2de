"""Studies that use more than one program: the only code that may import two."""
