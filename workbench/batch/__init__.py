"""Many decks, or many values of a field, run into one folder."""
