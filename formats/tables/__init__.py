"""Studies: spreadsheets in an analyst's terms, which become decks."""
