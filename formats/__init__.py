"""Text in, text out: decks to models, and results to reports."""
