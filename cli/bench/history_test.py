"""`lzcheck bench history`."""

import fcntl
import json
import subprocess
from concurrent.futures import ThreadPoolExecutor

from cli.testing.benchmark_json import repetitions, write_results
from cli.testing.harness import PROGRAM, ProgramTest

VERSION_1 = (b'{"schema":1,"commit":"abc","date":"2026-01-02T03:04:05+00:00",'
             b'"machine":{"num_cpus":"2"},'
             b'"benchmarks":[{"name":"a","seconds":2.0,"sizes":{"compressed_bytes":7.0}}]}\n')


class History(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "history.jsonl"
        self.results = write_results(self.folder / "results.json",
                                     repetitions("a", 2, 1, "s", compressed_bytes=7), commit="abc")

    def history(self, *options, **keywords):
        return self.lzcheck("bench", "history", self.file, *options, **keywords)

    def report(self, *options):
        return json.loads(self.history("--json", "-", *options).stdout)

    def add(self, runs):
        options = []
        for number, (rows, context) in enumerate(runs):
            path = write_results(self.folder / f"{number}.json", rows, commit=f"c{number}",
                                 **context)
            options += ["--add", path]
        self.history(*options)

    def test_the_threaded_time_of_google_benchmark_1_9_is_no_step(self):
        def runs(time, version):
            return [(repetitions("a/real_time/threads:4", time, threads=4),
                     {"library_version": version})] * 8
        self.add(runs(100, "v1.8.5") + runs(400, "v1.9.0"))
        self.assertEqual(self.report()["steps"], [])
        self.add(runs(800, "v1.9.1"))
        self.assertEqual([step["verdict"] for step in self.report()["steps"]], ["slower"])

    def test_the_stored_format(self):
        self.history("--add", self.results)
        self.assertEqual(self.file.read_bytes(), VERSION_1)
        self.file.write_bytes(VERSION_1.replace(b'"schema":1', b'"schema":2'))
        self.assertIn(b"newer lzcheck", self.history(exit_code=2).stderr)

    def test_steps_are_marked_at_their_commits_and_spikes_are_not(self):
        name = "<script>&"
        self.add((repetitions(name, (100 if run < 12 else 125) + run % 3,
                              compressed_bytes=1000 + (run >= 4))
                  + repetitions("spiky", 300 if run in (7, 19) else 100), {})
                 for run in range(20))
        steps = self.report("--html", "page.html")["steps"]
        self.assertEqual([(step["benchmark"], step["commit"], step["verdict"]) for step in steps],
                         [(name, "c12", "slower"), (name, "c4", "larger")])
        page = (self.folder / "page.html").read_text()
        self.assertRegex(page, r"<text[^>]*>c12 \+24\.\d%</text>")
        self.assertNotIn("<script", page)
        self.assertIn(b"slower at c12", self.history().stdout)
        self.assertEqual(len(self.report("--threshold", "30")["steps"]), 1)

    def test_another_machine_is_no_step_but_another_host_name_hides_none(self):
        self.add((repetitions("a", 1 + run // 6), {"num_cpus": 2 + run // 6}) for run in range(12))
        self.assertEqual(self.report()["steps"], [])
        self.file.unlink()
        self.add((repetitions("a", 1 + run // 6), {"host_name": f"h{run}"}) for run in range(12))
        self.assertEqual(len(self.report()["steps"]), 1)

    def test_a_writer_killed_at_any_byte_costs_only_its_own_run(self):
        for whole in (b"", VERSION_1):
            for cut in (1, 11, 30, len(VERSION_1) - 2):
                before = whole + VERSION_1[:cut]
                self.file.write_bytes(before)
                report = self.report("--add", self.results)
                self.assertEqual(self.file.read_bytes(), before + b"\n" + VERSION_1)
                self.assertEqual(report["runs"], whole.count(b"\n") + 1)
                self.assertEqual(report["damaged_lines"], [report["runs"]])
        self.assertIn(b"1 damaged line, the first at line 2", self.history().stdout)

    def test_writers_take_turns(self):
        with self.file.open("ab", buffering=0) as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            held.write(VERSION_1[:20])
            writer = subprocess.Popen([PROGRAM, "bench", "history", self.file, "--add",
                                       self.results], stdout=subprocess.DEVNULL)
            self.assertRaises(subprocess.TimeoutExpired, writer.wait, 0.5)
            held.write(VERSION_1[20:])
        self.assertEqual(writer.wait(), 0)
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda _: self.history("--add", self.results), range(8)))
        self.assertEqual(self.file.read_bytes(), VERSION_1 * 10)

    def test_other_files_are_left_alone(self):
        compact = json.dumps(json.loads(self.results.read_text())).encode()
        for content in (self.results.read_bytes(), compact, b"my notes\n",
                        VERSION_1.decode().encode("utf-16")):
            self.file.write_bytes(content)
            self.history("--add", self.results, exit_code=2)
            self.assertEqual(self.file.read_bytes(), content)
        self.assertEqual(self.report()["runs"], 1)
        self.history("--html", self.file, exit_code=2)

    def test_a_run_needs_a_commit(self):
        nameless = write_results(self.folder / "nameless.json", repetitions("a", 1))
        done = self.history("--add", self.results, "--add", nameless, exit_code=2)
        self.assertIn(b"--commit", done.stderr)
        theirs = write_results(self.folder / "theirs.json",
                               repetitions("decode/gzip/subject/a", 1), commit="of-lzcheck")
        self.history("--add", theirs, exit_code=2)
        self.assertFalse(self.file.exists())
        self.history("--add", nameless, "--commit", 'v1 "x"')
        self.assertEqual(json.loads(self.file.read_text())["commit"], 'v1 "x"')
