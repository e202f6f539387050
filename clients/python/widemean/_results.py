"""Reads the program's TSV."""

import io
import math

import numpy as np
import pandas as pd

TEXT_COLUMNS = {"comparison", "collection", "set", "description", "method", "direction", "drivers", "lead", "gene", "symbol", "details"}
WHOLE_COLUMNS = {"size", "listed", "features"}


def read_results(tsv: str) -> pd.DataFrame:
    table = pd.read_csv(io.StringIO(tsv), sep="\t", dtype=str, keep_default_na=False)
    for name in table.columns:
        if name in TEXT_COLUMNS:
            # The TSV guards names such as "-x" against spreadsheets with an apostrophe.
            table[name] = table[name].str.replace(r"^'(\s*[=+@-])", r"\1", regex=True)
        else:
            table[name] = np.array([_number(cell) for cell in table[name]], dtype=np.int64 if name in WHOLE_COLUMNS else np.float64)
    return table


def _number(cell: str) -> float:
    value = math.nan if cell in ("NA", "") else float(cell)

    # A p-value below the range of a double becomes the smallest one, never 0; log10_p holds its size.
    return math.ulp(0.0) if value == 0 and "e-" in cell.lower() else value
