"""What can differ with the system, the compiler and the libraries' versions.

It needs only the program, gzip and Python, so the portability workflow runs it everywhere. Here it
also runs on a program that makes no call of Linux alone.
"""

import json
import re
import shlex
import signal
import subprocess
import sys
import time

from cli.testing.harness import PROGRAM, QUOTED_PROGRAM, ROOT, ProgramTest
from cli.testing.verifying import OURS, VerifyTest, is_running, values

TEXT = "".join(f"{number * number % 1009} " for number in range(3000)).encode()
ONE = ["gzip/basic/fixed"]


class CommandLine(ProgramTest):
    def test_help_has_our_layout(self):
        self.assertEqual(self.lzcheck("codecs", "--help").stdout.decode(), (
            "List the codecs, one name a line\nUsage: lzcheck codecs [OPTIONS]\n\nOptions:\n"
            "  -h,--help                   Print this help message and exit\n"
            "  --long                      Add the summary, levels and parameters of each\n\n"
            "Examples:\n  lzcheck codecs --long\n"))

    def test_arguments_arrive_as_they_are(self):
        for words in (["--filter", "[g]zip/basic/fixe[d]"], ["--filter=[g]zip/basic/fixe[d]"]):
            listed = self.lzcheck("vectors", "list", "--codec", "gzip", *words).stdout
            self.assertEqual(listed, b"gzip/basic/fixed\n")
        for name in ("[a,b]", "[[aa]]", "[]", "{}", "%%"):
            for words in (["matrix", name], ["explain", name], ["compress", "--codec", name]):
                self.assertIn(name.encode(), self.lzcheck(*words, exit_code=2).stderr, words)


class Codecs(ProgramTest):
    def test_each_simd_level_writes_the_bytes_of_the_reference(self):
        refusal = self.lzcheck("codecs", env={"LZCHECK_SIMD": "none"}, exit_code=2).stderr.decode()
        levels = re.findall(r"\w+", refusal.partition("has:")[2])
        self.assertIn("scalar", levels)
        for codec in ("gzip", "lz4", "snappy-framed", "lzss", "lzpp"):
            compress = ["compress", "--codec", codec]
            expected = self.lzcheck(*compress, "--impl", "reference", stdin=TEXT[:3000]).stdout
            for level in levels:
                env = {"LZCHECK_SIMD": level}
                self.assertEqual(self.lzcheck(*compress, stdin=TEXT[:3000], env=env).stdout,
                                 expected, (codec, level))
                self.assertEqual(self.lzcheck("decompress", stdin=expected, env=env).stdout,
                                 TEXT[:3000], (codec, level))

    def test_protection_works_or_names_the_missing_library(self):
        protect = ["channel", "protect", "--strength", "1"]
        done = subprocess.run([PROGRAM, *protect], input=TEXT, capture_output=True)
        if done.returncode == 0:
            damaged = done.stdout[:200] + bytes([done.stdout[200] ^ 1]) + done.stdout[201:]
            self.assertEqual(self.lzcheck("channel", "repair", stdin=damaged).stdout, TEXT)
        else:
            file = self.lzcheck("compress", stdin=TEXT).stdout
            for words, given in [(protect, TEXT), (["channel", "repair"], file)]:
                self.assertIn(b"without libfec",
                              self.lzcheck(*words, stdin=given, exit_code=2).stderr)


class Subjects(VerifyTest):
    def assert_none_left(self):
        process_ids = (self.folder / "ids").read_text().split()
        self.assertTrue(process_ids)
        self.assertEqual([number for number in process_ids if is_running(int(number))], [])

    def test_pipes_files_and_an_adapter(self):
        adapter = shlex.join([sys.executable, str(ROOT / "conformance/adapters/python_zlib.py")])
        for subject in (["--decoder", "gzip -dc"], ["--decoder", f"{OURS} {{in}} -o {{out}}"],
                        ["--adapter", adapter]):
            report = self.verify(*subject, "--jobs", "2", filters=["gzip/basic/*"])
            self.assertEqual(report["verdict"], "pass")
        self.verify("--encoder", "gzip", filters=["gzip/encode/noise/131071"])

    def test_a_crash_a_hang_and_a_flood(self):
        for command, outcome in [("kill -SEGV $$", "crash"), ("yes", "flood"),
                                 ("sleep 99 & echo $! $$ >>ids; wait", "timeout")]:
            timeout = "0.3" if outcome == "timeout" else "60"
            report = self.verify("--decoder", command, "--timeout", timeout, filters=ONE,
                                 exit_code=1)
            self.assertEqual(values(report, "outcome"), {outcome})
        self.assert_none_left()

    def test_an_exit_is_seen_while_a_child_holds_the_pipes(self):
        self.verify("--decoder", "sleep 999 & echo $! >>ids; gzip -dc", "--timeout", "400",
                    filters=ONE)
        self.assert_none_left()

    def test_an_interruption_ends_the_subject(self):
        with subprocess.Popen([PROGRAM, "verify", "--codec", "gzip", "--filter", *ONE, "--decoder",
                               "sleep 99 & echo $! $$ >new; mv new ids; wait"], cwd=self.folder,
                              stdout=subprocess.DEVNULL) as process:
            while not (self.folder / "ids").exists() and process.poll() is None:
                time.sleep(0.02)
            process.terminate()
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assert_none_left()

    def test_fuzz_passes_our_decoder_and_fails_a_wrong_one(self):
        ours = f"{QUOTED_PROGRAM} decompress --codec zlib"
        for command, exit_code, verdict in [(ours, 0, "pass"), ("cat", 1, "fail")]:
            self.lzcheck("fuzz", "--codec", "zlib", "--decoder", command, "--seed", "1", "--cases",
                         "20", "--fail-fast", "--json", "fuzz.json", exit_code=exit_code)
            report = json.loads((self.folder / "fuzz.json").read_text())
            self.assertEqual(report["verdict"], verdict)
