"""scripts/gates fails when it should. A script stands in for each program that it runs."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = r"""#!/bin/sh
case $1 in
  sizes) printf 'encode/a\t{size}\n' ;;
  instructions) echo decode/a/prose+medley ;;
  run_context) printf 'compiler\tcc {version}\nsimd_level\tscalar\n' ;;
esac
"""
VALGRIND = """#!/bin/sh
while [ "${{1#--}}" != "$1" ]; do
  case $1 in --callgrind-out-file=*) echo "totals: {count}" >"${{1#*=}}.1" ;; esac
  shift
done
exec "$@"
"""


class Gates(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.gates("--update")

    def gates(self, *options, exit_code=0, size=1000, count=10000, version=1):
        for name, text in [("program", PROGRAM), ("valgrind", VALGRIND)]:
            (self.folder / name).write_text(text.format(size=size, count=count, version=version))
            (self.folder / name).chmod(0o755)
        done = subprocess.run(
            [ROOT / "scripts/gates", "--program", self.folder / "program", "--baselines",
             self.folder, *options], capture_output=True, text=True,
            env={"PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, exit_code, done.stdout + done.stderr)
        return done.stdout

    def test_sizes_are_exact(self):
        self.gates()
        self.assertIn("encode/a: 1,000, now 1,001", self.gates(size=1001, exit_code=1))
        self.gates(size=999, exit_code=1)

    def test_counts_may_grow_by_one_percent(self):
        self.gates(count=10090)
        self.assertIn("FAIL  decode/a", self.gates(count=10110, exit_code=1))
        self.assertIn("better  decode/a", self.gates(count=9000))

    def test_the_older_name_of_prose_and_medley_is_still_read(self):
        [baseline] = self.folder.glob("instructions-*.json")
        baseline.write_text(json.dumps({"schema": 1, "figures": {"decode/a/mixed": 10000}}))
        self.gates()
        self.assertIn("10,000, now 10,110", self.gates(count=10110, exit_code=1))

    def test_a_count_of_nothing_is_no_gain(self):
        self.gates(count=0, exit_code=2)

    def test_another_compiler_skips_the_counts_aloud_and_keeps_the_sizes(self):
        self.assertIn("SKIPPED", self.gates(version=2, count=20000))
        self.gates(version=2, size=1001, exit_code=1)

    def test_a_new_or_vanished_benchmark_fails(self):
        (self.folder / "sizes.json").write_text(json.dumps({"schema": 1, "figures": {"b": 1}}))
        output = self.gates(exit_code=1)
        self.assertIn("b has vanished", output)
        self.assertIn("encode/a has no baseline", output)
