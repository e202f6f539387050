"""Writes matrices in binary, so that nothing is rounded."""

import struct
import sys
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np
import pandas as pd

from widemean._files import Files, spell
from widemean._messages import InputError

if TYPE_CHECKING:
    from anndata import AnnData

SIGNATURE = b"\0WMEAN\0\1"
VALUES_AT_ONCE = 1 << 22


def is_anndata(matrix: object) -> TypeGuard["AnnData"]:
    return "anndata" in sys.modules and isinstance(matrix, sys.modules["anndata"].AnnData)


def as_frame(matrix: object, id_column: str | None, samples_in: str | None) -> pd.DataFrame:
    """The numbers, with features in rows and their ids as the index."""
    if not isinstance(matrix, pd.DataFrame | np.ndarray) or matrix.ndim != 2:
        raise TypeError(f"The matrix must be a DataFrame, an AnnData, an array of two dimensions or a path, not {type(matrix).__name__}.")
    if samples_in not in (None, "rows", "columns"):
        raise InputError(f'`samples_in` must be "rows" or "columns", not {samples_in!r}.')

    frame = pd.DataFrame(matrix).infer_objects()
    if id_column is not None and id_column not in frame.columns:
        raise InputError(f"The matrix has no column {id_column!r} for `id_column`.")
    has_no_ids = frame.index.names == [None] and pd.api.types.is_integer_dtype(frame.index)
    if id_column is not None or (has_no_ids and frame.shape[1] > 0 and not pd.api.types.is_numeric_dtype(frame.dtypes.iloc[0])):
        frame = frame.set_index(frame.columns[0] if id_column is None else id_column)

    for name, kind in frame.dtypes.items():
        if not pd.api.types.is_numeric_dtype(kind) or pd.api.types.is_complex_dtype(kind):
            raise InputError(f"The matrix's column {name!r} does not hold numbers. Drop it, or make it the index if it holds the ids.")
    frame = frame.T if samples_in == "rows" else frame
    return frame.set_axis(frame.columns.map(_name), axis="columns") if frame.columns.nlevels > 1 else frame


def write_frame(frame: pd.DataFrame, files: Files) -> str:
    path = files.folder / "matrix"
    rows_at_once = max(1, VALUES_AT_ONCE // max(1, frame.shape[1]))
    with path.open("wb") as file:
        file.write(SIGNATURE + struct.pack("<II", *frame.shape))
        file.write("".join(_name(label) + "\0" for label in [*frame.columns, *frame.index]).encode())
        for first in range(0, len(frame), rows_at_once):
            file.write(frame.iloc[first : first + rows_at_once].astype("float64").to_numpy().tobytes(order="C"))
    return str(path)


def write_anndata(cells: "AnnData", layer: str | None, files: Files) -> str:
    """Writes only the chosen values with obs and var, and leaves the caller's object as it is. Sparse values stay sparse."""
    layers = [name for name in cells.layers if name is not None] + ([] if cells.raw is None else ["raw"])
    if layer not in (None, "X", *layers):
        raise InputError(f"There is no layer {layer!r}. `layer` takes {', '.join(['X', *layers])}.")
    source = cells.raw if layer == "raw" and layer not in cells.layers else cells
    values = cells.layers[layer] if layer is not None and layer in cells.layers else source.X
    if values is None:
        raise InputError(f"The AnnData has no X. Choose one of its layers with `layer`: {', '.join(layers)}.")

    slim = type(cells)(obs=_as_labels(cells.obs), var=_as_labels(source.var))
    slim.X = values[:] if cells.isbacked else values
    path = files.folder / "matrix"
    slim.write_h5ad(path)
    return str(path)


def _name(label: Any) -> str:
    return ("|".join(map(spell, label)) if isinstance(label, tuple) else spell(label)).replace("\0", " ")


def _as_labels(table: pd.DataFrame) -> pd.DataFrame:
    """The table in the types that every version of anndata can write."""
    labels = pd.DataFrame(index=pd.Index(table.index, dtype=object).rename(None))
    for name, column in table.items():
        if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iuf":
            labels[str(name)] = column.to_numpy()
        else:
            texts = [spell(cell) for cell in column]
            labels[str(name)] = pd.Categorical(texts, categories=pd.Index(sorted(set(texts)), dtype=object))
    return labels
