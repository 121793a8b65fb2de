"""How a long run tells its caller what it is doing."""


class Monitor:
    """Hears nothing. The commands pass a subclass that writes to standard error."""

    def note(self, message: str) -> None:
        """Something that the user should know now."""

    def progress(self, task: str, done: int, total: int) -> None:
        """`done` of `total` steps of `task` are finished."""


SILENT = Monitor()
