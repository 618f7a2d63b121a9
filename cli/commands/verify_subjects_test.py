"""`verify` against commands that behave in every way that a subject can."""

import subprocess

from cli.testing.harness import QUOTED_PROGRAM
from cli.testing.verifying import OURS, VerifyTest, is_running, values

VALID = "gzip/basic/fixed"
INVALID = "gzip/bad-type/as-fixed-alone"
SHOULD = "gzip/bad-isize/bit-0"
MAY = "gzip/trailing/fixed-then-8-of-255"
LONG = "gzip/encode/noise/131071"
EACH_KIND = [VALID, INVALID, SHOULD, MAY]


class Verdicts(VerifyTest):
    def test_both_of_our_decoders_pass(self):
        for side in ("reference", "optimized"):
            report = self.verify("--decoder", f"{OURS} --impl {side}", "--shard", "1/100")
            self.assertGreater(report["summary"]["passed"], 25)
            self.assertEqual(report["verdict"], "pass")

    def test_cat_true_and_false_fail(self):
        for command, outcomes in [("cat", {"accept", "wrong-output"}), ("true", {"unread-input"}),
                                  ("false", {"unread-input"})]:
            report = self.verify("--decoder", command, filters=["*/basic/*", INVALID], exit_code=1)
            self.assertEqual(values(report, "status"), {"fail"})
            self.assertEqual(values(report, "outcome"), outcomes)
            self.assertIn("the codec may be wrong", report["text"])

    def test_refusing_everything_does_not_pass_the_invalid_vectors(self):
        (self.folder / "known").write_text("gzip/basic/*")
        refuser = ("--decoder", "cat >/dev/null; exit 1")
        for arguments, filters in [((), [INVALID]), (("--known", "known"), ["*/basic/*"])]:
            report = self.verify(*refuser, *arguments, filters=filters, exit_code=1)
            self.assertEqual(report["summary"]["failed"], 0)
            self.assertIn("gets no valid case right", report["problems"][0])

    def test_a_failure_says_what_happened_and_how_to_repeat_it(self):
        command = f"echo 'it'\\''s \033[31m' >&2; {OURS} | tr a-z A-Z"
        report = self.verify("--decoder", command, filters=[VALID], exit_code=1)
        result = report["results"][0]
        for fact in (result["description"], result["clause"], "exit code 0", "it's \\x1b[31m",
                     f"first differs at offset {result['first_difference']}"):
            self.assertIn(fact, report["text"])
        self.assertNotIn("\033", report["text"])
        again = subprocess.run(result["repeat"], shell=True, capture_output=True, text=True)
        self.assertEqual(again.returncode, 1)
        self.assertIn("0 passed, 1 failed", again.stdout)

    def test_levels(self):
        lenient = f"{OURS} || echo"
        for strictness, statuses in [("should", ["fail", "noted"]), ("MUST", ["noted", "noted"])]:
            report = self.verify("--decoder", lenient, "--strictness", strictness,
                                 filters=[VALID, SHOULD, MAY], exit_code=int("fail" in statuses))
            by_id = {result["id"]: result["status"] for result in report["results"]}
            self.assertEqual([by_id[VALID], by_id[SHOULD], by_id[MAY]], ["pass", *statuses])

    def test_a_report_says_why_a_stream_must_be_rejected(self):
        for vector, basis, words in [
                ("gzip/bad-gzip-header/flg-128", "demanded-check", "demands this check"),
                ("gzip/too-far/1-after-0-fixed-then-0-as-zeros", "no-reading", "has no reading")]:
            report = self.verify("--decoder", f"{OURS} || echo", filters=[vector], exit_code=1)
            self.assertEqual(values(report, "basis"), {basis})
            self.assertIn(words, report["text"])
        report = self.verify("--decoder", f"{OURS} || echo", exit_code=1,
                             filters=["gzip/oversubscribed/literals-by-1-alone"])
        self.assertEqual((values(report, "level"), values(report, "basis")), ({"should"}, {None}))

    def test_bare_payloads_are_built_for_the_parameters_given(self):
        for codec in ("lz77", "lzss"):
            for given in ([], ["--param", "window-bits=8,length-bits=8"]):
                ours = " ".join([QUOTED_PROGRAM, "decompress --raw --codec", codec, *given])
                report = self.verify("--decoder", ours, "--raw", *given, codec=codec)
                self.assertGreater(report["summary"]["passed"], 20)
                self.assertGreater(len(values(report, "expected")), 2)
                self.assertTrue([name for name in values(report, "id") if "overlap" in name])

    def test_files_stand_for_the_pipes(self):
        temporary = self.folder / "it's a $folder"
        temporary.mkdir()
        self.lzcheck("verify", "--codec", "gzip", "--filter", "*/basic/*", "--filter", INVALID,
                     "--decoder", f"echo chatter; {OURS} {{in}} -o {{out}}",
                     env={"TMPDIR": str(temporary)})
        self.assertEqual(list(temporary.iterdir()), [])

    def test_reject_exit_makes_other_codes_crashes(self):
        arguments = ("--decoder", f"{OURS} || exit 101")
        self.verify(*arguments, "--reject-exit", "3,101", filters=[INVALID])
        report = self.verify(*arguments, "--reject-exit", "1", filters=[INVALID], exit_code=1)
        self.assertEqual(values(report, "outcome"), {"crash"})

    def test_a_rejection_that_reads_like_a_crash_gets_a_hint(self):
        report = self.verify("--decoder", f"{OURS} || {{ echo 'IndexError: 3' >&2; exit 1; }}",
                             filters=[VALID, INVALID])
        self.assertRegex(report["hints"][0], f"reads like a crash.*{INVALID}.*IndexError: 3")
        self.assertEqual(self.verify("--decoder", OURS, filters=[VALID, INVALID])["hints"], [])

    def test_the_cause_is_found_where_a_language_puts_it(self):
        for said in ("Traceback (most recent call last):\n" + "  File x\n" * 80 + "no table 7\n",
                     "thread 'main' panicked at a.rs:1:2:\nno table 7\nnote: more"):
            (self.folder / "said").write_text(said)
            result = self.verify("--decoder", "cat; cat said >&2; exit 1", filters=[VALID],
                                 exit_code=1)["results"][0]
            self.assertEqual(result["cause"], "refuses a valid stream: no table N")
            self.assertIn("no table 7", result["stderr"])

    def test_output_in_the_wrong_place_gets_a_hint(self):
        report = self.verify("--decoder", "gzip -d {in}", filters=[VALID], exit_code=1)
        self.assertIn("{out}", report["hints"][0])

    def test_a_single_member_subject_is_spared_the_rest(self):
        report = self.verify("--decoder", OURS, "--single-member",
                             filters=[VALID, "gzip/members/fixed-stored-fixed"])
        self.assertEqual(values(report, "status"), {"pass", "skipped"})

    def test_a_container_codec_with_and_without_the_container(self):
        for options in ([], ["--raw"]):
            ours = " ".join(["--codec lzss", *options])
            self.verify("--decoder", f"{QUOTED_PROGRAM} decompress {ours}", *options,
                        "--shard", "1/10", codec="lzss")
            self.verify("--encoder", f"{QUOTED_PROGRAM} compress {ours}", *options, "--exact",
                        codec="lzss", filters=["*/period/1?"])


