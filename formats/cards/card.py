"""A card as read: its line, its layout and its values."""

from dataclasses import dataclass
from typing import Any

from .fortran import FieldError
from .layout import Layout, Span
from .source import Line


@dataclass(frozen=True, eq=False)
class Card:
    """`card["mtbf"]` is a field's value, with the default in place of a blank.

    A repeated field gives a tuple that ends at its last punched value.
    """

    layout: Layout
    line: Line
    punched: dict[str, Any]  # the same values with None for a blank

    def __getitem__(self, name: str) -> Any:
        value = self.punched[name]
        if value is None:
            return self.layout.named[name].blank_value
        if isinstance(value, tuple):
            blank = self.layout.named[name].blank_value
            return tuple(blank if element is None else element for element in value)
        return value

    def is_blank(self, name: str) -> bool:
        return self.punched[name] in (None, ())

    def span(self, name: str, index: int = 0) -> Span:
        return self.layout.named[name].span(index)

    def columns(self, name: str, index: int = 0) -> str:
        """The characters of a field."""
        first, last = self.span(name, index)
        return self.line.text[first - 1 : last]

    def repunched(self, **values: Any) -> str:
        """This card's text with only the given fields changed."""
        original, text = self.line.original, self.line.text
        same_columns = "\t" not in original.rstrip() and all(
            column == " " or column == character
            for column, character in zip(text, original, strict=False)
        )
        onto = original if same_columns else text
        changed = self.layout.punch(values, onto)
        if not self.line.label:
            return changed
        # A value in the columns of the sequence number takes the place of all of it.
        bare = self.layout.punch(values, self.line.unnumbered(onto))
        if self.line.unnumbered(bare) != bare:
            raise FieldError("that value would be taken for the card's sequence number")
        return changed if self.line.unnumbered(changed).rstrip() == bare.rstrip() else bare
