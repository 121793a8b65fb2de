"""Printer pages: lines with carriage control, and marks on what chance decides."""

from typing import Literal, NamedTuple

Control = Literal[" ", "0", "1"]

# No deck can hold these, since control codes make a file binary.
SIMULATED_MARK, INCIDENTAL_MARK, CLOSE_MARK = "\x01", "\x02", "\x03"
_UNMARK = str.maketrans("", "", SIMULATED_MARK + INCIDENTAL_MARK + CLOSE_MARK)


def simulated(field: str) -> str:
    """Mark one formatted figure, or one name, as depending on the random numbers.

    The marks never print. They tell `verify` what to test statistically.
    """
    return f"{SIMULATED_MARK}{field}{CLOSE_MARK}"


def incidental(field: str) -> str:
    """Mark a field that may differ between two runs without meaning anything, such as the seed."""
    return f"{INCIDENTAL_MARK}{field}{CLOSE_MARK}"


class PrintLine(NamedTuple):
    control: Control
    marked: str
    by_chance: bool

    @property
    def text(self) -> str:
        return self.marked.translate(_UNMARK).rstrip()


class Listing:
    def __init__(self) -> None:
        self.lines: list[PrintLine] = []

    def line(self, text: str = "", *, by_chance: bool = False) -> None:
        """Print on the next line.

        `by_chance` says that the random numbers decide whether this line appears, or where it
        stands among its `by_chance` neighbours.
        """
        self.lines.append(PrintLine(" ", text, by_chance))

    def double(self, text: str) -> None:
        """Print after one blank line."""
        self.lines.append(PrintLine("0", text, False))

    def page(self, text: str) -> None:
        """Print at the top of a new page."""
        self.lines.append(PrintLine("1", text, False))

    def blank(self, count: int = 1) -> None:
        for _ in range(count):
            self.line()

    def render(self, *, asa: bool = False) -> str:
        """Plain text, where a new page is a blank line; or with the control in column 1."""
        if asa:
            return "".join(f"{line.control}{line.text}\n" for line in self.lines)
        return "".join(
            ("\n" if line.control != " " and index else "") + f"{line.text}\n"
            for index, line in enumerate(self.lines)
        )
