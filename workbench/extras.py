"""The libraries that a plain install lacks."""

from importlib.util import find_spec

from ..engines.errors import ModelError


def require_extra(extra: str, module: str, purpose: str) -> None:
    if find_spec(module) is None:
        how = f'run pip install ".[{extra}]" in the Sparedeck folder'
        raise ModelError(f"{purpose} needs {module}, from the {extra} extra: {how}")
