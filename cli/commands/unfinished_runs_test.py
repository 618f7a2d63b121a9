"""`verify` and `fuzz` when they are interrupted, when the subject is slow, and when time is up."""

import json
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree

from cli.testing.harness import PROGRAM
from cli.testing.verifying import OURS, VerifyTest, is_running, values

# Each marks the third case, and hangs in it.
HANG_LATER = "mkdir 1 || mkdir 2 || { sleep 99 & echo $! $$ >new; mv new ids; wait; };"
CORRECT = f"{HANG_LATER} {OURS}"
WRONG = f"{HANG_LATER} cat"
RUNS = {"verify": ["verify", "--filter", "*/basic/*", "--html", "report.html"],
        "fuzz": ["fuzz", "--seed", "1", "--seconds", "400"]}


class UnfinishedRun(VerifyTest):
    def start(self, run, decoder, *options):
        process = subprocess.Popen(
            [PROGRAM, *RUNS[run], "--codec", "gzip", "--jobs", "1", "--timeout", "99",
             "--decoder", decoder, *options], cwd=self.folder, text=True, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def read(self, name):
        return (self.folder / name).read_text()


class Interruptions(UnfinishedRun):
    def interrupt(self, run, decoder, number):
        """Returns the text and the JSON. Every report has to say that it is incomplete."""
        self.setUp()
        process = self.start(run, decoder, "--json", "report.json", "--junit", "report.xml",
                             "--write-known", "known.txt")
        while not (self.folder / "ids").exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
        text = process.communicate()[0]
        self.assertEqual(process.returncode, -number)
        self.assertFalse([word for word in self.read("ids").split() if is_running(int(word))])
        self.assertEqual({path.name for path in self.folder.iterdir()} - {"report.html"},
                         {"1", "2", "ids", "report.json", "report.xml", "known.txt"})

        report = json.loads(self.read("report.json"))
        self.assertEqual((report["verdict"], report["incomplete"]), ("fail", True))
        self.assertIn("interrupted", text.splitlines()[-1].lower())
        self.assertNotIn("PASS", text)
        junit = ElementTree.fromstring(self.read("report.xml"))
        self.assertGreater(int(junit.get("failures")) + int(junit.get("errors")), 0)
        self.assertIn("interrupted", self.read("report.xml"))
        self.assertIn("# incomplete", self.read("known.txt"))
        if run == "verify":
            self.assertIn("incomplete", self.read("report.html"))
            self.assertIn(b"incomplete", self.lzcheck("matrix", "report.json").stdout)
        return text, report

    def test_a_run_with_no_failure_so_far_is_no_pass(self):
        for run in RUNS:
            for number in (signal.SIGINT, signal.SIGTERM):
                with self.subTest(run=run, signal=number):
                    summary = self.interrupt(run, CORRECT, number)[1]["summary"]
                    self.assertEqual((summary["passed"], summary["failed"]), (2, 0))

    def test_the_failures_so_far_are_kept(self):
        for run, key in [("verify", "results"), ("fuzz", "findings")]:
            with self.subTest(run):
                text, report = self.interrupt(run, WRONG, signal.SIGTERM)
                self.assertTrue(report[key])
                self.assertIn(report[key][0]["cause"], text)
                for failure in report[key]:
                    self.assertIn(failure["id"] + "\n", self.read("known.txt"))

    def test_a_whole_run_is_not_marked(self):
        self.assertFalse(self.verify("--decoder", OURS, filters=["*/basic/fixed"])["incomplete"])


class SlowSubjects(UnfinishedRun):
    def test_a_log_hears_from_a_run_that_stands_still(self):
        for process in [self.start(run, "sleep 99") for run in RUNS]:
            self.assertRegex(process.stderr.readline(), r"^lzcheck: still running after 10 s: \w+ ")

    def test_a_timeout_counts_only_if_it_comes_again(self):
        for command in (["verify", "--filter", "*/basic/fixed"], ["fuzz", "--cases", "2"]):
            self.setUp()
            done = self.lzcheck(*command, "--codec", "gzip", "--timeout", "2",
                                "--decoder", f"mkdir once 2>/dev/null && sleep 99; {OURS}")
            self.assertIn(b"1 case ran out of time, but not when tried again alone", done.stdout)

    def test_the_second_try_has_more_time(self):
        report = self.verify("--decoder", "sleep 1.1; gzip -dc", "--timeout", "1",
                             filters=["*/basic/fixed"])
        self.assertEqual(values(report, "status"), {"pass"})

    def test_an_encoder_that_hangs_is_shown_no_stream(self):
        done = self.lzcheck("fuzz", "--codec", "gzip", "--encoder", "sleep 99", "--timeout", "0.05",
                            "--fail-fast", "--json", "-", "--save", "out", exit_code=1)
        [finding] = json.loads(done.stdout)["findings"]
        self.assertEqual(finding["outcome"], "timeout")
        self.assertFalse(finding.keys() & {"listing", "stream_hex"})
        self.assertEqual(list(self.folder.glob("out/**/*.listing.txt")), [])

    def test_shrinking_ends_with_the_budget(self):
        """Each try takes a second, and there are 10 to shrink in. A full shrink takes dozens."""
        self.lzcheck("fuzz", "--codec", "gzip", "--seed", "1", "--seconds", "0.1", "--jobs", "1",
                     "--encoder", "echo >>tries; sleep 1; tr -d '\\377' | tail -c +2 | gzip",
                     exit_code=1)
        self.assertIn(len(self.read("tries")), range(2, 14))
