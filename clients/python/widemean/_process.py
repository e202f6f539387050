"""Runs the program, and stops it when Python is interrupted."""

import os
import subprocess

from widemean._messages import WidemeanError
from widemean_tool import BUNDLED

SECONDS_TO_STOP = 10


def run_tool(arguments: list[str]) -> tuple[int, str, str]:
    """Gives the exit status, standard output and standard error."""
    tool = os.environ.get("WIDEMEAN_TOOL") or BUNDLED
    try:
        # In a session of its own the program gets one signal, ours. A second would end it before it has cancelled its job on a cluster.
        process = subprocess.Popen([tool, *arguments], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)
    except OSError as fault:
        raise WidemeanError(f"Cannot start {tool}: {fault.strerror}. Install the wheel for this platform, or name the program in WIDEMEAN_TOOL.") from fault

    with process:
        try:
            output, errors = process.communicate()
        except BaseException:
            _stop(process)
            raise
    return process.returncode, output.decode(), errors.decode(errors="replace")


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.communicate(timeout=SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
