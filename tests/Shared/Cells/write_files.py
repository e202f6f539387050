"""Writes the single-cell test files beside this script. Run it with a Python that has anndata, such as Debian's python3-anndata."""

from pathlib import Path

import anndata
import h5py
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse

FOLDER = Path(__file__).parent
CELLS = 60
GENES = 8


def counts() -> NDArray[np.int32]:
    """The tests compute the same numbers."""
    cell, gene = np.indices((CELLS, GENES))
    values: NDArray[np.int32] = np.maximum((7 * cell + 3 * gene + cell * gene) % 11 - 5, 0).astype(np.int32)
    return values


def study(matrix: object, *, small: bool = False) -> anndata.AnnData:
    cells = range(CELLS)
    obs = pd.DataFrame(index=[f"c{cell}" for cell in cells])
    obs["donor"] = pd.Categorical([f"d{cell % 6}" for cell in cells])
    obs["group"] = pd.Categorical(["ill" if cell % 6 < 3 else "well" for cell in cells])
    if not small:
        obs["type"] = pd.Categorical([None if cell == 0 else "T" if cell < 36 else "B" for cell in cells])
        obs["age"] = np.array([30.1 + cell % 6 for cell in cells], dtype=np.float32)
        obs["smoker"] = [cell % 2 == 0 for cell in cells]
        obs["visits"] = pd.array([None if cell % 6 == 5 else cell % 6 for cell in cells], dtype="Int64")
    var = pd.DataFrame({"gene_symbols": [f"G{gene}" for gene in range(GENES)]}, index=[f"E{gene}" for gene in range(GENES)])
    return anndata.AnnData(matrix, obs=obs, var=var, dtype=getattr(matrix, "dtype", None))


def write_layers() -> None:
    data = study(sparse.csr_matrix(counts().astype(np.float32)))
    data.raw = data
    data = data[:, :6].copy()
    data.layers["dense"] = counts()[:, :6].astype(np.uint8)
    data.layers["csc"] = sparse.csc_matrix(counts()[:, :6].astype(np.int64))
    data.layers["half"] = counts()[:, :6].astype(np.float64) / 2
    data.X = sparse.csr_matrix(np.log1p(counts()[:, :6]).astype(np.float32))
    data.write_h5ad(FOLDER / "layers.h5ad", compression="gzip")


def write_small() -> None:
    study(sparse.csr_matrix(counts()), small=True).write_h5ad(FOLDER / "csr.h5ad")
    path = FOLDER / "lzf.h5ad"
    study(None, small=True).write_h5ad(path)
    with h5py.File(path, "a") as file:
        file.create_dataset("X", data=counts().astype(np.float64), chunks=(25, 3), compression="lzf")
        file.create_dataset("layers/unshrunk", data=counts().astype(np.uint8), chunks=(2, 3), compression="lzf")
        file["layers/big-endian"] = counts().astype(">f4")


def write_cell_ranger() -> None:
    matrix = sparse.csr_matrix(counts())
    with h5py.File(FOLDER / "cell-ranger.h5", "w") as file:
        for name in ("data", "indices", "indptr"):
            file.create_dataset(f"matrix/{name}", data=getattr(matrix, name), compression="gzip", shuffle=True)
        file["matrix/shape"] = [GENES, CELLS]
        file["matrix/barcodes"] = np.array([f"c{cell}" for cell in range(CELLS)], dtype="S18")
        file["matrix/features/id"] = np.array([f"E{gene}" for gene in range(GENES)], dtype="S15")
        file["matrix/features/name"] = np.array([f"G{gene}" for gene in range(GENES)], dtype="S15")
        file["matrix/features/feature_type"] = np.array(["Gene Expression"] * 6 + ["Antibody Capture"] * 2, dtype="S16")


def write_links() -> None:
    """Each layer lies outside the file, or nowhere."""
    path = FOLDER / "links.h5ad"
    study(None, small=True).write_h5ad(path)
    with h5py.File(path, "a") as file:
        del file["layers"]
        file.create_group("layers", track_order=True)
        file["layers/link"] = h5py.ExternalLink("lzf.h5ad", "X")
        file["layers"].create_dataset("storage", (CELLS, GENES), "u1", external=[("lzf.h5ad", 0, CELLS * GENES)])
        layout = h5py.VirtualLayout((CELLS, GENES), "f8")
        layout[:] = h5py.VirtualSource("lzf.h5ad", "X", (CELLS, GENES))
        file["layers"].create_virtual_dataset("virtual", layout)
    with h5py.File(FOLDER / "circle.h5ad", "w") as file:
        file["obs"] = h5py.SoftLink("/var")
        file["var"] = h5py.SoftLink("/obs")


if __name__ == "__main__":
    write_layers()
    write_small()
    write_cell_ranger()
    write_links()
