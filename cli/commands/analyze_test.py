"""`lzcheck analyze`, from the outside."""

import json
import os
import random
import re
import subprocess

from cli.testing.harness import PROGRAM, ROOT, SANITIZED, ProgramTest

TEXT = b"".join(b"line %d of %d\n" % (number, number % 7) for number in range(300))


def keys_of(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_of, value.values()))
    return set().union(*map(keys_of, value)) if isinstance(value, list) else set()


class Analyze(ProgramTest):
    def report(self, *arguments, stdin=b""):
        report = json.loads(self.lzcheck("analyze", "--json", "-", *arguments, stdin=stdin).stdout)
        self.assertEqual(report["schema"], 1)
        return report["files"]

    def test_paper1_gives_fenwicks_figures(self):
        [file] = self.report("--codec", "gzip", self.corpora() / "calgary" / "paper1")
        for measured, printed, share in [
                (file["difflz"]["phrases"], 8224, 0.001),
                (file["difflz"]["displacement_bits"], 98590, 0.005),
                (file["difflz"]["data_bits"], 85921, 0.005),
                (file["parse"]["literals"], 3611, 0.003),
                (file["parse"]["phrases"], 7460, 0.003),
                (file["parse"]["displacement_bits"], 80716, 0.003),
                (file["limit"]["printed"]["bits_per_byte"], 2.94, 0.005)]:
            self.assertAlmostEqual(measured, printed, delta=printed * share)
        self.assertEqual(list(file["codecs"]), ["gzip"])

    def test_each_codec_has_the_size_of_its_bare_stream(self):
        [file] = self.report(stdin=TEXT)
        self.assertEqual(list(file["codecs"]), self.lzcheck("codecs").stdout.decode().split())
        for codec, level in ("lzss", []), ("lzpp", []), ("gzip", ["--level", 9]):
            stream = self.lzcheck("compress", "--codec", codec, "--raw", *level, stdin=TEXT).stdout
            figures = file["codecs"][codec]
            self.assertEqual(figures["bytes"], len(stream))
            self.assertAlmostEqual(
                figures["ratio_to_corrected_limit"] * file["limit"]["corrected"]["bits_per_byte"],
                8 * len(stream) / len(TEXT))

    def test_the_figures_add_up(self):
        [file] = self.report("--codec", "lzss", stdin=TEXT)
        for section, bins, total in [
                ("difflz", "displacement_lengths", "phrases"),
                ("parse", "displacement_lengths", "phrases"),
                ("lzss", "distances", "matches"), ("lzss", "lengths", "matches")]:
            self.assertEqual(sum(bin["value"] for bin in file[section][bins]), file[section][total])
        self.assertEqual(file["lzss"]["literal_shares"][-1]["last"], len(TEXT) - 1)
        self.assertEqual(file["side_channel"]["parse"]["matches"], file["parse"]["phrases"])
        for rates in file["matcher"].values():
            self.assertAlmostEqual(sum(rates[key] for key in rates if "percent" in key), 100)

    def test_every_key_is_documented(self):
        [file] = self.report("--codec", "lzss", stdin=TEXT)
        documented = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "analyze.md").read_text()))
        self.assertEqual(keys_of(file) - documented, set())

    def test_files_with_little_or_nothing_to_find(self):
        size = 3000 if SANITIZED else 40_000
        files = {"empty": b"", "one": b"x", "zeros": bytes(size),
                 "noise": random.Random(1).randbytes(size)}
        for name, data in files.items():
            (self.folder / name).write_bytes(data)
        text = self.lzcheck("analyze", *files, "--json", "a.json", "--html", "a.html").stdout
        for report in text, (self.folder / "a.html").read_bytes():
            self.assertNotRegex(report, rb"(?i)\b(nan|inf)\b")
        empty, one, zeros, noise = json.loads((self.folder / "a.json").read_text())["files"]
        self.assertIsNone(empty["limit"]["printed"]["bits_per_byte"])
        self.assertEqual(one["limit"]["corrected"]["bits_per_byte"], 8)
        self.assertEqual(zeros["parse"]["literals"], 1)
        self.assertAlmostEqual(noise["limit"]["corrected"]["bits_per_byte"], 8, delta=0.02)

    def test_a_files_name_stays_text(self):
        name = os.fsdecode(b"<b>&\x1b[31m\xff")
        (self.folder / name).write_bytes(TEXT)
        done = self.lzcheck(
            "analyze", "--codec", "lzss", name, name, "--html", "a.html", "--json", "a.json")
        page = (self.folder / "a.html").read_text()
        self.assertNotIn(b"\x1b", done.stdout)
        self.assertNotIn("<b>", page)
        self.assertIn("&lt;b&gt;&amp;", page)
        self.assertEqual(page.count("<svg"), 2 * 6)
        self.assertEqual(len(json.loads((self.folder / "a.json").read_text())["files"]), 2)

    def test_a_file_over_the_limit_is_refused_unless_its_head_is_asked_for(self):
        with open(self.folder / "big", "wb") as big:
            big.truncate((32 << 20) + 1)
        self.assertIn(b"--head", self.lzcheck("analyze", "big", exit_code=2).stderr)
        self.lzcheck("analyze", stdin=bytes((32 << 20) + 1), exit_code=2)
        self.assertEqual(self.report("--head", "1K", "big")[0]["bytes"], 1024)

    def test_a_report_outlives_a_reader_that_leaves_early(self):
        reader, writer = os.pipe()
        os.close(reader)
        subprocess.run([PROGRAM, "analyze", "--codec", "lzss", "--json", "a.json"], input=TEXT,
                       stdout=writer, cwd=self.folder)
        os.close(writer)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["a.json"])

    def test_wrong_usage_loses_nothing(self):
        (self.folder / "text").write_bytes(TEXT)
        for arguments in ["text missing", ".", "text --codec lzs", "text --head 33M",
                          "text --json ./text", "text --json a --html ./a",
                          "text --html no/a"]:
            with self.subTest(arguments):
                done = self.lzcheck("analyze", *arguments.split(), exit_code=2)
                self.assertEqual(done.stdout, b"")
        self.assertEqual([path.read_bytes() for path in self.folder.iterdir()], [TEXT])
