"""Builds the wheel for pip (PEP 517) and for deploy/package. It needs only Python and the .NET SDK, so it works without a package index."""

import base64
import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent

# The oldest systems on which the .NET 10 runtime loads.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}
NATIVE_FRONTS = {"widemean-avx2": "x86-64-v3", "widemean-avx512": "x86-64-v4"}


class UnsupportedOperation(Exception):
    """Tells a build front end to make the wheel straight from the checkout."""


def version() -> str:
    return str(re.findall(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text())[0])


def publish(target: str, folder: Path) -> None:
    """Puts the tool, with its own runtime, into the folder."""
    if shutil.which("dotnet") is None:
        raise SystemExit("Building widemean needs the .NET 10 SDK, and dotnet is not on the PATH. A release's wheel needs no SDK.")
    _dotnet_publish(target, folder, "-p:PublishReadyToRun=true")
    for symbols in folder.glob("*.pdb"):
        symbols.unlink()


def can_add_native_fronts() -> bool:
    """The native compiler builds only for the system that it runs on, and links with its C compiler."""
    return (sys.platform, platform.machine()) == ("linux", "x86_64") and any(map(shutil.which, ["clang", "gcc"]))


def add_native_fronts(folder: Path, names: Iterable[str]) -> None:
    """Adds them to what `publish` made for linux-x64, behind a launcher."""
    for name in names:
        with tempfile.TemporaryDirectory() as scratch:
            _dotnet_publish("linux-x64", Path(scratch), f"-p:NativeFor={NATIVE_FRONTS[name]}")
            shutil.copy(Path(scratch, "widemean"), folder / name)
    (folder / "widemean").replace(folder / "widemean-full")
    shutil.copy(ROOT / "deploy/launcher", folder / "widemean")


def is_program(file: Path) -> bool:
    return file.name in ("widemean", "widemean-full", "createdump", *NATIVE_FRONTS)


def write_wheel(target: str, tool: Path, folder: Path) -> Path:
    """Packs the client, and the tool that `publish` made."""
    tag = f"py3-none-{WHEEL_TAGS[target]}"
    sources = [file for package in ("widemean", "widemean_tool") for file in (HERE / package).iterdir() if file.suffix in (".py", ".typed")]
    files = {file.relative_to(HERE).as_posix(): file.read_bytes() for file in sorted(sources)}
    files |= {f"widemean_tool/bin/{file.relative_to(tool).as_posix()}": file.read_bytes() for file in sorted(tool.rglob("*")) if file.is_file()}
    about = _metadata() | {"WHEEL": f"Wheel-Version: 1.0\nGenerator: widemean_build\nRoot-Is-Purelib: false\nTag: {tag}\n"}
    files |= {f"{_info_folder()}/{name}": text.encode() for name, text in about.items()}
    record = f"{_info_folder()}/RECORD"
    files[record] = "".join([*(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()), f"{record},,\n"]).encode()

    path = folder / f"widemean-{version()}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if is_program(Path(name)) else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    target = _this_platform()
    with tempfile.TemporaryDirectory() as tool:
        publish(target, Path(tool))
        return write_wheel(target, Path(tool), Path(wheel_directory)).name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    folder = Path(metadata_directory, _info_folder())
    folder.mkdir()
    for name, text in _metadata().items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source of widemean is its git repository. Build a wheel from that.")


def _dotnet_publish(target: str, folder: Path, option: str) -> None:
    options = ["-c", "Release", "-r", target, "--self-contained", option, "-p:CopyOutputSymbolsToPublishDirectory=false"]
    subprocess.run(["dotnet", "publish", ROOT / "src/Cli", *options, "-o", folder, "--disable-build-servers", "--nologo", "-v:quiet"], check=True)


def _this_platform() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    target = f"{system}-{ {'x86_64': 'x64', 'amd64': 'x64', 'aarch64': 'arm64'}.get(machine, machine) }"
    if target not in WHEEL_TAGS:
        raise SystemExit(f"There is no wheel of widemean for {target}, only for {', '.join(WHEEL_TAGS)}.")
    return target


def _info_folder() -> str:
    return f"widemean-{version()}.dist-info"


def _metadata() -> dict[str, str]:
    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
    ]
    scripts = ["[console_scripts]", *(f"{name} = {entry}" for name, entry in project["scripts"].items())]
    return {"METADATA": "\n".join(fields) + "\n", "entry_points.txt": "\n".join(scripts) + "\n"}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
