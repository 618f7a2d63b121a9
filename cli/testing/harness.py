"""What the end-to-end tests share: the built program, a scratch folder, the corpora."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LZCHECK_BUILD", ROOT / "build" / "release"))
PROGRAM = os.environ.get("LZCHECK_PROGRAM", str(BUILD / "lzcheck"))
QUOTED_PROGRAM = shlex.quote(PROGRAM)
SANITIZED = "-fsanitize=address" in (BUILD / "CMakeCache.txt").read_text()


class ProgramTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="lzcheck test "))
        self.addCleanup(shutil.rmtree, self.folder)

    def lzcheck(self, *arguments, stdin=b"", exit_code=0, env=None):
        """Runs the program in the scratch folder, and checks its exit code."""
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)], input=stdin, capture_output=True, cwd=self.folder,
            env={**os.environ, **(env or {})}, timeout=500)
        self.assertEqual(done.returncode, exit_code, done.stdout[-3000:] + done.stderr[-3000:])
        return done

    def corpora(self):
        """The corpora's folder. Skips the test where they are not at hand."""
        if not os.environ.get("LZCHECK_CORPORA"):
            self.skipTest("LZCHECK_CORPORA is not set")
        return Path(os.environ["LZCHECK_CORPORA"]).resolve()
