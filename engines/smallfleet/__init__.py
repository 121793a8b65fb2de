"""Availability of a small fleet with redundancy and spares (Cochran and Lewis, 2002)."""
