"""Which gene sets stand out, and do these groups differ at all? For data with far more features than samples.

    widemean.enrich(counts, samples=sheet, sets="hallmark.gmt", compare=("ill", "well"), where={"hours": 77})

`enrich`, `screen`, `test` and `genes` run the commands of those names, and take their options with `_` for `-`.
"""

from widemean._analyses import enrich, genes, screen, test
from widemean._messages import InputError, WidemeanError, WidemeanWarning

__all__ = ["InputError", "WidemeanError", "WidemeanWarning", "enrich", "genes", "screen", "test"]
