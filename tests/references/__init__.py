"""Plain, slow models to test against. None shares code with the engines."""
