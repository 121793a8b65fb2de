"""Reads the text of a scan against the report that it should hold, figure by figure."""
