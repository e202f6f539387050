"""The temporary files in which data in memory reach the program."""

import csv
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeGuard

import numpy as np
import pandas as pd

from widemean._messages import InputError
from widemean._options import File


def is_path(value: object) -> TypeGuard[File]:
    return isinstance(value, str | os.PathLike)


def spell(value: Any) -> str:
    """A label or number as text that reads back exactly. A column with gaps holds 77 as 77.0, which must still be 77."""
    if pd.isna(value) is True:
        return ""
    if isinstance(value, float | np.floating):
        return repr(float(value)).removesuffix(".0")
    return str(value)


class Files:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def without_paths(self, message: str) -> str:
        """Leaves of each file only its name, which is that of its argument."""
        return message.replace(f"{self.folder}{os.sep}", "")

    def table(self, name: str, table: pd.DataFrame) -> str:
        path = self.folder / name
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, delimiter="\t", quoting=csv.QUOTE_ALL, lineterminator="\n")
            writer.writerow(map(spell, table.columns))
            writer.writerows(map(spell, row) for row in table.itertuples(index=False, name=None))
        return str(path)

    def lookup(self, name: str, pairs: Any) -> str:
        """A chip or a mean vector."""
        if isinstance(pairs, pd.DataFrame):
            return self.table(name, pairs if isinstance(pairs.index, pd.RangeIndex) else pairs.reset_index(allow_duplicates=True))
        return self.table(name, pd.DataFrame(list(pairs.items()), columns=["id", "gene" if name == "chip" else "mean"], dtype=object))

    def sets(self, sets: Any) -> list[str]:
        """A file for each collection, which takes its name from it."""
        if isinstance(sets, pd.DataFrame):
            return [self.table("sets", sets)]
        if not isinstance(sets, Mapping):
            if not all(map(is_path, sets)):
                raise InputError('A list in `sets` holds paths. Give sets in memory as a dict, as in {"name": ["TP53", "MDM2"]}.')
            return [os.fspath(path) for path in sets]
        if sets and all(isinstance(collection, Mapping) for collection in sets.values()):
            return [self._collection(str(number), name, collection) for number, (name, collection) in enumerate(sets.items())]
        return [self._collection("", "sets", sets)]

    def _collection(self, subfolder: str, name: Any, sets: Mapping[Any, Any]) -> str:
        for key, members in sets.items():
            if not pd.api.types.is_list_like(members):
                raise InputError(f"In `sets`, {key!r} needs a list of genes, not {members!r}.")
        path = self.folder / subfolder / (re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", spell(name)) + ".json")
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps({spell(key): [spell(gene) for gene in members] for key, members in sets.items()}, indent=0), encoding="utf-8")
        return str(path)
