"""`lzcheck bench ab`. Its statistics are tested by simulation, in bench/tracker."""

import json
import shutil
import subprocess
import unittest

from cli.testing.harness import PROGRAM, ROOT, SANITIZED, ProgramTest


def shell_loop(count):
    return f"i=0; while [ $i -lt {count} ]; do i=$((i + 1)); done"


class Ab(ProgramTest):
    def ab(self, base, candidate, *options, **keywords):
        return self.lzcheck("bench", "ab", "--base", base, "--candidate", candidate, *options,
                            **keywords)

    def report(self, base, candidate, *options, **keywords):
        return json.loads(self.ab(base, candidate, "--json", "-", *options, **keywords).stdout)

    def test_each_verdict_has_its_exit_code_and_interval(self):
        done = self.ab("true", "sleep 0.05", exit_code=1)
        self.assertRegex(done.stdout.decode(), r"^slower: \+.*95% interval \+.*% to \+.*%")
        self.assertEqual(self.report("sleep 0.05", "true")["verdict"], "faster")
        same = self.report("true", "true", "--threshold", "5000%", "--clock", "CPU")
        self.assertEqual((same["verdict"], same["metric"]), ("same", "cpu"))
        self.assertLessEqual(same["interval"][0], same["ratio"])
        self.assertLessEqual(same["ratio"], same["interval"][1])
        self.assertEqual(len(same["metrics"]["cpu"]["base"]), same["pairs"])

    def test_a_budget_too_short_is_inconclusive_and_says_what_would_do(self):
        self.ab("sleep 0.5", "true", "--seconds", "1.4", "--strict", exit_code=1)
        done = self.ab("sleep 0.5", "true", "--seconds", "1.4")
        self.assertRegex(done.stdout.decode(), r"(?s)^inconclusive: .*8 pairs: give --seconds \d+")

    def test_the_order_is_random_in_pairs_and_follows_the_seed(self):
        def order(seed):
            self.ab("printf a >>log", "printf b >>log", "--seed", seed, "--threshold", "100000")
            log = (self.folder / "log").read_text()
            (self.folder / "log").unlink()
            return [log[i:i + 2] for i in range(0, 18, 2)]
        self.assertEqual(set(order(1)), {"ab", "ba"})
        self.assertEqual(order(1), order(1))
        self.assertNotEqual(order(1), order(2))

    def test_a_command_that_fails_is_an_error(self):
        third_run_fails = "echo >>runs; [ $(wc -l <runs) -lt 3 ]"
        for command, words in [("echo broken >&2; exit 3", b"exit code 3: broken"),
                               ("kill -SEGV $$", b"signal 11"), ("no-such-program", b"code 127"),
                               (third_run_fails, b"exit code 1"), ("sleep 100", b"--seconds")]:
            with self.subTest(command):
                budget = ["--seconds", "1"] if command == "sleep 100" else []
                done = self.ab("true", command, "--json", "out.json", *budget, exit_code=2)
                self.assertIn(b"the candidate `", done.stderr)
                self.assertIn(words, done.stderr)
                self.assertEqual(done.stdout, b"")
                self.assertFalse((self.folder / "out.json").exists())
        self.assertIn(b"the base `false`", self.ab("false", "true", exit_code=2).stderr)

    def test_commands_read_nothing_and_print_nothing(self):
        done = self.ab("cat; echo noise", "cat; echo noise >&2", "--threshold", "100000")
        self.assertNotIn(b"noise", done.stdout + done.stderr)

    def test_wrong_usage(self):
        for options in (["--threshold", "-1"], ["--threshold", "nan"], ["--threshold", ""],
                        ["--seconds", "0"], ["--clock", "sun"], ["--json", "no/such/folder"],
                        ["--instructions", "--clock", "cpu"]):
            with self.subTest(options):
                self.ab("touch ran", "true", *options, exit_code=2)
        self.ab("touch ran", " ", exit_code=2)
        self.assertFalse((self.folder / "ran").exists())
        done = self.ab("true", "true", "--instructions", exit_code=2, env={"PATH": "/nowhere"})
        self.assertIn(b"needs valgrind", done.stderr)

    @unittest.skipIf(SANITIZED or not shutil.which("valgrind"), "it needs valgrind, and is slow")
    def test_instructions_show_two_percent_and_count_each_process_once(self):
        # The candidate's shell forks after its work, and ends on a command that it could become.
        report = self.report(f"(:); /bin/true; {shell_loop(3000)}",
                             f"{shell_loop(3060)}; (:); /bin/true",
                             "--instructions", exit_code=1)
        self.assertEqual((report["metric"], report["pairs"]), ("instructions", 2))
        self.assertTrue(1.018 < report["interval"][0] <= report["interval"][1] < 1.035, report)
        done = self.ab("exit 4", "exit 4", "--instructions", exit_code=2)
        self.assertIn(b"exit code 4", done.stderr)

    @unittest.skipIf(SANITIZED or not shutil.which("valgrind"), "it needs valgrind, and is slow")
    def test_instructions_do_not_depend_on_how_a_process_is_started(self):
        subprocess.run(["cc", "-o", self.folder / "start", ROOT / "cli/testing/start_process.c"],
                       check=True)
        ways = ("posix_spawn posix_spawnp fork _Fork vfork clone SYS_clone system popen execve "
                "execl execvp fexecve execveat SYS_execve execve").split()
        counts = {}
        for base, candidate in zip(ways[::2], ways[1::2]):
            report = self.report(f"./start {base}", f"./start {candidate}", "--instructions",
                                 "--threshold", "1000")["metrics"]["instructions"]
            counts |= {base: report["base"][0], candidate: report["candidate"][0]}
        self.assertLess(max(counts.values()) / min(counts.values()), 1.015, counts)

    @unittest.skipIf(SANITIZED or not shutil.which("valgrind"), "it needs valgrind")
    def test_lzcheck_itself_runs_under_valgrind(self):
        done = subprocess.run(["valgrind", "--quiet", "--tool=none", PROGRAM, "--version"],
                              capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