class Encoders(VerifyTest):
    def test_exact_asks_for_our_bytes(self):
        filters = ["*/window/text-32768"]
        self.verify("--encoder", "gzip -1", filters=filters)
        self.verify("--encoder", "gzip -nc1 {in}", "--exact", "--level", "1", filters=filters)
        report = self.verify("--encoder", "gzip -1", "--exact", filters=filters, exit_code=1)
        self.assertEqual(values(report, "outcome"), {"different-bytes"})

    def test_faults_fail_and_oddities_are_noted(self):
        for command, outcome, status in [("cat", "invalid-stream", "fail"),
                                         ("gzip; echo", "invalid-stream", "fail"),
                                         ("tail -c +2 | gzip", "wrong-output", "fail"),
                                         ("gzip; exit 1", "reject", "fail"),
                                         ("gzip; gzip </dev/null", "unportable", "noted")]:
            report = self.verify("--encoder", command, filters=[LONG],
                                 exit_code=int(status == "fail"))
            self.assertEqual((values(report, "outcome"), values(report, "status")),
                             ({outcome}, {status}))


class Breakdowns(VerifyTest):
    def assert_always_fails(self, command, outcome, *arguments):
        report = self.verify("--decoder", command, "--strictness", "must", *arguments,
                             filters=EACH_KIND, exit_code=1)
        self.assertEqual(report["summary"]["failed"], len(EACH_KIND))
        self.assertEqual(values(report, "outcome"), {outcome})

    def assert_none_left(self):
        process_ids = (self.folder / "ids").read_text().split()
        self.assertTrue(process_ids)
        self.assertEqual([number for number in process_ids if is_running(int(number))], [])

    def test_crash(self):
        self.assert_always_fails(f"{OURS}; kill -SEGV $$", "crash")
        self.assert_always_fails(f"{OURS}; exit 134", "crash")

    def test_hang(self):
        command = "trap '' TERM; sleep 99 & echo $! $$ >>ids; setsid sleep 99 & echo $! >>ids; wait"
        self.assert_always_fails(command, "timeout", "--timeout", "0.5")
        self.assert_none_left()

    def test_flood(self):
        self.assert_always_fails("echo $$ >>ids; yes", "flood")
        self.assert_always_fails("echo $$ >>ids; yes >{out}", "flood")
        self.assert_none_left()

    def test_neither_chatter_nor_a_lingering_child_blocks_a_pass(self):
        self.verify("--encoder", "head -c 300000 /dev/zero >&2; sleep 99 & echo $! >>ids; gzip",
                    filters=[LONG])
        self.assert_none_left()

    def test_more_input_than_a_pipe_holds_stays_unread(self):
        report = self.verify("--encoder", "true", filters=[LONG], exit_code=1)
        self.assertEqual(values(report, "outcome"), {"unread-input"})

    def test_the_run_gives_up_on_a_subject_that_always_hangs(self):
        report = self.verify("--decoder", "sleep 99", "--timeout", "0.05", "--jobs", "1",
                             exit_code=1)
        self.assertEqual(report["summary"]["failed"], 8)
        self.assertGreater(report["summary"]["not_run"], 1500)

    def test_fail_fast(self):
        report = self.verify("--decoder", "cat", "--fail-fast", exit_code=1)
        self.assertEqual(report["summary"]["total"], 1)


