"""Measures the level and power of the tests of designs, and prints Markdown tables. It needs NumPy.

python3 docs/validation/designs.py WIDEMEAN REFERENCE-DATA [gaussian] [real] [power] [spreads]
"""

import csv
import gzip
import struct
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.float64]
TOOL, DATA = sys.argv[1], Path(sys.argv[2])
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
TESTS = {"`rotation`": ["screen", "--method", "rotation"], "`rotation-l2`": ["screen", "--method", "rotation-l2"]}


def run(*words: str | Path) -> list[dict[str, str]]:
    done = subprocess.run([TOOL, *words, "--format", "tsv"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return list(csv.DictReader(done.stdout.splitlines(), delimiter="\t"))


def column(rows: list[dict[str, str]], name: str) -> Values:
    return np.array([float(row[name]) for row in rows])


def write_sheet(samples: Sequence[str], columns: Mapping[str, Sequence[object]]) -> Path:
    rows = [["sample", *columns], *zip(samples, *columns.values(), strict=True)]
    path = FOLDER / "samples.tsv"
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    return path


def write_study(values: Values, columns: Mapping[str, Sequence[object]]) -> list[str | Path]:
    """The values are by set, gene and sample. Gives the arguments that name the files."""
    sets, size, count = values.shape
    samples, genes = [f"s{index}" for index in range(count)], [f"g{index}" for index in range(sets * size)]
    names = "".join(name + "\0" for name in samples + genes).encode()
    (FOLDER / "matrix").write_bytes(b"\0WMEAN\0\1" + struct.pack("<II", len(genes), count) + names + values.tobytes())
    (FOLDER / "sets.gmt").write_text("".join("\t".join([f"set{index}", "na", *genes[index * size : (index + 1) * size]]) + "\n" for index in range(sets)))
    return [FOLDER / "matrix", "--samples", write_sheet(samples, columns), "--sets", FOLDER / "sets.gmt"]


def noise(random: np.random.Generator, sets: int, size: int, samples: int) -> Values:
    """Independent sets. The genes of each share a factor that carries 0 to 90% of their variance, and have unequal scales."""
    share = random.uniform(0, 0.9, (sets, 1, 1))
    values = np.sqrt(share) * random.standard_normal((sets, 1, samples)) + np.sqrt(1 - share) * random.standard_normal((sets, size, samples))
    return np.asarray(values * random.lognormal(0, 0.5, (sets, size, 1)))


def ratios(p_values: Values, levels: Sequence[float]) -> list[str]:
    counts = [int(np.sum(p_values <= level)) for level in levels]
    return [f"{count / level / len(p_values):.2f} ± {np.sqrt(count) / level / len(p_values):.2f}" for count, level in zip(counts, levels, strict=True)]


def print_table(header: Sequence[object], rows: Sequence[Sequence[object]]) -> None:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in [header, *rows]]
    print(lines[0], "|---" * len(header) + "|", *lines[1:], "", sep="\n", flush=True)


def gaussian() -> None:
    random, levels = np.random.default_rng(1), [0.05, 0.01, 0.001, 0.0001]
    found: dict[str, list[Values]] = {}
    for _ in range(10):
        study = write_study(noise(random, 50_000, 10, 9), {"group": list("aaabbbccc")})
        for name, (command, *options) in {**TESTS, "`enrich`, `p_samples`": ["enrich"]}.items():
            found.setdefault(name, []).append(column(run(command, *study, *options), "p_value" if options else "p_samples"))
    print_table(["3 + 3 + 3, Gaussian", *levels], [[name, *ratios(np.concatenate(runs), levels)] for name, runs in found.items()])


def real() -> None:
    with gzip.open(DATA / "data/p53.tsv.gz", "rt") as matrix:
        samples = np.random.default_rng(2).permutation(matrix.readline().split()[1:])[:24].tolist()
    sheet = write_sheet(samples, {"group": list("abc" * 8)})
    sets = DATA / "sets/hallmark_v7.0.symbols.gmt.gz"
    methods = ["--method", "rotation,rotation-l2,zz-bf,enrich"]
    rows = run("calibrate", DATA / "data/p53.tsv.gz", "--samples", sheet, "--sets", sets, *methods, "--replicates", "20000")
    table: dict[str, list[str]] = {}
    for row in rows:
        level = float(row["alpha"])
        table.setdefault(f"`{row['method']}`", []).append(f"{float(row['rate']) / level:.2f} ± {float(row['se']) / level:.2f}")
    print_table(["8 + 8 + 8, p53", *dict.fromkeys(row["alpha"] for row in rows)], [[name, *cells] for name, cells in table.items()])


def power() -> None:
    random, rows = np.random.default_rng(3), []
    shapes = {"One group moves": [0.0, 0.0, 1.0], "A trend": [-0.6, 0.0, 0.6]}
    for size, strength in [(4, 1.3), (8, 0.8)]:
        for shape, means in shapes.items():
            shifts = strength * random.standard_normal((3000, 20, 1)) * np.repeat(means, size)
            study = write_study(noise(random, 3000, 20, 3 * size) + shifts, {"group": sorted("abc" * size)})
            results = [run(command, *study, *options, "--permutations", "1999") for command, *options in TESTS.values()]
            cells = [f"{np.mean(column(result, name) <= 0.05):.1%}" for result in results for name in ("p_value", "p_permutation")]
            rows.append([f"{shape}, 3 x {size}", *cells])
    print_table(["Power at 0.05", *(word for name in TESTS for word in (name, "permuted"))], rows)


def spreads() -> None:
    random, levels, rows = np.random.default_rng(4), [0.05, 0.001], []
    analyses = {
        "`screen`, contrast": ["screen", "--contrast", "a=1,b=-1"],
        "`screen`, covariates": ["screen", "--covariates", "age,batch"],
        "`enrich`, `p_samples`": ["enrich"],
    }
    for wider, scales in {"17": [1.5, 1], "33": [1, 1.5]}.items():
        found: dict[tuple[str, bool], list[Values]] = {}
        for _ in range(2):
            columns = {"group": list("a" * 17 + "b" * 33), "age": random.normal(50, 10, 50).tolist(), "batch": list("xy" * 25)}
            study = write_study(noise(random, 25_000, 20, 50) * np.repeat(scales, [17, 33]), columns)
            for name, (command, *options) in analyses.items():
                for allows in (False, True):
                    result = run(command, *study, *options, *["--unequal-spreads"] * allows)
                    found.setdefault((name, allows), []).append(column(result, "p_value" if options else "p_samples"))
        rows += [[name, wider, *(cell for allows in (False, True) for cell in ratios(np.concatenate(found[name, allows]), levels))] for name in analyses]
    print_table(["17 + 33", "Wider group", "Default, 0.05", "0.001", "`--unequal-spreads`, 0.05", "0.001"], rows)


for part in (gaussian, real, power, spreads):
    if part.__name__ in sys.argv[3:] or len(sys.argv) == 3:
        part()
