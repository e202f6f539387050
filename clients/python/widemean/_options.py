"""The options of the analyses, as types. Each is the command line's option of the same name."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

import pandas as pd

if TYPE_CHECKING:
    import numpy.typing as npt
    from anndata import AnnData

File: TypeAlias = str | os.PathLike[str]
Label: TypeAlias = str | int | float
Names: TypeAlias = str | Sequence[str]
Matrix: TypeAlias = "File | pd.DataFrame | pd.Series[Any] | npt.NDArray[Any] | AnnData"
Collection: TypeAlias = File | Mapping[str, Iterable[Label]] | pd.DataFrame
Sets: TypeAlias = Collection | Sequence[File] | Mapping[str, Mapping[str, Iterable[Label]]]
Lookup: TypeAlias = "File | Mapping[Any, Any] | pd.Series[Any] | pd.DataFrame"
Weights: TypeAlias = Mapping[Any, float]


class Common(TypedDict, total=False):
    samples: "Lookup | Sequence[Label] | None"
    group: str | None
    compare: str | Sequence[Label] | Sequence[Sequence[Label]] | None
    where: Mapping[str, Label | Sequence[Label]] | None
    pair: str | None
    one_sample: bool
    mean: "Lookup | None"
    trait: str | None
    covariates: Names | None
    contrast: Weights | Sequence[Weights] | None
    design: str | None
    test: str | None
    factors: Names | None
    reference: Mapping[str, Label] | None
    unequal_spreads: bool
    missing: Literal["drop", "mean", "error"] | None
    transform: Literal["none", "log2", "log-cpm", "counts", "auto"] | None
    id_column: str | None
    samples_in: Literal["rows", "columns"] | None
    sheet: str | None
    layer: str | None
    pseudobulk: Names | None
    report: File | None
    figures: File | None
    seed: int | None
    threads: int | None
    cluster: Names | None


class Matching(TypedDict, total=False):
    chip: "Lookup | None"
    collapse: Literal["mean", "median", "max", "first"] | None
    ignore_case: bool
    aliases: bool
    min_size: int | None
    max_size: int | None
    skipped: File | None


class Methods(TypedDict, total=False):
    method: Names | None
    permutations: int | Literal["auto"] | None
    lag: int | None
    reorder: bool
    max_factors: int | None
    ridge: float | None
    shuffles: int | None


class EnrichOptions(Common, Matching, total=False):
    rank: Literal["change", "direction"] | None
    weights: Literal["equal", "specific"] | None
    permutations: int | Literal["auto"] | None


class GenesOptions(Common, total=False):
    chip: "Lookup | None"


class ScreenOptions(Common, Matching, Methods, total=False):
    pass


class TestOptions(Common, Methods, total=False):
    draws: int | None
