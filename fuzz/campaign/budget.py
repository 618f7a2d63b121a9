"""Holds an engine to a budget of processor time, so that a busy machine does as much fuzzing."""

import os
import signal
import subprocess
from collections.abc import Callable
from pathlib import Path

from programs import SetupError


def check_measurable() -> None:
    if not Path("/proc/thread-self/children").exists():
        raise SetupError("a campaign needs Linux, with /proc, to measure the engines' time")


def processor_seconds(pid: int) -> float:
    """Of a process and all its descendants, living or reaped."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except (FileNotFoundError, ProcessLookupError):
        return 0
    own = sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
    return own + sum(processor_seconds(int(child)) for child in children)


def supervise(process: subprocess.Popen[bytes], seconds: float, has_loaded: Callable[[], bool],
              stop: signal.Signals) -> float:
    """Sends `stop` once the process has spent `seconds` since it loaded its corpus, and waits for
    its end. Returns all the time that it spent."""
    spent = 0.0
    start = None
    while start is None or spent - start < seconds:
        try:
            process.wait(0.1)
            return spent
        except subprocess.TimeoutExpired:
            spent = max(spent, processor_seconds(process.pid))
        if start is None and has_loaded():
            start = spent
    process.send_signal(stop)
    process.wait()
    return spent
