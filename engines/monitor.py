"""How a long run tells its caller what it is doing."""


class Monitor:
    """Hears nothing. The commands pass a subclass that writes to standard error."""

    def note(self, message: str) -> None:
        """Something about the answer that the user should know. It stays with the result."""

    def status(self, message: str) -> None:
        """Something about the wait, or the machine, that has no bearing on the answer."""

    def failure(self, error: str) -> None:
        """One member of a batch has failed, and the rest go on."""

    def progress(self, task: str, done: int, total: int) -> None:
        """`done` of `total` steps of `task` are finished."""


class StatusOnly(Monitor):
    """For one run among many, whose own progress and notes would only be noise."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor

    def status(self, message: str) -> None:
        self._monitor.status(message)


class OnceEach(StatusOnly):
    """For many workers, which would all say the same."""

    def __init__(self, monitor: Monitor) -> None:
        super().__init__(monitor)
        self._heard: set[str] = set()

    def status(self, message: str) -> None:
        if message not in self._heard:
            self._heard.add(message)
            super().status(message)


SILENT = Monitor()
