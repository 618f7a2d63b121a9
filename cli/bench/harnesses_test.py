"""`bench compare` and `bench history` on real results of Go, Criterion and hyperfine."""

import json
import statistics

from cli.testing.harness import ROOT, ProgramTest

SAMPLES = ROOT / "cli" / "testing" / "samples" / "benchmarks"
CRITERION = SAMPLES / "criterion"


class Harnesses(ProgramTest):
    def compare(self, old, new, *options, exit_code=1):
        done = self.lzcheck("bench", "compare", SAMPLES / old, SAMPLES / new, "--json", "-",
                            *options, exit_code=exit_code)
        self.said = done.stderr.decode()
        if exit_code != 2:
            return {each["name"]: each for each in json.loads(done.stdout)["benchmarks"]}

    def recorded(self, results):
        """The seconds of each benchmark, as a history has them."""
        self.lzcheck("bench", "history", "history", "--add", SAMPLES / results, "--commit", "a")
        run = json.loads((self.folder / "history").read_text().splitlines()[-1])
        return {each["name"]: each.get("seconds") for each in run["benchmarks"]}

    def saved(self, text, encoding="utf-8"):
        (self.folder / "saved").write_bytes(text.encode(encoding))
        return self.folder / "saved"

    def test_go_times_and_sizes(self):
        found = self.compare("go-old.txt", "go-new.txt")
        fast, best = found["BenchmarkEncode/level-1"], found["BenchmarkEncode/level-9"]
        self.assertEqual((fast["time"]["verdict"], fast["time"]["old_repetitions"]), ("slower", 6))
        self.assertAlmostEqual(fast["time"]["old_seconds"] * 1e9, (269769 + 270074) / 2)
        self.assertEqual([(size["old"], size["new"]) for size in best["sizes"]], [(6349, 6749)])

    def test_go_on_another_count_of_processors_and_as_windows_saves_it(self):
        text = (SAMPLES / "go-new.txt").read_text().replace("-2 ", "-16 ").replace("\n", "\r\n")
        self.assertEqual(self.compare("go-old.txt", "go-new.txt"),
                         self.compare("go-old.txt", self.saved(text, "utf-16")))
        self.assertIn("num_cpus: 2, then 16", self.said)

    def test_go_with_failures_prints_packages_and_events(self):
        times = self.recorded("go-failing.txt")
        self.assertAlmostEqual(times["BenchmarkChatty-2"] * 1e9, 288281)
        self.assertAlmostEqual(times["example.com/codec/other.BenchmarkSum"] * 1e9, 1.932)
        found = self.compare("go-old.txt", "go-failing.txt")
        self.assertEqual(found["example.com/codec.BenchmarkSum"]["error"], "it failed")
        self.assertAlmostEqual(self.recorded("go-events.jsonl")["BenchmarkSum"] * 1e9, 1.188)

        text = (SAMPLES / "go-old.txt").read_text() + "FAIL\texample.com/more [build failed]\n"
        found = self.compare("go-old.txt", self.saved(text))
        self.assertEqual(found["example.com/more"]["error"], "the package failed")

    def test_criterion_folders_baselines_and_files(self):
        found = self.compare("criterion@main", "criterion")
        self.assertEqual(found.keys(), {"encode/level/9", "checksum of 1 KiB"})
        self.assertEqual(found["encode/level/9"]["time"]["verdict"], "slower")
        one = CRITERION / "encode" / "level" / "9" / "new"
        estimates = (one / "estimates.json").read_text()
        median = json.loads(estimates)["median"]["point_estimate"]
        for path in CRITERION, one, one / "sample.json", one / "estimates.json":
            self.assertAlmostEqual(self.recorded(path)["encode/level/9"] * 1e9, median, places=4)
        self.assertAlmostEqual(self.recorded(self.saved(estimates))["benchmark"] * 1e9, median)

    def test_hyperfine_times_and_failures(self):
        found = self.compare("hyperfine-old.json", "hyperfine-new.json")
        times = json.loads((SAMPLES / "hyperfine-new.json").read_text())["results"][0]["times"]
        self.assertEqual(found["compress"]["time"]["verdict"], "slower")
        self.assertAlmostEqual(found["compress"]["time"]["new_seconds"], statistics.median(times))
        found = self.compare("hyperfine-old.json", "hyperfine-failing.json")
        self.assertEqual(found["compress"]["error"], "exit code 1")

    def test_what_cannot_be_read_is_named_with_the_cause(self):
        go = (SAMPLES / "go-old.txt").read_text()
        hyperfine = (SAMPLES / "hyperfine-old.json").read_text()
        for text, cause in [
            (go[:go.index(" ns/op")], "line 5: this result is cut short"),
            (go.replace("244276", "244,276"), "line 5: '244,276' is not a number"),
            ("PASS\nok  \texample.com/codec\t0.1s\n", "no benchmark ran"),
            ("a    time:   [1 ns 2 ns 3 ns]\n", "give its folder"),
            ('{"iters": [0], "times": [5]}', "a time is inf"),
            ('{"iters": [1], "times": []}', "differ in length"),
            (hyperfine.replace('"times"', '"runs"'), "hyperfine's JSON: key 'times' not found"),
            (hyperfine.replace('"compress"', '"a"').replace('"copy"', '"b"'), "-n NAME"),
        ]:
            self.compare("hyperfine-old.json", self.saved(text), exit_code=2)
            self.assertIn(cause, self.said)
        self.compare("criterion@old", "criterion", exit_code=2)
        self.assertIn("one of: main, new", self.said)
        self.compare("go-old.txt", "go-new.txt", "--clock", "cpu", exit_code=2)
