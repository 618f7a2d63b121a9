"""Known-failure lists, shards, and the files that `verify` and `matrix` write."""

import html.parser
import json
import re
import xml.etree.ElementTree as ElementTree

from cli.testing.verifying import OURS, VerifyTest, values

# It accepts every invalid stream, and says things that no markup may act on.
LENIENT = ("--decoder", f"{OURS} 2>/dev/null || printf '<script>]]>&\\001\\377' >&2 # <b>|")
FILTERS = ["gzip/basic/fixed", "gzip/bad-isize/bit-[0-3]", "gzip/bad-type/as-fixed-*"]


class KnownFailures(VerifyTest):
    def with_list(self, text, *arguments, filters=FILTERS, exit_code=0):
        (self.folder / "known").write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.verify(*LENIENT, "--known", "known", *arguments, filters=filters,
                           exit_code=exit_code)

    def test_globs_and_comments_as_people_save_them(self):
        text = "# Ours\r\n\r\n  GZIP/bad-isize/*  # one bug\r\n*/as-fixed-a[lm]*"
        for encoding in ("utf-8-sig", "utf-16"):
            report = self.with_list(text.encode(encoding))
            self.assertEqual(values(report, "status"), {"pass", "known"})

    def test_an_unlisted_failure_fails(self):
        report = self.with_list("gzip/bad-isize/*", exit_code=1)
        self.assertEqual(report["summary"]["known"], 4)

    def test_an_entry_that_passes_or_matches_nothing_fails(self):
        report = self.with_list("*/bad-*\ngzip/basic/fixed\ngzip/gone\nzlib/gone", exit_code=1)
        self.assertEqual(report["summary"]["failed"], 0)
        self.assertEqual([problem.split(";")[0] for problem in report["problems"]],
                         ["known, line 2: 'gzip/basic/fixed' now passes",
                          "known, line 3: 'gzip/gone' matches nothing",
                          "known, line 4: 'zlib/gone' matches nothing"])

    def test_binary_data_is_refused(self):
        for line in (b"# \0", b"\xff\xfe/fuzz/a"):
            self.assertIn("line 2: this is binary", self.with_list(b"#\n" + line, exit_code=2))

    def test_entries_for_other_runs_are_left_alone(self):
        self.with_list("*/bad-*\ngzip/basic/*\ngzip/encode/run/*\nzlib/basic/fixed")

    def test_a_written_list_passes_and_keeps_what_still_holds(self):
        (self.folder / "known").write_text("# Mine\ngzip/basic/fixed\ngzip/bad-isize/*  # why\n")
        self.verify(*LENIENT, "--write-known", "known", filters=FILTERS, exit_code=1)
        written = (self.folder / "known").read_text()
        self.assertEqual(written, "# Mine\ngzip/bad-isize/*  # why\n\n"
                                  "# cause: accepts an invalid stream (reserved-block-type)\n"
                                  "gzip/bad-type/as-fixed-*\n")
        self.with_list(written, "--write-known", "known")
        self.assertEqual((self.folder / "known").read_text(), written)

    def rewritten(self, *arguments, subject=LENIENT, filters, exit_code=1):
        self.verify(*subject, "--write-known", "known", *arguments, filters=filters,
                    exit_code=exit_code)
        return re.findall(r"^gzip.*", (self.folder / "known").read_text(), re.M)

    def test_no_glob_matches_a_case_that_was_not_run(self):
        self.assertEqual(self.rewritten(filters=["gzip/bad-isize/bit-[0-3]"]),
                         [f"gzip/bad-isize/bit-{bit}" for bit in range(4)])
        (self.folder / "known").unlink()
        entries = self.rewritten("--shard", "1/2", filters=["gzip/bad-isize/bit-*"])
        self.assertEqual((len(entries), "*" in "".join(entries)), (16, False))

    def test_a_written_glob_is_narrowed_once_a_case_of_it_passes(self):
        filters = ["gzip/bad-isize/bit-*"]
        self.assertEqual(self.rewritten(filters=filters), filters)
        self.lzcheck("verify", "--codec", "gzip", *LENIENT, "--filter", "gzip/bad-isize/bit-7",
                     "--save", "saved", exit_code=1)
        mended = ("--decoder", "! cmp -s {in} saved/gzip/bad-isize/bit-7.gz")
        self.assertEqual(set(self.rewritten(subject=mended, filters=filters)),
                         {f"gzip/bad-isize/bit-{bit}" for bit in range(32) if bit != 7})


