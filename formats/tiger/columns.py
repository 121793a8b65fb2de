"""Fields that grow to fit, for counts that only options beyond the original's can make so large."""

from ..cards.fortran import fmt_f, fmt_i


def wide_i(value: int, width: int) -> str:
    return fmt_i(value, max(width, len(str(value))))


def wide_f(value: float, width: int, decimals: int) -> str:
    return fmt_f(value, max(width, len(f"{value:#.{decimals}f}")), decimals)
