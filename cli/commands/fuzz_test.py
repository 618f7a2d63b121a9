"""`lzcheck fuzz` as a user meets it."""

import json
import shlex
import subprocess
import xml.etree.ElementTree as ElementTree

from cli.testing.harness import QUOTED_PROGRAM, SANITIZED, ProgramTest
from cli.testing.verifying import ADAPTERS, KNOWN_IN_ZLIB, OURS

TOO_FAR = "gzip/fuzz/accepts-an-invalid-stream-distance-too-far"
ZLIB = shlex.quote(str(ADAPTERS / "zlib"))
STB = shlex.quote(str(ADAPTERS / "stb"))
LIBDEFLATE = shlex.quote(str(ADAPTERS / "libdeflate"))


class FuzzTest(ProgramTest):
    def fuzz(self, *arguments, codec="gzip", cases=40, exit_code=0):
        """Returns the JSON report, with what was printed under "text"."""
        done = self.lzcheck("fuzz", "--codec", codec, "--seed", 1, "--cases", cases,
                            "--json", "report.json", *arguments, exit_code=exit_code)
        if exit_code == 2:
            return done.stderr.decode()
        report = json.loads((self.folder / "report.json").read_text())
        return {**report, "text": done.stdout.decode()}

    def test_zlib_passes_in_every_framing(self):
        for codec in ("deflate", "zlib", "gzip"):
            report = self.fuzz("--adapter", ZLIB, *KNOWN_IN_ZLIB, codec=codec,
                               cases=60 if SANITIZED else 300)
            summary = report["summary"]
            self.assertEqual((report["verdict"], report["findings"]), ("pass", []))
            self.assertTrue(summary["valid"] and summary["invalid"] and summary["inputs"], summary)

    def test_a_finding_is_shrunk_saved_and_repeatable(self):
        report = self.fuzz("--decoder", "gzip -dc", "--fail-fast", "--save", "out",
                           "--junit", "junit.xml", cases=300, exit_code=1)
        [finding] = report["findings"]
        self.assertEqual((finding["id"], finding["level"]), (TOO_FAR, "must"))
        stream = (self.folder / finding["saved"]).read_bytes()
        self.assertEqual(stream.hex(), finding["stream_hex"])
        self.assertLessEqual(len(stream), 22)
        self.assertEqual(self.lzcheck("assemble", f"out/{TOO_FAR}.listing.txt").stdout, stream)
        self.assertIn("match 3 1", report["text"])
        junit = ElementTree.parse(self.folder / "junit.xml").getroot()
        self.assertEqual(junit.get("failures"), "1")
        again = subprocess.run(finding["repeat"], shell=True, capture_output=True, text=True)
        self.assertEqual(again.returncode, 1)
        self.assertIn(finding["stream_hex"], again.stdout)
        self.assertIn("0 passed, 1 failed", again.stdout)

    def test_the_jobs_change_nothing(self):
        for more in ([], ["--fail-fast"]):
            reports = [self.fuzz("--adapter", STB, "--jobs", jobs, *more, codec="zlib", exit_code=1)
                       for jobs in (1, 5)]
            for report in reports:
                del report["text"], report["summary"]["seconds"]
            self.assertEqual(*reports)

    def test_a_list_of_verify_excuses_its_causes_and_no_others(self):
        subject = ("--adapter", LIBDEFLATE, "--only", "decode")
        (self.folder / "known.txt").write_text("deflate/bad-symbol/*\n")
        before = self.fuzz(*subject, codec="deflate", cases=250, exit_code=1)
        after = self.fuzz(*subject, "--known", "known.txt", "--write-known", "known.txt",
                          codec="deflate", cases=250, exit_code=1)
        causes = [{finding["id"].split("stream-")[1] for finding in report["findings"]}
                  for report in (before, after)]
        self.assertIn("invalid-symbol", causes[0] - causes[1])
        self.assertIn("repeat-past-end", causes[1])
        last = self.fuzz(*subject, "--known", "known.txt", codec="deflate", cases=250)
        self.assertEqual(last["summary"]["known"], before["summary"]["failed"])
        # `verify` cannot tell whether the entries that were added still hold.
        self.lzcheck("verify", "--codec", "deflate", "--adapter", LIBDEFLATE,
                     "--known", "known.txt", "--filter", "deflate/bad-symbol/length-286-*")

    def test_strictness_must_only_notes_a_leniency(self):
        report = self.fuzz("--adapter", LIBDEFLATE, "--only", "decode", "--strictness", "must",
                           codec="deflate", cases=150)
        self.assertEqual({(miss["status"], miss["level"]) for miss in report["excused"]},
                         {("noted", "should")})

    def test_a_subject_that_gets_nothing_right_never_passes(self):
        (self.folder / "all.txt").write_text("gzip/fuzz/*\n")
        refuser = ("--decoder", "cat >/dev/null; exit 1")
        report = self.fuzz(*refuser, "--known", "all.txt", cases=1, exit_code=1)
        self.assertEqual(report["problems"], ["the subject decodes no valid case right"])
        report = self.fuzz(*refuser, cases=100000, exit_code=1)
        self.assertLess(report["summary"]["total"], 200)
        self.assertIn("the codec may be wrong", report["text"])

    def test_crashes_and_hangs(self):
        report = self.fuzz("--decoder", "cat >/dev/null; kill -SEGV $$", "--fail-fast", exit_code=1)
        self.assertEqual(report["findings"][0]["outcome"], "crash")
        report = self.fuzz("--decoder", "sleep 100", "--timeout", 0.02, "--max-timeouts", 2,
                           exit_code=1)
        self.assertEqual(report["findings"][0]["outcome"], "timeout")
        self.assertEqual(report["summary"]["total"], 2)

    def test_a_miss_that_does_not_repeat_still_fails(self):
        once = f"mkdir once && kill -ABRT $$; {OURS}"
        report = self.fuzz("--decoder", once, "--jobs", 1, cases=3, exit_code=1)
        self.assertFalse(report["findings"][0]["repeats"])

    def test_an_encoder_is_shrunk_to_the_byte_that_it_drops(self):
        report = self.fuzz("--encoder", "tr -d '\\377' | gzip", "--fail-fast", "--save", "out",
                           exit_code=1)
        saved = self.folder / "out" / f"{report['findings'][0]['id']}.input"
        # Alone, that byte has another cause: the data is cut short, and not wrong.
        self.assertEqual(saved.read_bytes(), b"\xffa")

    def test_single_member(self):
        report = self.fuzz("--adapter", ZLIB, "--only", "decode", "--single-member")
        self.assertEqual(report["summary"]["total"], 40)

    def test_other_codecs(self):
        ours = f"{QUOTED_PROGRAM} decompress --codec lzss"
        report = self.fuzz("--decoder", ours, codec="lzss", cases=12)
        self.assertGreater(report["summary"]["invalid"], 0)
        self.fuzz("--raw", "--exact", "--encoder", f"{QUOTED_PROGRAM} compress --codec lzpp --raw",
                  codec="lzpp", cases=4)
        if SANITIZED:
            return
        report = self.fuzz("--raw", "--decoder", f"{ours} --raw; true", "--fail-fast",
                           codec="lzss", exit_code=1)
        self.assertIn("lzss/raw/fuzz/accepts-an-invalid-stream", report["findings"][0]["id"])
        self.assertLess(report["findings"][0]["shrunk_bytes"], 16)

    def test_wrong_usage(self):
        for arguments, complaint in [
                (["--decoder", "no-such-program-anywhere"], "cannot start"),
                (["--decoder", "cat", "--only", "encode"], "does not encode"),
                (["--decoder", "cat", "--case", "3"], "does not go with --cases"),
                (["--decoder", "cat", "--seconds", "0"], "--seconds"),
                (["--decoder", "cat", "--known", "missing.txt"], "missing.txt")]:
            self.assertIn(complaint, self.fuzz(*arguments, exit_code=2))
