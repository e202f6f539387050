import io
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from widemean_tool import BUNDLED

TOOL = os.environ.get("WIDEMEAN_TOOL") or str(BUNDLED)


@dataclass
class Study:
    """A thousand genes in six ill and six well samples, with values that use every bit."""

    values: pd.DataFrame
    counts: pd.DataFrame
    sheet: pd.DataFrame
    sets: dict[str, list[str]]
    folder: Path

    def from_files(self, command: str, *options: str, matrix: pd.DataFrame | None = None) -> pd.DataFrame:
        """What the command prints, from text files with every digit."""
        (self.values if matrix is None else matrix).to_csv(self.folder / "matrix.csv", float_format="%.17g")
        self.sheet.to_csv(self.folder / "samples.csv", index=False)
        (self.folder / "sets.gmt").write_text("".join("\t".join([name, "", *genes]) + "\n" for name, genes in self.sets.items()))
        sets = ["--sets", "sets.gmt"] if command in ("enrich", "screen") else []
        run = subprocess.run([TOOL, command, "matrix.csv", "--samples", "samples.csv", *sets, *options], cwd=self.folder, capture_output=True, check=True)
        return pd.read_csv(io.BytesIO(run.stdout), sep="\t", float_precision="round_trip", keep_default_na=False, na_values=["NA"])


def assert_same(actual: pd.DataFrame, expected: pd.DataFrame) -> None:
    pd.testing.assert_frame_equal(actual, expected, check_exact=True, check_dtype=False)


@pytest.fixture
def study(tmp_path: Path) -> Study:
    random = np.random.default_rng(1)
    numbers = random.normal(8, 1, (1000, 12))
    numbers[:20, :6] += 1
    genes = [f"g{gene}" for gene in range(1000)]
    names = [f"s{sample}" for sample in range(12)]
    sheet = pd.DataFrame({"sample": names, "group": ["ill"] * 6 + ["well"] * 6, "batch": [1, 2, 3] * 4})
    counts = pd.DataFrame(random.poisson(2**numbers), genes, names)
    return Study(pd.DataFrame(numbers, genes, names), counts, sheet, {"changed": genes[:20], "other": genes[20:60]}, tmp_path)
