import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

import pytest
from conftest import TOOL, Study, assert_same

import widemean
from widemean import _options

ENDLESS = """
import numpy, sys, widemean
try:
    widemean.test(numpy.random.default_rng(1).normal(size=(100, 600)), samples=["a", "b"] * 300, permutations=10_000_000, cluster=sys.argv[1:])
except KeyboardInterrupt:
    sys.exit(130)
"""


def wait_until(holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.fixture(scope="module")
def gateway(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    with ExitStack() as sockets:
        ports = [sockets.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(3)]
    folder = tmp_path_factory.mktemp("silo")
    options = [f"--{name}-port={port}" for name, port in zip(["gateway", "silo", "http"], ports, strict=True)]
    with (folder / "log").open("w") as log, subprocess.Popen([TOOL, "silo", "--data", folder / "data", *options], stdout=log, stderr=log) as silo:
        try:
            wait_until(lambda: "Ready" in (folder / "log").read_text() or silo.poll() is not None)
            yield f"127.0.0.1:{ports[0]}"
        finally:
            silo.terminate()


def test_a_cluster_gives_the_same_table(study: Study, gateway: str) -> None:
    assert_same(widemean.enrich(study.values, samples=study.sheet, sets=study.sets, cluster=gateway), study.from_files("enrich"))


@pytest.mark.skipif(sys.platform != "linux", reason="it finds the program in /proc")
def test_ctrl_c_stops_the_program_and_leaves_no_file(tmp_path: Path) -> None:
    def programs() -> list[Path]:
        found = []
        for process in Path("/proc").glob("[0-9]*/cmdline"):
            try:
                found += [process] if str(tmp_path).encode() in process.read_bytes() else []
            except OSError:
                continue
        return found

    with subprocess.Popen([sys.executable, "-c", ENDLESS], env=os.environ | {"TMPDIR": str(tmp_path)}) as caller:
        try:
            wait_until(programs)
            time.sleep(1)
        finally:
            caller.send_signal(signal.SIGINT)
    assert (caller.returncode, programs(), list(tmp_path.iterdir())) == (130, [], [])


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_cancels_the_job_on_a_cluster(gateway: str) -> None:
    def jobs() -> str:
        return subprocess.check_output([TOOL, "jobs", "list", "--cluster", gateway], text=True).lower()

    with subprocess.Popen([sys.executable, "-c", ENDLESS, gateway], process_group=0) as caller:
        try:
            wait_until(lambda: "running" in jobs() or caller.poll() is not None)
        finally:
            os.killpg(caller.pid, signal.SIGINT)
    assert caller.returncode == 130
    wait_until(lambda: "running" not in jobs())


def test_a_missing_program_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("WIDEMEAN_TOOL", "absent/widemean")
    with pytest.raises(widemean.WidemeanError, match="Cannot start absent/widemean"):
        widemean.test("matrix.tsv")


@pytest.mark.parametrize("command", ["enrich", "screen", "test", "genes"])
def test_the_keywords_are_the_commands_options(command: str) -> None:
    listed = re.findall(r"^  --([a-z-]+)", subprocess.check_output([TOOL, command, "--help"], text=True), re.MULTILINE)
    keywords = getattr(_options, f"{command.capitalize()}Options").__annotations__
    assert {option.replace("-", "_") for option in listed} - {"sets", "format", "out", "top"} == set(keywords)
