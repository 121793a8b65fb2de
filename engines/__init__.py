"""Numbers in, numbers out: no files, no columns, no printing."""
