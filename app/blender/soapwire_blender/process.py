"""One run of the soapwire command, which can be watched and stopped without blocking."""

import json
import os
import re
import select
import subprocess
from pathlib import Path
from typing import Any, Optional, Sequence

from .messages import SoapwireError

_PROGRESS_BAR = re.compile(r"(\w+) \[[# ]*\] +(\d+)%, \d+ s left")
_ERASE_LINE = "\r\033[K"
_STAGES = {"Searching": "Finding the loops", "Spanning": "Spanning the loops"}


class Process:
    """Starts the command in a folder. The arguments go to the program as they are, and never through a shell."""

    def __init__(self, arguments: Sequence[str], folder: Path) -> None:
        self._report = folder / "report.json"
        self._printed = b""
        # The command draws its progress bar only on a terminal, so its standard error is a pseudo-terminal.
        self._terminal, far_end = os.openpty()
        try:
            with self._report.open("wb") as report:
                self._child = subprocess.Popen([*arguments, "--json"], cwd=folder, stdin=subprocess.DEVNULL,
                                               stdout=report, stderr=far_end)
        except OSError as error:
            os.close(self._terminal)
            raise SoapwireError(f"{arguments[0]} could not be started: {error.strerror}") from error
        finally:
            os.close(far_end)

    def poll(self, seconds: float) -> Optional[dict[str, Any]]:
        """Waits at most so long for news. Returns the command's JSON once it has ended, or raises SoapwireError."""
        status = self._child.poll()
        self._read_terminal(seconds if status is None else 0)
        if status is None:
            return None
        if status != 0:
            raise SoapwireError(self._failure(status))
        try:
            return dict(json.loads(self._report.read_bytes()))
        except (ValueError, TypeError) as error:
            raise SoapwireError("The command gave no report: check its path in the add-on's preferences") from error

    def progress(self) -> str:
        """Returns the stage that the command has reached, with its percentage if it tells one."""
        bars = _PROGRESS_BAR.findall(self._printed[-400:].decode(errors="replace"))
        if not bars:
            return "Finding the loops"
        stage, percent = bars[-1]
        return f"{_STAGES.get(stage, 'Making the solid')}, {percent}%"

    def close(self) -> None:
        """Stops the command if it is still running."""
        self._child.kill()
        self._child.wait()
        os.close(self._terminal)

    def _read_terminal(self, seconds: float) -> None:
        while select.select([self._terminal], [], [], seconds)[0]:
            try:
                text = os.read(self._terminal, 65536)
            except OSError:  # Linux reports the closing of the far end as an error.
                return
            if not text:
                return
            self._printed += text
            seconds = 0

    def _failure(self, status: int) -> str:
        if status < 0:
            return f"The soapwire command was ended by signal {-status}. If memory ran out, lower the Resolution"
        lines = _PROGRESS_BAR.sub("", self._printed.decode(errors="replace")).replace(_ERASE_LINE, "").strip()
        return lines.splitlines()[-1] if lines else f"The soapwire command failed with status {status}"
