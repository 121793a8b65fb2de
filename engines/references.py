"""Lets a kernel hand its steps a pointer to a named tuple of arrays.

numba passes a tuple by copying out every word of every array in it, at every call. For a kernel's
few dozen arrays that takes longer to compile, and to run, than the steps themselves.
"""

from typing import TypeVar

from numba.extending import register_jitable

from .shortcuts import pass_by_pointer

Bundle = TypeVar("Bundle")


def by_reference(bundle: Bundle) -> Bundle:
    """The same named tuple, valid until the calling kernel returns."""
    return bundle


BY_POINTER = pass_by_pointer(by_reference)
if not BY_POINTER:
    register_jitable(by_reference)
