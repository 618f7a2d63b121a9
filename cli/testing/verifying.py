"""What the tests of `verify` share."""

import json
import os
import time

from cli.testing.harness import BUILD, QUOTED_PROGRAM, ROOT, ProgramTest

OURS = f"{QUOTED_PROGRAM} decompress --codec gzip"
ADAPTERS = BUILD / "adapters"
ADAPTER_SOURCES = ROOT / "conformance" / "adapters"
KNOWN_IN_ZLIB = ("--known", ADAPTER_SOURCES / "zlib-1.2.13-known.txt")
PLANTED_ADAPTER = BUILD / "tests" / "planted-adapter"


def is_running(process_id):
    for _ in range(100):
        try:
            os.kill(process_id, 0)
        except ProcessLookupError:
            return False
        time.sleep(0.02)
    return True


class VerifyTest(ProgramTest):
    def verify(self, *arguments, codec="gzip", filters=(), exit_code=0):
        """Returns the JSON report, with what was printed under "text"."""
        options = [word for glob in filters for word in ("--filter", glob)]
        done = self.lzcheck("verify", "--codec", codec, "--json", "report.json", *options,
                            *arguments, exit_code=exit_code)
        if exit_code == 2:
            return done.stderr.decode()
        report = json.loads((self.folder / "report.json").read_text())
        return {**report, "text": done.stdout.decode()}


def values(report, key):
    return {result.get(key) for result in report["results"]}


def failures(report):
    return [result for result in report["results"] if result["status"] == "fail"]


def failed_ids(report):
    return [result["id"] for result in failures(report)]
