"""The four analyses."""

import difflib
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from widemean._arguments import to_arguments
from widemean._files import Files
from widemean._messages import InputError, Messages, WidemeanError, WidemeanWarning
from widemean._options import EnrichOptions, GenesOptions, Matrix, ScreenOptions, Sets, TestOptions
from widemean._process import run_tool
from widemean._results import read_results

BAD_INPUT = 2


def enrich(matrix: Matrix, *, sets: Sets, **options: Unpack[EnrichOptions]) -> pd.DataFrame:
    """Finds the gene sets that changed more than the other genes: a row for each set, most significant first.

    matrix: a DataFrame with genes in rows, an AnnData or a path. Raw counts are normalised. A Series of scores is a ranked list.
    sets: a path, a list of paths, a dict of lists of genes, a dict of such dicts, or a DataFrame with a set and a gene in each row.
    samples: the sample sheet, as a DataFrame or a path; or each sample's group, as a Series, a dict or a list.
    compare: the groups, as in ("ill", "well"); effects are the first minus the second. A list of pairs gives several comparisons.
    where: the samples to use, as in {"hours": 77} or {"hours": [0, 77]}.
    design, test: a formula such as "~ subject + group * hours", and the term to test.

    `widemean enrich --help` describes all options. Raises InputError for bad input, and warns with WidemeanWarning.
    """
    return _analyse("enrich", EnrichOptions, matrix, options, sets=sets)


def screen(matrix: Matrix, *, sets: Sets, **options: Unpack[ScreenOptions]) -> pd.DataFrame:
    """Tests whether each gene set changed at all. It takes its data and design as `enrich` does; see `widemean screen --help`."""
    return _analyse("screen", ScreenOptions, matrix, options, sets=sets)


def test(matrix: Matrix, **options: Unpack[TestOptions]) -> pd.DataFrame:
    """Tests all features at once: a row for each method. It takes its data and design as `enrich` does; see `widemean test --help`."""
    return _analyse("test", TestOptions, matrix, options)


def genes(matrix: Matrix, **options: Unpack[GenesOptions]) -> pd.DataFrame:
    """Tests each gene alone, by limma's moderated t or F. It takes its data and design as `enrich` does; see `widemean genes --help`."""
    return _analyse("genes", GenesOptions, matrix, options)


def _analyse(command: str, known: type, matrix: Matrix, options: Mapping[str, Any], **required: Any) -> pd.DataFrame:
    for name in options:
        if name not in known.__annotations__:
            advice = "".join(f" Did you mean {near!r}?" for near in difflib.get_close_matches(name, known.__annotations__, n=1))
            raise TypeError(f"{command}() got an unexpected keyword argument {name!r}.{advice}")

    with tempfile.TemporaryDirectory(prefix="widemean-") as folder:
        files = Files(Path(folder))
        arguments = to_arguments(matrix, {**options, **required}, files)
        status, output, errors = run_tool([command, "--format", "tsv", *arguments])

    messages = Messages.parse(files.without_paths(errors))
    for warning in messages.warnings:
        warnings.warn(warning, WidemeanWarning, stacklevel=3)
    if status != 0:
        raise (InputError if status == BAD_INPUT else WidemeanError)(messages.error or f"widemean ended with status {status}. {messages.heading}")

    results = read_results(output)
    results.attrs["design"] = messages.heading
    return results
