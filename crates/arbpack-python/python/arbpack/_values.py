"""Columns of capacities and costs, in the forms that the native half takes."""

import numbers
from array import array
from collections.abc import Iterable
from typing import Any

from ._errors import InputError

Packed = tuple[str, bytes] | list[str]

_WHOLE_FLOATS = 2**53


def spelled(value: object) -> str:
    """A number as a file would have it. None is the empty text."""
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Rational):
        return repr(float(value))
    return "" if value is None else str(value)


def plain(values: Any) -> Any:
    """A column of a data frame as an array. Integers among missing values do not become floats."""
    if not hasattr(values, "to_numpy"):
        return values
    found = values.to_numpy()
    if found.dtype.kind == "f" and "int" in str(values.dtype).lower():
        found = found.astype(object)
        found[:] = values.to_list()
    return found


def packed(values: Iterable[Any]) -> Packed:
    """Machine numbers where those lose nothing, and else texts."""
    values = plain(values)
    if hasattr(values, "dtype") and hasattr(values, "tolist"):
        return _packed_array(values)
    listed = list(values)
    kinds = set(map(type, listed))
    if kinds <= {int, bool}:
        try:
            return "q", array("q", listed).tobytes()
        except OverflowError:
            pass
    elif all(issubclass(kind, float) for kind in kinds):
        return "d", array("d", listed).tobytes()
    return list(map(spelled, listed))


def _packed_array(values: Any) -> Packed:
    if values.ndim != 1:
        raise InputError(f"a column of values has one dimension, and this one has {values.ndim}")
    kind, size = values.dtype.kind, values.dtype.itemsize
    if hasattr(values, "mask"):
        return packed(values.tolist())
    if kind in "bi" or kind == "u" and (size < 8 or values.max(initial=0) < 2**63):
        return "q", values.astype("=i8").tobytes()
    if kind == "f" and size == 8:
        return "d", values.astype("=f8").tobytes()
    # A float32 of 0.1 means 0.1, and not the 17 digits that it has as a float64.
    return values.astype(str).tolist() if kind == "f" else packed(values.tolist())


def as_integers(ends: Any) -> Any | None:
    """A numpy array as 64-bit integers, if that is what it holds."""
    kind = ends.dtype.kind
    if kind == "i" or kind == "u" and ends.max(initial=0) < 2**63:
        return ends.astype("=i8")
    if kind == "f" and (abs(ends) <= _WHOLE_FLOATS).all() and (ends == ends.round()).all():
        return ends.astype("=i8")
    return None
