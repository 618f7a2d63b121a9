"""Nothing outlives a campaign. It needs the programs that scripts/fuzz builds."""

import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

CAMPAIGN = Path(__file__).with_name("campaign.py")


def descendants(pid):
    try:
        children = [int(child) for path in Path(f"/proc/{pid}/task").glob("*/children")
                    for child in path.read_text().split()]
    except OSError:
        return []
    return [each for child in children for each in [child, *descendants(child)]]


def state_of(pid):
    """The name and the letter of the state. A process that has gone counts as a zombie."""
    try:
        name, _, fields = Path(f"/proc/{pid}/stat").read_text().partition("(")[2].rpartition(")")
    except OSError:
        return "", "Z"
    return name, fields.split()[0]


def wait_for(condition, seconds):
    deadline = time.monotonic() + seconds
    while not (result := condition()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return result


class Orphans(unittest.TestCase):
    def start(self, engine):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        campaign = subprocess.Popen(
            [sys.executable, "-B", CAMPAIGN, "--engine", engine, "--seconds", "60", "--fresh",
             "--no-coverage", "--folder", folder, "decode-zlib"],
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            env={**os.environ, "TMPDIR": folder})
        self.addCleanup(campaign.wait)
        self.addCleanup(campaign.kill)
        log = Path(folder, "decode-zlib", f"{engine}.log")
        self.assertTrue(wait_for(lambda: log.exists() and any(
            sign in log.read_bytes() for sign in (b"INITED", b"Entering queue cycle")), 120))
        return campaign

    def assert_all_end(self, victim, processes):
        def living():
            return [pid for pid in processes if state_of(pid)[1] != "Z"]

        self.assertTrue(living())
        os.kill(victim, signal.SIGKILL)
        wait_for(lambda: not living(), 20)
        left = {pid: state_of(pid) for pid in living()}
        for pid in left:
            os.kill(pid, signal.SIGKILL)
        self.assertEqual(left, {})

    def test_the_engines_end_with_a_killed_campaign(self):
        for engine in ("libfuzzer", "afl"):
            with self.subTest(engine):
                campaign = self.start(engine)
                self.assert_all_end(campaign.pid, descendants(campaign.pid))

    def test_a_stopped_target_ends_with_afl(self):
        campaign = self.start("afl")
        [engine] = [pid for pid in descendants(campaign.pid) if state_of(pid)[0] == "afl-fuzz"]

        def a_target_rests():
            os.kill(engine, signal.SIGCONT)
            time.sleep(0.01)
            os.kill(engine, signal.SIGSTOP)
            return wait_for(lambda: "T" in [state_of(pid)[1] for pid in descendants(engine)], 1)

        self.assertTrue(wait_for(a_target_rests, 30))
        self.assert_all_end(engine, descendants(engine))
