"""What every command has: help with an example, a version, and one way to fail."""

import errno
import math
import os
import sys
from collections.abc import Callable
from typing import Any, NoReturn

import click
from click.shell_completion import CompletionItem

from .. import __version__
from ..engines.errors import ModelError
from ..formats.cards.problems import DeckError

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
PIPE_CLOSED = 141

# No model multiplies large matrices, and idle BLAS threads spin on the cores that the trials need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

Callback = Callable[..., Any]

_version = click.version_option(__version__, message="sparedeck %(version)s")


class Tool(click.Group):
    """A program's entry point. With `default`, `tool DECK` means `tool <default> DECK`."""

    default: str | None = None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if self.default and args and args[0] not in (*self.commands, "-h", "--help", "--version"):
            args = [self.default, *args]
        return super().parse_args(ctx, args)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        found = super().shell_complete(ctx, incomplete)
        return found or ([CompletionItem(incomplete, type="file")] if self.default else [])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DeckError as error:
            _fail(str(error))
        except ModelError as error:
            _fail(f"error: {error}")
        except MemoryError:
            _fail("error: out of memory")
        except OSError as error:
            if error.errno == errno.EPIPE:
                _leave_now(PIPE_CLOSED)
            place = f"{error.filename}: " if error.filename else ""
            _fail(f"error: {place}{error.strerror or error}")
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            _leave_now(INTERRUPTED)


def tool(
    name: str, summary: str, example: str, *commands: click.Command, default: str | None = None
) -> Tool:
    settings = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
    group = Tool(name, commands, help=summary, epilog=_epilog(example), context_settings=settings)
    group.default = default
    return _version(group)


def command(name: str, *examples: str) -> Callable[[Callback], click.Command]:
    return lambda callback: click.command(name, epilog=_epilog(*examples))(_version(callback))


class Real(click.FloatRange):
    """A number in a range, which NaN and infinity are not."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        if not math.isfinite(number):
            self.fail(f"{value} is not a finite number.", param, ctx)
        return number


class ListOf(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """Values separated by commas."""

    name = "list"

    def __init__(self, element: Any) -> None:
        self.element = element

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if isinstance(value, tuple):
            return value
        return tuple(self.element.convert(text.strip(), param, ctx) for text in value.split(","))


def _epilog(*examples: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  {example}" for example in examples)


def _fail(message: str) -> NoReturn:
    click.echo(message, err=True)
    sys.exit(BAD_INPUT)


def _leave_now(status: int) -> NoReturn:
    """Exit without waiting for a kernel's thread or flushing into a closed pipe."""
    os._exit(status)
