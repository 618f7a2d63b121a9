"""lzcheck-bench, as a user runs it."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("LZCHECK_BUILD", ROOT / "build" / "release"))


class Program(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.file = self.folder / 'my <"file">'
        self.file.write_bytes((ROOT / "LICENSE").read_bytes() * 20)

    def bench(self, *arguments, exit_code=0, **env):
        done = subprocess.run([BUILD / "lzcheck-bench", *arguments], capture_output=True, text=True,
                              cwd=self.folder, env={**os.environ, "LZCHECK_CORPORA": "", **env})
        self.assertEqual(done.returncode, exit_code, done.stdout + done.stderr)
        return done

    def test_a_file_is_measured_beside_its_peers_and_recorded(self):
        done = self.bench(self.file.name, "--filter", "encode/gzip:6/lzcheck", "--repetitions", "2",
                          "--json", "out.json", "--plot", "out.svg", LZCHECK_SIMD="scalar")
        self.assertRegex(done.stdout, r"x zlib, .* x libdeflate, .* x gnu-gzip")
        recorded = json.loads((self.folder / "out.json").read_text())
        self.assertEqual(recorded["context"]["simd_level"], "scalar")
        self.assertRegex(recorded["context"]["commit"], r"^([0-9a-f]{40}(-dirty)?|unknown)$")
        size = len(subprocess.check_output(["gzip", "-6nc", self.file]))
        for implementation in ("lzcheck", "gnu-gzip"):
            runs = [run for run in recorded["benchmarks"]
                    if run["name"] == f"encode/gzip:6/{implementation}/file:{self.file.name}"]
            self.assertEqual([run["compressed_bytes"] for run in runs], [size, size])
            self.assertAlmostEqual(runs[0]["cpu_time"] * 1e-9 * runs[0]["bytes_per_second"],
                                   self.file.stat().st_size, places=3)
        self.assertIn(self.file.name, "".join(ElementTree.parse(self.folder / "out.svg")
                                              .getroot().itertext()))

    def test_a_filter_brings_peers_unless_told_otherwise(self):
        arguments = ("--list", "--data", "Zeros-10mb", "--filter", "DECODE/z*b/lzcheck/")
        self.assertIn("decode/zlib/isa-l/zeros-10MB", self.bench(*arguments).stdout.split())
        self.assertEqual(self.bench(*arguments, "--no-peers").stdout.split(),
                         ["decode/zlib/lzcheck/zeros-10MB"])

    def test_a_peer_that_is_wrong_is_a_finding(self):
        (self.folder / "zopfli").write_text("#!/bin/sh\nexec gzip -c /dev/null -f\n")
        (self.folder / "zopfli").chmod(0o755)
        done = self.bench(self.file, "--filter", "zopfli", exit_code=1,
                          PATH=f"{self.folder}:{os.environ['PATH']}")
        self.assertRegex(done.stderr, "encode/gzip/zopfli/.*: the output is wrong")

    def test_wrong_usage_names_its_cause(self):
        (self.folder / "empty").touch()
        for arguments, cause in [
            (["--data", "prose"], "no data 'prose'"),
            (["--data", "prose-999MB"], "KIND-268MB"),
            (["--data", "calgary"], "--corpora"),
            (["--filter", "nothing"], "no benchmark passes"),
            (["--repetitions", "0"], "from 1 to"),
            (["--targets", "--data", "prose-1MB"], "their own data"),
            (["--json", "no/folder/out.json"], "no/folder"),
            (["--frobnicate"], "frobnicate"),
            (["missing"], "missing"),
            (["empty"], "empty"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.bench(*arguments, exit_code=2).stderr)
