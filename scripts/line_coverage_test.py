"""The judge behind scripts/coverage."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().with_name("line_coverage.py")


class LineCoverageTest(unittest.TestCase):
    def judge(self, counts, excuses):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.cpp").write_text("first();\n  again();\n  again();\n")
            Path(folder, "excuses").write_text(excuses)
            lcov = "SF:other.cpp\nDA:1,0\nSF:a.cpp\n"
            lcov += "".join(f"DA:{n},{c}\n" for n, c in enumerate(counts, 1))
            done = subprocess.run([sys.executable, "-B", SCRIPT, "excuses", "a."], input=lcov,
                                  capture_output=True, text=True, cwd=folder)
        return done.returncode, done.stdout.splitlines()[-1]

    def test_an_excused_line_passes(self):
        self.assertEqual(self.judge([1, 0, 7], "# Why.\na.cpp: again();\n")[0], 0)

    def test_an_entry_excuses_one_line(self):
        self.assertEqual(self.judge([1, 0, 0], "a.cpp: again();\n"),
                         (1, "not run: a.cpp:3: again();"))

    def test_a_stale_entry_fails(self):
        self.assertEqual(self.judge([1, 1, 1], "a.cpp: first();\n"),
                         (1, "excused, but run or gone: a.cpp: first();"))

    def test_an_empty_measurement_fails(self):
        self.assertEqual(self.judge([], ""), (1, "no line was measured"))
