"""Settings and call sequences, on a codec with planted faults, and `--only` and `--extra`."""

import gzip
import json
import shlex
import subprocess
import sys

from cli.testing.harness import SANITIZED
from cli.testing.verifying import (ADAPTER_SOURCES, OURS, PLANTED_ADAPTER, VerifyTest, failures,
                                   values)


def planted(codec, fault):
    return "--adapter", shlex.join([str(PLANTED_ADAPTER), codec, fault])


class PlantedFaults(VerifyTest):
    """The bugs that users reported, and one of each other kind. scripts/planted-faults runs all."""

    def test_each_is_caught_by_its_family(self):
        for codec, fault, glob in [
            ("deflate", "dictionary_stored_with_first_block", "encode/dictionary/tiny-1-noise"),
            ("deflate", "output_overtakes_tokens", "encode/costly/dynamic-16384-matches"),
            ("deflate", "late_finish_loses_last_stored_byte", "encode-room/noise/1"),
            ("deflate", "bound_short_for_tiny_stored_input", "encode-bound/level-0/noise/0"),
            ("gzip", "no_room_taken_for_end_of_data", "empty-calls/basic/fixed"),
            ("deflate", "decoder_reset_ignores_new_dictionary", "reuse/dictionary/1-farthest"),
            ("deflate", "output_waits_for_sync_marker", "pause/block-order/fixed-fixed*"),
            ("deflate", "cut_after_sync_marker_is_corrupt", "unfinished/block-order/stored0-f*"),
            ("gzip", "extra_in_pieces_overflows_room", "header-fields/gzip-header/flg-4"),
            ("deflate", "read_ahead_kept_after_full_room", "bytes-consumed/basic/fixed"),
            ("deflate", "encoder_reset_keeps_window_size", "encode-crossed/text/763-*"),
            ("deflate", "bound_uses_settings_before_reset", "encode-reuse/noise/16383"),
            ("gzip", "cut_in_later_magic_is_corrupt", "unfinished/members/fixed-stored-fixed"),
            ("gzip", "long_name_leaves_no_room_for_comment", "header-fields/gzip-name/all-*-name"),
        ][::4 if SANITIZED else 1]:
            with self.subTest(fault):
                only = ("--only", "encode" if glob.startswith("encode") else "decode")
                for name, exit_code in [("none", 0), (fault, 1)]:
                    self.verify(*planted(codec, name), *only, "--fail-fast", codec=codec,
                                filters=[f"{codec}/{glob}"], exit_code=exit_code)

    def test_a_failure_reads_as_its_calls(self):
        report = self.verify(*planted("deflate", "late_finish_loses_last_stored_byte"),
                             codec="deflate", filters=["*/encode-room/noise/1"], exit_code=1)
        self.assertRegex(failures(report)[0]["happened"],
                         r"\[level 0; write 1 byte; finish with 5 bytes of room")

    def test_a_finding_of_fuzz_is_shrunk_and_becomes_a_regression_test(self):
        faulty = planted("deflate", "encoder_reset_keeps_dictionary")
        done = self.lzcheck("fuzz", "--codec", "deflate", *faulty, "--only", "encode", "--seed", 1,
                            "--cases", 5000, "--fail-fast", "--save", "found", "--json", "-",
                            exit_code=1)
        [finding] = json.loads(done.stdout)["findings"]
        self.assertRegex(finding["happened"], r"\[first encode .* with a dictionary .*; reset")
        self.assertLess(finding["shrunk_bytes"], 10)
        calls = (self.folder / "found" / f"{finding['id']}.calls").read_text().split()
        self.assertEqual([word for word in calls if not word.startswith("level=")], ["reuse=1"])
        again = subprocess.run(finding["repeat"], shell=True, capture_output=True)
        self.assertIn(b"0 passed, 1 failed", again.stdout)

        saved = {"codec": "deflate", "filters": ["*/saved-call/*"]}
        self.verify(*planted("deflate", "none"), "--extra", "found", **saved)
        report = self.verify(*faulty, "--extra", "found", **saved, exit_code=1)
        self.assertEqual(failures(report)[0]["happened"], finding["happened"])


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
        report = self.extra(*planted("gzip", "none"))
        families = {name.split("/")[1] for name in values(report, "id")}
        self.assertLessEqual({"extra", "chunked-input", "empty-calls", "reuse", "encode",
                              "encode-flush", "encode-options"}, families)

    def test_a_path_that_gives_no_case_is_an_error(self):
        (self.mine / "a.input").write_bytes(b"abc")
        self.assertIn("holds nothing", self.extra("--decoder", OURS, exit_code=2))
        self.assertIn("No such file", self.extra("--decoder", OURS, path="gone", exit_code=2))
        (self.mine / "a.listing").write_text("gzip\nblok fixed\n")
        self.assertIn("a.listing, line 2", self.extra("--decoder", OURS, exit_code=2))

    def test_calls_read_as_people_save_them(self):
        (self.mine / "a.input").write_bytes(b"a")
        for text, exit_code in [("\ufeff# Mine\r\n\r\nLEVEL=0 steps=1,finish\r\n out=9,5 # !", 1),
                                ("level=1", 0), ("level=0\nsteps=1,fnish", 2)]:
            (self.mine / "a.calls").write_text(text, "utf-8")
            result = self.verify(*planted("deflate", "late_finish_loses_last_stored_byte"),
                                 "--extra", "mine", codec="deflate", filters=["*/saved-call/*"],
                                 exit_code=exit_code)
        self.assertIn("a.calls, line 2", result)


class Parameters(VerifyTest):
    def test_only_an_adapter_that_asks_is_told_them(self):
        (self.folder / "adapter.py").write_text(
            f"import sys\nsys.path.insert(0, {str(ADAPTER_SOURCES)!r})\n"
            "from python_zlib import read_message, write_message\n"
            "read_message()\nwrite_message('ready decode' + sys.argv[1], b'')\n"
            "while fields := read_message()[1]:\n"
            "    told = sorted(f'{k}={v}' for k, v in fields.items() if k.startswith('param:'))\n"
            "    write_message('reject id=' + fields['id'], ' '.join(['told', *told]).encode())\n")
        for capability, told in [("", "told"),
                                 (" parameters", "told param:length-bits=8 param:window-bits=9")]:
            report = self.verify(
                "--adapter", shlex.join([sys.executable, "-B", "adapter.py", capability]), "--raw",
                "--param", "window-bits=9,length-bits=8", codec="lz77", exit_code=1,
                filters=["*/literal/*"])
            self.assertEqual(failures(report)[0]["stderr"], told)
