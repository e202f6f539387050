"""cells.py write FILE: makes an h5ad file of 200,000 cells by 20,000 genes. cells.py sum FILE: sums it by donor with anndata."""

import sys

import anndata
import h5py
import numpy as np
import pandas as pd
from scipy import sparse

CELLS = 200_000
GENES = 20_000
GENES_OF_CELL = 1_250
DONORS = 40
CELLS_AT_ONCE = 5_000


def write(path: str) -> None:
    random = np.random.default_rng(1)
    donors = random.integers(DONORS, size=CELLS)
    obs = pd.DataFrame(index=[f"cell{cell}" for cell in range(CELLS)])
    obs["donor"] = pd.Categorical([f"d{donor}" for donor in donors])
    obs["group"] = pd.Categorical(np.where(donors % 2 == 0, "ill", "well"))
    obs["type"] = pd.Categorical([f"t{kind}" for kind in random.integers(8, size=CELLS)])
    for score in range(10):
        obs[f"score{score}"] = random.random(CELLS)
    anndata.AnnData(obs=obs, var=pd.DataFrame(index=[f"G{gene}" for gene in range(GENES)])).write_h5ad(path)

    # The values are added piece by piece, in the layout that anndata gives a CSR matrix.
    stride = GENES // GENES_OF_CELL
    with h5py.File(path, "a") as file:
        matrix = file.create_group("X")
        matrix.attrs.update({"encoding-type": "csr_matrix", "encoding-version": "0.1.0", "shape": (CELLS, GENES)})
        matrix["indptr"] = np.arange(CELLS + 1, dtype=np.int32) * GENES_OF_CELL
        data = matrix.create_dataset("data", (CELLS * GENES_OF_CELL,), "f4", chunks=True)
        indices = matrix.create_dataset("indices", (CELLS * GENES_OF_CELL,), "i4", chunks=True)
        for first in range(0, CELLS, CELLS_AT_ONCE):
            piece = slice(first * GENES_OF_CELL, (first + CELLS_AT_ONCE) * GENES_OF_CELL)
            shape = (CELLS_AT_ONCE, GENES_OF_CELL)
            data[piece] = random.integers(1, 6, size=shape).ravel()
            indices[piece] = (np.arange(GENES_OF_CELL) * stride + random.integers(stride, size=shape)).ravel()


def sum_by_donor(path: str) -> None:
    cells = anndata.read_h5ad(path)
    codes = cells.obs["donor"].cat.codes.to_numpy()
    membership = sparse.csr_matrix((np.ones(CELLS, dtype=np.float32), (codes, np.arange(CELLS))))
    sums = (membership @ cells.X).toarray()
    print(f"sum {sums.sum(dtype=np.float64):.0f}, smallest {sums.min():.0f}, largest {sums.max():.0f}")


if __name__ == "__main__":
    {"write": write, "sum": sum_by_donor}[sys.argv[1]](sys.argv[2])
