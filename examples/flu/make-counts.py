"""Writes counts.tsv.gz: the reads that sequencing might have given, drawn in proportion to the arrays' intensities."""

from pathlib import Path

import numpy as np
import pandas as pd

FOLDER = Path(__file__).parent

random = np.random.default_rng(1)
intensities = 2 ** pd.read_csv(FOLDER / "expression.tsv", sep="\t", index_col=0)
depths = random.uniform(1e6, 4e6, intensities.shape[1])
counts = pd.DataFrame(random.poisson(intensities / intensities.sum() * depths), intensities.index, intensities.columns)
counts.to_csv(FOLDER / "counts.tsv.gz", sep="\t", compression={"method": "gzip", "mtime": 0})
