"""Settings and call sequences, on a codec with planted faults, and `--only` and `--extra`."""

import gzip
import json
import shlex
import subprocess

from cli.testing.harness import SANITIZED
from cli.testing.verifying import OURS, PLANTED_ADAPTER, VerifyTest, values


def planted(codec, fault):
    return "--adapter", shlex.join([str(PLANTED_ADAPTER), codec, fault])


def failures(report):
    return [result for result in report["results"] if result["status"] == "fail"]


class Only(VerifyTest):
    def test_each_direction_has_its_own_cases(self):
        filters = ["*/basic/fixed", "*/encode/period/7"]
        both = values(self.verify(*planted("gzip", "none"), filters=filters), "id")
        halves = [values(self.verify(*planted("gzip", "none"), "--only", direction, filters=[glob]),
                         "id") for direction, glob in zip(("decode", "ENCODE"), filters)]
        self.assertEqual(halves[0] | halves[1], both)
        self.assertFalse(halves[0] & halves[1])
        self.verify(*planted("gzip", "none"), "--only", "decode", filters=filters[1:], exit_code=2)
        self.assertIn("does not encode", self.verify("--decoder", OURS, "--only", "encode",
                                                     exit_code=2))


class Extra(VerifyTest):
    def setUp(self):
        super().setUp()
        self.mine = self.folder / "mine"
        self.mine.mkdir()
        self.stream = gzip.compress(b"abcabcabc")

    def extra(self, *arguments, path="mine", **keywords):
        return self.verify(*arguments, "--extra", path, filters=["*/extra/*"], **keywords)

    def test_the_reference_grades_streams_and_listings(self):
        (self.mine / "Good File.GZ").write_bytes(self.stream)
        (self.mine / "cut.gz").write_bytes(self.stream[:13])
        (self.mine / ".hidden").write_bytes(b"x")
        (self.mine / "text.listing").write_bytes(self.lzcheck("explain", stdin=self.stream).stdout)
        report = self.extra("--decoder", f"{OURS} || echo", exit_code=1)
        self.assertEqual({result["id"]: result["status"] for result in report["results"]},
                         {"gzip/extra/good-file.gz": "pass", "gzip/extra/text.listing": "pass",
                          "gzip/extra/cut.gz": "fail"})
        again = subprocess.run(failures(report)[0]["repeat"], shell=True, capture_output=True,
                               cwd=self.folder)
        self.assertIn(b"0 passed, 1 failed", again.stdout)

    def test_a_file_gets_the_variants(self):
        (self.mine / "a.gz").write_bytes(self.stream)
        (self.mine / "a.input").write_bytes(b"abc" * 99)
        families = {name.split("/")[1] for name in values(self.extra(*planted("gzip", "none")), "id")}
        self.assertLessEqual({"extra", "chunked-input", "empty-calls", "reuse", "encode",
                              "encode-flush", "encode-options"}, families)

    def test_a_path_that_gives_no_case_is_an_error(self):
        (self.mine / "a.input").write_bytes(b"abc")
        self.assertIn("holds nothing", self.extra("--decoder", OURS, exit_code=2))
        self.assertIn("No such file", self.extra("--decoder", OURS, path="gone", exit_code=2))
        (self.mine / "a.listing").write_text("gzip\nblok fixed\n")
        self.assertIn("a.listing, line 2", self.extra("--decoder", OURS, exit_code=2))
