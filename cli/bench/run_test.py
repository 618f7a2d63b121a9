"""`lzcheck bench run`, and a third party's codec in it."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
import unittest
import zlib

from cli.testing.harness import BUILD, PROGRAM, QUOTED_PROGRAM, ROOT, ProgramTest

ADAPTER = shlex.join([sys.executable, "-B", str(ROOT / "conformance/adapters/python_zlib.py")])


class WithoutBenchmarks(ProgramTest):
    def test_it_says_how_to_build_them(self):
        alone = shutil.copy(PROGRAM, self.folder)
        done = subprocess.run([alone, "bench", "run"], capture_output=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"scripts/run bench run", done.stderr)


@unittest.skipUnless((BUILD / "lzcheck-bench").exists(), "this build has no benchmarks")
class Run(ProgramTest):
    def setUp(self):
        super().setUp()
        self.data = (ROOT / "LICENSE").read_bytes() * 50
        (self.folder / "-data").write_bytes(self.data)

    def bench(self, *options, **keywords):
        return self.lzcheck("bench", "run", "--repetitions", "1", *options, "--", "-data",
                            **keywords)

    def rows(self, *options):
        self.bench("--json", "out.json", *options)
        rows = json.loads((self.folder / "out.json").read_text())["benchmarks"]
        return {row["name"].removesuffix("/file:-data"): row for row in rows}

    def test_its_results_suit_compare_and_history(self):
        rows = self.rows("--codec", "LZSS", "--no-peers")
        self.assertEqual(set(rows), {"encode/lzss/lzcheck", "decode/lzss/lzcheck"})
        done = self.lzcheck("bench", "compare", "out.json", "out.json")
        self.assertIn(b"Too few repetitions", done.stdout)
        done = self.lzcheck("bench", "history", "h", "--add", "out.json", "--commit", "a")
        self.assertIn(b"1 run of 2 benchmarks", done.stdout)

    def test_commands_stand_beside_our_codec(self):
        rows = self.rows("--codec", "gzip", "--encoder", "gzip -n1 <{in} >{out} # quick",
                         "--decoder", "gzip -d", "--level", "1")
        ours, theirs = rows["encode/gzip:1/lzcheck"], rows["encode/gzip:1/subject"]
        self.assertEqual(theirs["compressed_bytes"], ours["compressed_bytes"])
        self.assertIn("decode/gzip/subject", rows)

    def test_a_container_codec_may_be_bare_or_not(self):
        sizes = [self.rows("--codec", "lzss", "--no-peers", *raw, "--encoder",
                           f"{QUOTED_PROGRAM} compress --codec lzss {' '.join(raw)}")
                 ["encode/lzss/subject"]["compressed_bytes"] for raw in ([], ["--raw"])]
        self.assertIn(sizes[0] - sizes[1], range(1, 33))

    def test_the_memory_of_a_command_is_its_own(self):
        def peak(command):
            rows = self.rows("--codec", "gzip", "--no-peers", "--decoder", command)
            return rows["decode/gzip/subject"]["peak_memory_bytes"]
        self.assertLess(peak("gzip -d"), 4 << 20)
        self.assertGreater(peak("dd bs=20M count=1 </dev/zero >/dev/null; gzip -d"), 20 << 20)

    def test_an_adapter_is_told_its_level(self):
        rows = self.rows("--codec", "zlib", "--adapter", ADAPTER, "--level", "1", "--no-peers")
        self.assertEqual(rows["encode/zlib:1/subject"]["compressed_bytes"],
                         len(zlib.compress(self.data, 1)))
        self.assertGreater(rows["decode/zlib/subject"]["peak_memory_bytes"], 1 << 20)
        self.bench("--codec", "zlib", "--adapter", ADAPTER, "--level", "50", exit_code=2)

    def test_a_wrong_subject_is_a_finding_and_has_no_time(self):
        for option, command, words in [
            ("--decoder", "gzip -d | tr a b", b"wrong"), ("--decoder", "exit 3", b"exit code 3"),
            ("--encoder", "cat", b"invalid stream"), ("--encoder", "gzip; echo", b"subject"),
            ("--decoder", "[ -e seen ] || { touch seen; gzip -d; }", b"not every time"),
            ("--decoder", "yes", b"too much"),
        ]:
            with self.subTest(command):
                done = self.bench("--codec", "gzip", "--no-peers", option, command,
                                  "--json", "out.json", exit_code=1)
                self.assertIn(words, done.stderr)
                self.assertFalse((self.folder / "out.json").exists())

    def test_wrong_usage(self):
        for options in (["--decoder", "cat"], ["--codec", "gzip", "--decoder", "no-such-program"],
                        ["--codec", "gzip", "--decoder", ""], ["--level", "6"], ["--codec", "gzp"],
                        ["--codec", "gzip", "--adapter", "cat", "--decoder", "cat"],
                        ["--codec", "lzss", "--json", "./-data"]):
            with self.subTest(options):
                self.bench("--no-peers", *options, exit_code=2)

    def test_an_interruption_leaves_nothing_behind(self):
        temporary = self.folder / "tmp"
        temporary.mkdir()
        note = self.folder / "pid"
        running = subprocess.Popen(
            [PROGRAM, "bench", "run", "--codec", "gzip", "--no-peers", "./-data", "--decoder",
             "echo $$ >new; mv new pid; sleep 100 <{in}"],
            cwd=self.folder, env={**os.environ, "TMPDIR": str(temporary)})
        while not note.exists() and running.poll() is None:
            time.sleep(0.02)
        running.terminate()
        self.assertEqual(running.wait(), -signal.SIGTERM)
        self.assertFalse(os.path.exists(f"/proc/{int(note.read_text())}"))
        self.assertEqual(list(temporary.iterdir()), [])
