"""The one way in which an engine refuses."""


class ModelError(ValueError):
    """A run that cannot be done as asked: a bad option, an impossible goal or a size limit."""


class WorkersLostError(ModelError):
    """The machines or processes have failed, through no fault of the deck."""


def enforce_limit(name: str, size: float, limit: float) -> None:
    """Refuse at once, naming the limit, what would otherwise hang or exhaust memory."""
    if not size <= limit:
        shown = f"{size:,.0f}" if size < 1e15 else f"{size:.3g}"
        raise ModelError(f"{name}: {shown} is over the limit of {limit:,.0f}")
