"""The numba type of a pointer to a named tuple, which `references.by_reference` gives."""

from typing import Any

from numba import extending, types
from numba.core.cgutils import alloca_once_value, gep_inbounds
from numba.core.typing.templates import AttributeTemplate


class _Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"reference to {target.instance_class.__name__}")

    @property
    def key(self) -> Any:
        return self.target

    def member(self, name: str) -> Any:
        """A tuple inside the tuple is also reached by reference."""
        kind = self.target[self.target.fields.index(name)]
        return _Reference(kind) if isinstance(kind, types.BaseNamedTuple) else kind


class _Pointer(extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, models: Any, reference: _Reference) -> None:
        pointer = models.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(models, reference, pointer)


class _Members(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.member(name)


def _take_address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return alloca_once_value(builder, values[0])


def _read_member(context: Any, builder: Any, reference: _Reference, value: Any, name: str) -> Any:
    address = gep_inbounds(builder, value, 0, reference.target.fields.index(name))
    return address if isinstance(reference.member(name), _Reference) else builder.load(address)


def register(function: Any) -> None:
    extending.register_model(_Reference)(_Pointer)
    extending.infer_getattr(_Members)
    extending.lower_getattr_generic(_Reference)(_read_member)
    extending.lower_builtin(function, types.BaseNamedTuple)(_take_address)
    # Last, so that after a failure above numba knows nothing of the function.
    extending.type_callable(function)(lambda context: lambda bundle: _Reference(bundle))
