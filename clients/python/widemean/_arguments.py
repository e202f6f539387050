"""Turns a call's data and options into a command line."""

import os
import re
from collections.abc import Iterable, Mapping, Sized
from typing import Any

import pandas as pd

from widemean._files import Files, is_path, spell
from widemean._matrices import as_frame, is_anndata, write_anndata, write_frame
from widemean._messages import FLAGS, InputError
from widemean._options import Matrix

LISTS = {"covariates", "factors", "pseudobulk", "method", "cluster"}


def to_arguments(matrix: Matrix, given: Mapping[str, Any], files: Files) -> list[str]:
    options = {name: value for name, value in given.items() if value is not None}
    for name in ("where", "reference"):
        if not isinstance(options.get(name, {}), Mapping):
            raise InputError(f'`{name}` takes a dict of columns and values, as in {{"hours": 77}}, not {options[name]!r}.')
    if "sets" in given and (given["sets"] is None or (isinstance(given["sets"], Sized) and len(given["sets"]) == 0)):
        raise InputError("`sets` holds no gene sets.")

    sample_names = None
    sheet = None
    if is_path(matrix):
        path = os.fspath(matrix)
    elif is_anndata(matrix):
        path = write_anndata(matrix, options.pop("layer", None), files)
        sample_names = matrix.obs_names
        sheet = matrix.obs
    elif isinstance(matrix, pd.Series):
        path = files.table("matrix.rnk", matrix.rename("score").rename_axis("gene").reset_index())
    else:
        frame = as_frame(matrix, options.pop("id_column", None), options.pop("samples_in", None))
        path = write_frame(frame, files)
        sample_names = frame.columns

    if "samples" in options and not is_path(options["samples"]):
        sheet = _as_sheet(options["samples"], sample_names)
        options["samples"] = files.table("samples", sheet)
    if sheet is not None:
        _declare_factors(sheet, options)

    pairs = [(name, word) for name, value in options.items() for word in _words(name, value, files)]
    return [*(f"--{name.replace('_', '-')}{'' if word is None else '=' + word}" for name, word in pairs), "--", path]


def _as_sheet(samples: Any, sample_names: "pd.Index[Any] | None") -> pd.DataFrame:
    if isinstance(samples, Mapping):
        samples = pd.Series(samples)
    elif not isinstance(samples, pd.DataFrame | pd.Series):
        if sample_names is None or len(samples) != len(sample_names):
            raise InputError("A list in `samples` needs a matrix in memory, and a label for each of its samples. A Series or dict is joined by name.")
        samples = pd.Series(list(samples), index=sample_names)
    sheet: pd.DataFrame = samples.to_frame(samples.name or "group") if isinstance(samples, pd.Series) else samples

    # Row numbers name the samples only where the matrix's columns are numbers too, or nothing else can.
    numbers_rows = sheet.index.names == [None] and pd.api.types.is_integer_dtype(sheet.index)
    if numbers_rows and sheet.shape[1] > 1 and not (sample_names is not None and pd.api.types.is_integer_dtype(sample_names)):
        return sheet
    titles = [name if name is not None and name not in sheet.columns else "" for name in sheet.index.names]
    return sheet.reset_index(names=titles, allow_duplicates=True)


def _declare_factors(sheet: pd.DataFrame, options: dict[str, Any]) -> None:
    """A file cannot say that a column of digits holds categories, nor which category comes first; a DataFrame can."""
    formula = options.get("design", "")
    in_formula = [name for name in sheet.columns if name and re.search(rf"(?<![\w.]){re.escape(str(name))}(?![\w.(])", formula)]
    used = [name for name in sheet.columns if name in in_formula or name in _items(options.get("covariates", []))]
    factors = [name for name in used if isinstance(sheet[name].dtype, pd.CategoricalDtype)]
    if factors:
        options["factors"] = list(dict.fromkeys([*_items(options.get("factors", [])), *factors]))
    references = {name: _first_level(sheet, name, options) for name in factors if name in in_formula}
    options["reference"] = {name: level for name, level in references.items() if level is not None} | dict(options.get("reference", {}))


def _first_level(sheet: pd.DataFrame, column: str, options: Mapping[str, Any]) -> Any:
    for name, wanted in options.get("where", {}).items():
        if name in sheet.columns:
            sheet = sheet[sheet[name].astype(object).map(spell).isin([spell(value) for value in _values(wanted)])]
    return next(iter(sheet[column].cat.remove_unused_categories().cat.categories), None)


def _words(name: str, value: Any, files: Files) -> list[str | None]:
    """What follows each use of the option; None where nothing does."""
    if name in FLAGS:
        return [None] if value else []
    if isinstance(value, bool | str) and value in (True, False, ""):
        raise InputError(f"`{name}` needs a value, not {value!r}. None leaves it out.")
    if is_path(value):
        return [os.fspath(value)]
    if name == "sets":
        return [*files.sets(value)]
    if name in ("chip", "mean"):
        return [files.lookup(name, value)]
    if name in ("where", "reference"):
        return [f"{column}={spell(label)}" for column, labels in value.items() for label in _values(labels)]
    if name == "contrast":
        rows = [value] if isinstance(value, Mapping) else value
        return [_joined(f"{spell(group)}={spell(weight)}" for group, weight in row.items()) for row in rows]
    if name == "compare":
        groups = list(value)
        return [_joined(pair) for pair in (groups if any(pd.api.types.is_list_like(group) for group in groups) else [groups]) if len(pair) > 0]
    if name in LISTS:
        return [_joined(value)] if len(value) > 0 else []
    return [spell(value)]


def _values(value: Any) -> list[Any]:
    values = list(value) if pd.api.types.is_list_like(value) else [value]
    if not values:
        raise InputError("An empty list in `where` or `reference` selects nothing. Name at least one value.")
    return values


def _items(names: str | Iterable[str]) -> list[str]:
    return [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)


def _joined(items: Iterable[Any]) -> str:
    return ",".join(f'"{item}"' if "," in item else item for item in map(spell, items))
