"""The widemean program that the wheel holds. It stands apart from the client, so that the command starts without loading pandas."""

import os
import signal
import subprocess
import sys
from pathlib import Path

BUNDLED = Path(__file__).parent / "bin" / ("widemean.exe" if sys.platform == "win32" else "widemean")


def main() -> None:
    command = [str(BUNDLED), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process. Its console gives Ctrl-C to the program too, which then stops by itself.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(command))
    os.execv(BUNDLED, command)
