"""What the program says, as Python's warnings and exceptions."""

import re
from dataclasses import dataclass

# Users' own text stands in quotes, and is passed over.
MENTION = re.compile(r"(?<!\w)'[^']*'(?!\w)|(?<![\w-])--(?P<option>[a-z]+(?:-[a-z]+)*)(?![\w-])(?: (?P<value>[A-Z][A-Z:=]+|[a-z0-9]+(?:-[a-z]+)*)\b)?")
FLAGS = {"one_sample", "ignore_case", "aliases", "reorder", "unequal_spreads"}
CHOICES = {
    "transform": {"none", "log2", "log-cpm", "counts", "auto"},
    "missing": {"drop", "mean", "error"},
    "samples_in": {"rows", "columns"},
    "rank": {"change", "direction"},
    "method": {"rotation", "rotation-bf", "all"},
    "permutations": {"auto"},
}


class WidemeanError(RuntimeError):
    """The analysis failed."""


class InputError(WidemeanError, ValueError):
    """The data or the options cannot be used. The message names the cause."""


class WidemeanWarning(UserWarning):
    """What the analysis inferred, dropped or doubts."""


@dataclass(frozen=True)
class Messages:
    heading: str
    warnings: list[str]
    error: str

    @staticmethod
    def parse(text: str) -> "Messages":
        lines = text.splitlines()
        warnings = [respell(line.removeprefix("warning: ")) for line in lines if line.startswith("warning: ")]
        errors = [respell(line.removeprefix("error: ").removesuffix(" See --help.")) for line in lines if line.startswith("error: ")]
        others = [line for line in lines if not line.startswith(("warning: ", "error: "))]
        return Messages("\n".join(others), warnings, " ".join(errors))


def respell(message: str) -> str:
    """Writes --min-size as `min_size`, and --transform counts as transform="counts"."""
    return MENTION.sub(_respell_mention, message)


def _respell_mention(mention: re.Match[str]) -> str:
    if mention["option"] is None:
        return mention[0]
    name = mention["option"].replace("-", "_")
    value = mention["value"] or ""
    if value in CHOICES.get(name, ()):
        return f'{name}="{value}"'
    if value.isupper() or value.isdigit():
        return f"{name}={value}"
    return (f"{name}=True {value}" if name in FLAGS else f"`{name}` {value}").rstrip()
