"""Holds --permutations auto against a full enumeration of 12 + 12 samples, which is done here with NumPy.

Usage: python docs/validation/splitting.py PATH-TO-WIDEMEAN [SETS-OF-EACH-KIND]
"""

import csv
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]
GROUP, GENES = 12, 20
KINDS = ["normal", "factors", "heavy tails", "ties"]
SIGNS = [
    np.array([[1.0 if place in chosen else -1.0 for place in range(GROUP)] for chosen in itertools.combinations(range(GROUP), count)])
    for count in range(GROUP + 1)
]


def draw(kind: str, random: np.random.Generator) -> Array:
    shift = random.uniform(0.3, 1) * np.outer(random.normal(size=GENES), np.arange(2 * GROUP) < GROUP)
    noise = random.normal(size=shift.shape)
    values: Array = {
        "normal": noise + 0.8 * shift,
        "factors": noise + random.normal(size=(GENES, 2)) @ random.normal(size=(2, 2 * GROUP)) + 3 * shift,
        "heavy tails": random.standard_t(2, size=shift.shape) + 1.5 * shift,
        "ties": np.tile(noise[:2] + 2.5 * np.abs(shift[:2]) > 0.7, (GENES // 2, 1)).astype(float),
    }[kind]
    return values if values.reshape(GENES, 2, GROUP).std(axis=2).max(axis=1).min() > 0 else draw(kind, random)


def enumerated(values: Array, scaled: bool) -> float:
    """The signs s of an arrangement score s'Gs, which parts into a term for each half of the samples and one between them."""
    centred = values - values.mean(axis=1, keepdims=True)
    rows = centred / np.linalg.norm(centred, axis=1, keepdims=True) if scaled else centred
    gram = rows.T @ rows
    first, between, second = gram[:GROUP, :GROUP], gram[:GROUP, GROUP:], gram[GROUP:, GROUP:]
    observed = first.sum() - 2 * between.sum() + second.sum()
    reached = total = 0
    for left, right in zip(SIGNS, reversed(SIGNS), strict=True):
        scores = 2 * left @ between @ right.T + ((left @ first) * left).sum(axis=1)[:, None] + ((right @ second) * right).sum(axis=1)
        reached += int((scores >= observed * (1 - 1e-9)).sum())
        total += scores.size
    return reached / total


def estimated(tool: str, sets: list[Array], method: str, folder: Path) -> Array:
    samples = [f"s{sample:02}" for sample in range(2 * GROUP)]
    rows = [f"g{gene}\t" + "\t".join(map(str, row)) for gene, row in enumerate(np.vstack(sets))]
    (folder / "matrix.tsv").write_text("\n".join(["\t".join(["id", *samples]), *rows]))
    (folder / "samples.tsv").write_text("sample\tgroup\n" + "".join(f"{name}\t{'ab'[place // GROUP]}\n" for place, name in enumerate(samples)))
    members = ["\t".join(f"g{index * GENES + gene}" for gene in range(GENES)) for index in range(len(sets))]
    (folder / "sets.gmt").write_text("".join(f"{index}\tna\t{genes}\n" for index, genes in enumerate(members)))
    command = f"screen matrix.tsv --samples samples.tsv --sets sets.gmt --method {method} --permutations auto --format tsv".split()
    output = subprocess.run([tool, *command], cwd=folder, check=True, capture_output=True, text=True).stdout
    results = sorted(csv.DictReader(output.splitlines(), delimiter="\t"), key=lambda row: int(row["set"]))
    return np.array([[float(row["p_permutation"]), float(row["se_permutation"])] for row in results])


def report(name: str, rows: Array) -> None:
    exact, estimate, error = rows.T
    ratio = estimate / exact
    within = np.mean(np.abs(estimate - exact) <= 2 * error)
    print(f"| {name} | {len(rows):,} | {ratio.mean():.3f} ± {ratio.std() / len(rows) ** 0.5:.3f} | {np.median(error / estimate):.0%} | {within:.1%} |")


def main() -> None:
    tool, count = str(Path(sys.argv[1]).resolve()), int(sys.argv[2]) if len(sys.argv) > 2 else 200
    random = np.random.default_rng(1)
    found: dict[str, list[Array]] = {kind: [] for kind in KINDS}
    with tempfile.TemporaryDirectory() as folder:
        for method in ["rotation", "rotation-l2"]:
            sets = [draw(kind, random) for kind in KINDS for _ in range(count)]
            rows = np.column_stack([[enumerated(values, method == "rotation") for values in sets], estimated(tool, sets, method, Path(folder))])
            for kind, part in zip(KINDS, np.split(rows, len(KINDS)), strict=True):
                found[kind].append(part)

    print("| Sets | Number | Mean of estimate / exact | Median stated error | Within two errors |\n|---|---|---|---|---|")
    rows = np.vstack([part for parts in found.values() for part in parts])
    report("All", rows)
    for kind, parts in found.items():
        report(f"Data: {kind}", np.vstack(parts))
    for low, high in [(1e-2, 1), (1e-4, 1e-2), (1e-6, 1e-4), (0, 1e-6)]:
        report(f"Exact p from {low:g} to {high:g}", rows[(rows[:, 0] > low) & (rows[:, 0] <= high)])


if __name__ == "__main__":
    main()