class SetUpErrors(VerifyTest):
    def test_each_is_exit_2_and_names_its_cause(self):
        (self.folder / "plain").write_text("")
        for arguments, cause in [
            (["--decoder", "no-such-program"], "not found"),
            (["--decoder", "./plain"], "exit code 126"),
            (["--decoder", "cat '"], "the shell cannot read"),
            (["--decoder", " "], "is empty"),
            ([], "exactly one of"),
            (["--decoder", "cat", "--encoder", "cat"], "exactly one of"),
            (["--decoder", "cat", "--filter", "gzip/basic/fixd"], f"such as '{VALID}'"),
            (["--decoder", "cat", "--filter", LONG], "another kind of subject"),
            (["--decoder", "cat", "--shard", "0/2"], "from 1 to 2"),
            (["--decoder", "cat", "--shard", "2/2", "--filter", VALID], "is empty"),
            (["--decoder", "cat", "--timeout", "nan"], "seconds"),
            (["--decoder", "cat", "--jobs", "0"], "--jobs"),
            (["--decoder", "cat", "--known", "missing"], "missing"),
            (["--decoder", "cat", "--junit", "no/folder"], "cannot write no/folder"),
            (["--decoder", "cat", "--known", "plain", "--html", "./plain"], "would overwrite"),
            (["--decoder", "cat", "--junit", "-", "--html", "-"], "only one report"),
            (["--decoder", "cat", "--single-member", "--filter", "*/members/fixed-stored-fixed"],
             "every selected case is skipped"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.verify(*arguments, exit_code=2))
        self.assertIn("did you mean 'gzip'", self.verify("--decoder", "cat", codec="GZP",
                                                         exit_code=2))
