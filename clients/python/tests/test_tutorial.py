"""Runs the code of docs/tutorial.md in each language, with the installed packages."""

import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[3]
TUTORIAL = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
INTERPRETERS = {"sh": ["bash", "-euo", "pipefail"], "python": [sys.executable], "r": ["Rscript"]}


def blocks(language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```$", TUTORIAL, re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("language", INTERPRETERS)
def test_the_tutorial_goes_from_counts_to_a_figure(language: str, tmp_path: Path) -> None:
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "script").write_text("".join(blocks(language)), encoding="utf-8")
    run = subprocess.run([*INTERPRETERS[language], "script"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr

    [shown] = blocks("text")
    assert language != "sh" or shown in run.stdout
    best = pd.read_csv(tmp_path / "sets.tsv", sep="\t").iloc[0]
    assert re.findall(r"GO:\d+", shown)[0] == best["set"]
    assert best["description"] in (tmp_path / "flu.html").read_text(encoding="utf-8")
    for figure in re.findall(r"`(figures/\S+)`", TUTORIAL):
        assert (tmp_path / figure).stat().st_size > 1000
