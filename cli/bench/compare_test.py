"""`lzcheck bench compare`."""

import json
import math

from cli.testing.benchmark_json import aggregates, repetitions, write_results
from cli.testing.harness import ProgramTest


class Compare(ProgramTest):
    def compare(self, old, new, *options, exit_code=0, **new_context):
        write_results(self.folder / "old.json", old)
        write_results(self.folder / "new.json", new, **new_context)
        self.text = self.lzcheck("bench", "compare", "old.json", "new.json", "--json", "out.json",
                                 "--markdown", "out.md", *options,
                                 exit_code=exit_code).stdout.decode()
        self.markdown = (self.folder / "out.md").read_text()
        self.report = json.loads((self.folder / "out.json").read_text())
        self.warnings = {each["kind"]: each["subjects"] for each in self.report["warnings"]}
        for warning in self.report["warnings"]:
            self.assertIn(warning["message"], self.text)
            self.assertIn(warning["message"], self.markdown)
        return {each["name"]: each["time"] and each["time"]["verdict"]
                for each in self.report["benchmarks"]}

    def test_verdicts(self):
        levels = {"slower": 120, "faster": 80, "same": 101, "inconclusive": 105}
        old = [row for name in levels for row in repetitions(name, 100)]
        new = [row for name, time in levels.items() for row in repetitions(name, time)]
        self.assertEqual(self.compare(old, new, exit_code=1), {name: name for name in levels})
        self.assertAlmostEqual(self.report["benchmarks"][0]["time"]["ratio"], 1.2)
        self.assertEqual(self.warnings, {})
        self.assertRegex(self.text, r"slower +slower +100 ns +120 ns +\+20.0% +\+1\d.\d% to \+2")
        self.assertIn("| **slower** | `slower` | 100 ns | 120 ns | +20.0% |", self.markdown)
        self.assertEqual(self.compare(old, new, "--threshold", "30")["slower"], "same")

    def test_google_benchmark_1_9_times_threads_differently(self):
        name = "a/real_time/threads:4"

        def verdict(time, **keywords):
            return self.compare(repetitions(name, 100, threads=4),
                                repetitions(name, time, threads=4), **keywords)[name]
        self.assertEqual(verdict(400, library_version="v1.9.0"), "same")
        self.assertEqual(set(self.warnings), {"different-builds", "threaded-time-converted"})
        self.assertEqual(verdict(500, library_version="v1.9.0", exit_code=1), "slower")
        self.assertEqual(verdict(400, library_version="v1.8.5", exit_code=1), "slower")
        self.assertEqual(set(self.warnings), {"different-builds"})
        self.assertIsNone(verdict(400, library_version="v0.0.0"))
        self.assertIn("threaded-time-unknown", self.warnings)

    def test_one_more_byte_fails_whatever_the_repetitions(self):
        def sized(size, counter="compressed_bytes"):
            return repetitions("a", 100, 1, **{counter: size})
        self.compare(sized(4e9), sized(4e9 + 1), exit_code=1)
        self.assertRegex(self.text, r"larger +a \(compressed_bytes\) +4,000,000,000 .* \+1 +exact")
        self.compare(sized(1000), sized(999))
        self.assertEqual(self.report["summary"]["smaller"], 1)
        self.compare(sized(1, "out"), sized(2, "out"), "--size-counter", "out", exit_code=1)
        self.compare(sized(1), sized(2, "out"))
        self.assertIn("size-vanished", self.warnings)
        self.lzcheck("bench", "compare", "old.json", "new.json", "--size-counter", "x", exit_code=2)

    def test_what_weakens_a_comparison_is_said_aloud(self):
        old = (repetitions("gone", 1) + repetitions("few", 1, 3) + repetitions("zero", 0)
               + repetitions("data", 1, plain_bytes=1))
        new = (repetitions("new", 1) + repetitions("few", 9, 3) + repetitions("zero", 0)
               + repetitions("data", 9, plain_bytes=9))
        verdicts = self.compare(old, new, num_cpus=8, mhz_per_cpu=2101, compiler="cc")
        self.assertEqual(verdicts, {"few": "inconclusive", "zero": None, "data": None})
        self.assertEqual(self.warnings, {
            "vanished": ["gone"], "too-few-repetitions": ["few"], "no-time": ["zero"],
            "different-data": ["data"], "different-machines": ["num_cpus: 2, then 8"],
            "different-builds": ["compiler: unknown, then cc"]})
        self.assertEqual(self.report["added"], ["new"])
        self.compare(old, new, "--strict", exit_code=1)

    def test_what_has_no_verdict_is_not_called_a_pass(self):
        for new, status in [(repetitions("a", 100), "pass"),
                            (repetitions("a", 105), "inconclusive"),
                            (repetitions("a", 900, 1), "inconclusive"),
                            (repetitions("a", math.nan), "inconclusive")]:
            self.compare(repetitions("a", 100), new)
            self.assertEqual(self.report["status"], status)
            self.assertIn(f"\n{status.upper()}: ", self.text)
            self.assertIn(f"### Benchmarks {status}", self.markdown)
            self.compare(repetitions("a", 100), new, "--strict", exit_code=int(status != "pass"))

    def test_more_comparisons_need_more_evidence(self):
        self.compare(repetitions("0", 1, 4), repetitions("0", 2, 4), exit_code=1)
        for count, verdict, warning in [(4, "inconclusive", "too-few-repetitions"),
                                        (5, "slower", "normal-noise-assumed")]:
            old, new = ([row for name in range(50) for row in repetitions(str(name), time, count)]
                        for time in (1, 2))
            verdicts = self.compare(old, new, exit_code=int(verdict == "slower"))
            self.assertEqual(set(verdicts.values()), {verdict})
            self.assertEqual(set(self.warnings), {warning, "common-shift"})
            self.assertIn("repeat each 7 times", self.text)

    def test_a_benchmark_that_is_newly_in_error_fails(self):
        broken = repetitions("a", 0, 1, error_occurred=True, error_message="bad sum")
        self.compare(repetitions("a", 1), broken, exit_code=1)
        self.assertIn("bad sum", self.text)
        self.compare(broken, broken)
        self.assertEqual(self.warnings, {"no-time": ["a"]})

    def test_spells_widen_the_intervals_unless_the_benchmarks_took_turns(self):
        def run(order, slow):
            return [{**row, "family_index": i} for i in order for level in (100, 104, 108, 112)
                    for row in repetitions(str(i), level * (slow if i == 0 else 1), 3)]
        self.assertEqual(self.compare(run((0, 1, 2), 1), run((0, 1, 2), 1.2))["0"], "inconclusive")
        self.assertIn("slow-spells", self.warnings)
        self.compare(run((1, 0, 2), 1), run((2, 0, 1), 1.2), exit_code=1)
        self.assertEqual(self.warnings, {})

    def test_each_benchmark_goes_by_its_own_clock(self):
        old = repetitions("a", 1) + repetitions("b/real_time", 1)
        new = [{**row, "real_time": 2 * row["real_time"]} for row in old]
        self.assertEqual(self.compare(old, new, exit_code=1),
                         {"a": "same", "b/real_time": "slower"})
        self.assertEqual(self.warnings, {"elapsed-slower": ["a"]})
        self.assertEqual(self.compare(old, new, "--clock", "elapsed", exit_code=1)["a"], "slower")
        self.compare(old, new, "--clock", "cpu")

    def test_the_forms_that_google_benchmark_writes(self):
        def early(rows):
            return [{key: row[key] for key in ("name", "real_time", "cpu_time")} for row in rows]
        big_o = {"name": "f_BigO", "run_name": "f", "run_type": "aggregate",
                 "aggregate_name": "BigO", "cpu_coefficient": 1.0}
        old = (repetitions("unit/repeats:10", 2000, rate=math.inf)
               + aggregates("unit/repeats:10", mean=9, median=9, stddev=0, cv=math.nan)
               + aggregates("summed", mean=100, median=100, stddev=1) + [big_o]
               + early(repetitions("early", 1) + aggregates("early", mean=9, stddev=9))
               + repetitions("twin", 1, family_index=1) + repetitions("twin", 9, family_index=2))
        new = (repetitions("unit/repeats:12", 2, 12, "us")
               + aggregates("summed", mean=130, median=130, stddev=1) + repetitions("early", 1)
               + repetitions("twin", 1, family_index=5) + repetitions("twin", 4, family_index=6))
        self.assertEqual(self.compare(old, new, exit_code=1), {
            "unit": "same", "summed": "slower", "early": "same", "twin": "same",
            "twin #2": "faster"})

    def test_aggregates_alone_keep_sizes_exact(self):
        old = [{**row, "compressed_bytes": size, "repetitions": 0, "iterations": 10} for row, size
               in zip(aggregates("a", mean=9, median=9, stddev=0.1), (1000 - 1e-13, 1000, 0))]
        self.assertEqual(self.compare(old, repetitions("a", 9, compressed_bytes=1000),
                                      num_cpus=2.0), {"a": "same"})
        self.assertEqual(set(self.warnings), {"normal-noise-assumed"})

    def test_names_stay_text_and_a_comment_stays_short(self):
        name = "a|`<b>` @you \x1b[31m NaN"
        self.compare(repetitions(name, 1), repetitions(name, 2), exit_code=1)
        self.assertNotIn("\x1b", self.text)
        self.assertIn("| `` a\\|`<b>` @you \\x1b[31m NaN `` |", self.markdown)
        rows = [row for name in range(700) for row in repetitions(f"{name:0100}", 1, 1)]
        self.compare(rows, rows)
        self.assertLess(len(self.markdown), 65536)
        self.assertRegex(self.markdown, r"And \d+ more")
        self.compare(repetitions("é`" * 50000, 1, 1), repetitions("é`" * 50000, 1, 1))
        self.assertLess(len(self.markdown), 2000)

    def test_files_as_people_save_them(self):
        self.compare(repetitions("é", 1), repetitions("é", 2), exit_code=1)
        text = (self.folder / "new.json").read_text().replace("\\u00e9", "é").replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16"):
            (self.folder / "new.json").write_bytes(text.encode(encoding))
            done = self.lzcheck("bench", "compare", "old.json", "new.json", exit_code=1)
            self.assertEqual(done.stdout.decode(), self.text)

    def test_bad_files_are_named_with_the_cause(self):
        good = write_results(self.folder / "good.json", repetitions("a", 1)).read_text()
        for text, cause in [
            ("", "parse error"), (good[:-30], "parse error"), ("[]", "no list"),
            ('{"benchmarks": []}', "is empty"), ('{"benchmarks": [3]}', "entry 1"),
            ('{"benchmarks": [{"name": "a"}]}', "neither"), ("[" * 100000, "nested"),
            (good.replace('"ns"', '"days"'), "days"),
            (good.replace('"cpu_time": 0', '"cpu_time": -0'), "cpu_time"),
        ]:
            with self.subTest(cause):
                (self.folder / "bad.json").write_text(text)
                done = self.lzcheck("bench", "compare", "good.json", "bad.json", exit_code=2)
                self.assertRegex(done.stderr.decode(), f"bad.json.*{cause}")
        write_results(self.folder / "other.json", repetitions("b", 1))
        done = self.lzcheck("bench", "compare", "good.json", "other.json", exit_code=2)
        self.assertIn(b"no benchmark in common", done.stderr)
        self.lzcheck("bench", "compare", "good.json", "good.json", "--json", "./good.json",
                     exit_code=2)
        self.assertEqual((self.folder / "good.json").read_text(), good)