class Tags(html.parser.HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.ids, self.links, self.text = set(), set(), set(), ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids |= {"#" + value for name, value in attributes if name == "id"}
        self.links |= {value for name, value in attributes if name in ("href", "src")}

    def handle_data(self, data):
        self.text += data


class Reports(VerifyTest):
    def test_every_form_tells_the_same_and_keeps_text_as_text(self):
        report = self.verify(*LENIENT, "--junit", "j.xml", "--html", "p.html", "--save", "saved",
                             filters=FILTERS, exit_code=1)
        self.assertEqual((report["schema"], report["summary"]["total"]), (1, 7))
        self.assertEqual(report["text"].count("accepts an invalid stream"), 2)

        junit = ElementTree.parse(self.folder / "j.xml").getroot()
        self.assertEqual((junit.get("tests"), junit.get("failures")), ("7", "6"))
        # The attributes that the schema of Jenkins' xUnit plugin allows.
        self.assertLessEqual(set(junit.attrib), {"name", "time", "tests", "failures", "errors"})
        self.assertIn("<script>]]>&\\x01\\xff", junit.find(".//failure").text)

        page = Tags((self.folder / "p.html").read_text())
        self.assertFalse(page.tags & {"script", "b", "link"})
        self.assertTrue(page.links and page.links <= page.ids)
        self.assertIn("block reserved", page.text)
        self.assertRegex(page.text.partition("Families")[0],
                         r"(?s)FAIL 1 passed, 6 failed.*4 cases: accepts.*2 cases: accepts")

        stem = self.folder / "saved/gzip/bad-isize/bit-0"
        assembled = self.lzcheck("assemble", f"{stem}.listing.txt").stdout
        self.assertEqual(assembled, stem.with_suffix(".gz").read_bytes())
        self.assertEqual(len(list((self.folder / "saved").rglob("*.gz"))), 6)

    def test_a_failure_shows_a_stream_that_can_be_fed_back_and_its_listing(self):
        for codec, subject, family in [
            ("lzss", ("--decoder", "cat"), "*"), ("lz4", ("--decoder", "cat"), "*"),
            ("snappy", ("--decoder", "cat"), "*"),
            ("gzip", ("--encoder", "cat >/dev/null; echo a | gzip -n"), "encode/run/*"),
        ]:
            text = self.lzcheck("verify", "--codec", codec, *subject, "--fail-fast", "--jobs", 1,
                                "--filter", f"{codec}/{family}", exit_code=1).stdout.decode()
            line = re.search(r"^    stream .*", text, re.M)[0]
            listing = self.lzcheck("explain", "--hex", "--codec", codec, stdin=line.encode()).stdout
            shown = text.partition("\n    listing ")[2].partition("\n\n")[0]
            self.assertEqual(shown.split(), listing.decode().split(), codec)

    def test_a_note_on_portability_is_one_line(self):
        report = self.verify("--encoder", "gzip; gzip </dev/null", filters=["*/short/text-[47]"])
        self.assertRegex(report["text"], r"^noted 2 cases: .*unportable.*/text-4\)\n\nPASS")

    def test_shards_divide_the_cases_and_the_matrix_joins_them(self):
        ids = []
        for shard in (1, 2, 3):
            report = self.verify(*LENIENT, "--name", "<lenient|>", "--shard", f"{shard}/3",
                                 filters=FILTERS, exit_code=1)
            ids += values(report, "id")
            (self.folder / "report.json").rename(self.folder / f"{shard}.json")
        whole = self.verify("--decoder", OURS, "--name", "ours", filters=FILTERS)
        self.assertEqual(sorted(ids), sorted(values(whole, "id")))

        table = self.lzcheck("matrix", "1.json", "2.json", "3.json", "report.json",
                             "--html", "m.html").stdout.decode()
        self.assertEqual(table, "| gzip | \\<lenient\\|\\> | ours |\n|---|---|---|\n"
                                "| **Verdict** | **FAIL** | **pass** |\n"
                                "| bad-isize | **4 of 4 fail** | pass |\n"
                                "| bad-type | **2 of 2 fail** | pass |\n"
                                "| basic | pass | pass |\n")
        self.assertIn("# INVALID", Tags((self.folder / "m.html").read_text()).text)

    def test_the_matrix_does_not_pass_a_run_that_lacks_a_shard(self):
        for shard in (1, 2):
            self.verify("--decoder", OURS, "--shard", f"{shard}/2", filters=FILTERS[:2])
            (self.folder / "report.json").rename(self.folder / f"{shard}.json")
        self.assertIn(b"**1 shard missing**", self.lzcheck("matrix", "2.json").stdout)
        self.assertIn(b"**pass**", self.lzcheck("matrix", "2.json", "1.json").stdout)
        self.lzcheck("matrix", "1.json", "--html", "1.json", exit_code=2)

    def test_the_matrix_names_a_file_that_is_no_report(self):
        for text, cause in [("{", "parse error"), (json.dumps({"schema": 2}), "schema is 2"),
                            ("[" * 100000 + "]" * 100000, "array")]:
            (self.folder / "bad.json").write_text(text)
            complaint = self.lzcheck("matrix", "bad.json", exit_code=2).stderr.decode()
            self.assertRegex(complaint, f"bad.json is no result.*{cause}")

    def test_the_matrix_refuses_a_wrong_type_at_any_key(self):
        report = self.verify(*LENIENT, filters=FILTERS[:2], exit_code=1)
        for key in ("cause", "happened", "repeat", "stream_hex", "listing"):
            results = [{**result, key: 7} for result in report["results"] if "cause" in result]
            (self.folder / "bad.json").write_text(json.dumps({**report, "results": results}))
            self.assertIn(b"bad.json is no result",
                          self.lzcheck("matrix", "bad.json", exit_code=2).stderr)
