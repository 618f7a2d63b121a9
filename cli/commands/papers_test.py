import json
import shutil
import statistics

from cli.testing import harness


class Papers(harness.ProgramTest):
    def test_studies_are_listed_and_chosen_by_name(self):
        self.assertIn(b"recycling\nrecycling-max\n", self.lzcheck("papers", "--list").stdout)
        chosen = self.lzcheck("papers", "--list", "--study", "Recycling-MAX")
        self.assertEqual(chosen.stdout, b"recycling-max\n")
        wrong = self.lzcheck("papers", "--study", "recyclng", exit_code=2)
        self.assertIn(b"did you mean 'recycling'", wrong.stderr)

    def test_without_corpora_it_says_how_to_get_them(self):
        for arguments in [[], ["--corpora", "nowhere"]]:
            done = self.lzcheck("papers", *arguments, exit_code=2, env={"LZCHECK_CORPORA": ""})
            self.assertIn(b"scripts/fetch-corpora", done.stderr)
            self.assertLess(len(done.stderr), 400)

    def test_missing_and_altered_files_are_named(self):
        copy = self.folder / "corpora"
        for path in self.corpora().glob("*/*"):
            (copy / path.parent.name).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy / path.parent.name / path.name)
        (copy / "calgary/geo").unlink()
        (copy / "canterbury/sum").write_bytes(b"altered")
        done = self.lzcheck("papers", "--corpora", copy, "--json", "out.json", exit_code=2)
        self.assertIn(b"calgary/geo", done.stderr)
        self.assertIn(b"canterbury/sum is altered", done.stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["corpora"])


def measured(table):
    """Each row's measured figures, by its name."""
    return {row["name"]: [cell["measured"] for cell in row["cells"] if "measured" in cell]
            for row in table["rows"]}


class Studies(harness.ProgramTest):
    """Each study passes its checks, and its page has its figures."""

    def study(self, name, checks):
        if harness.SANITIZED:
            self.skipTest("whole corpora are too slow under the sanitizers")
        done = self.lzcheck("papers", "--corpora", self.corpora(), "--study", name,
                            "--json", "out.json", "--html", "out.html")
        report = json.loads((self.folder / "out.json").read_text())
        self.assertEqual(report["summary"], {"total": checks, "passed": checks, "failed": 0})
        self.assertTrue(done.stdout.endswith(b": %d passed, 0 failed\n" % checks))
        return [measured(table) for table in report["studies"][0]["tables"]]

    def assert_on_page(self, page, figures):
        text = (harness.ROOT / "docs" / page).read_text()
        self.assertEqual([figure for figure in figures if figure not in text], [])

    def test_every_study_is_on_the_first_page(self):
        names = self.lzcheck("papers", "--list").stdout.decode().split()
        self.assert_on_page("papers.md", [f"| `{name}` |" for name in names])

    def test_recycling(self):
        [figure_3] = self.study("recycling", 143)
        self.assertEqual(figure_3["total"][0], 1059440)
        self.assert_on_page("papers.md", [f"| {size:,} |" for size in figure_3["total"]])
        self.assertEqual((self.folder / "out.html").read_text().count("<svg"), 2)

    def test_recycling_max(self):
        [sizes] = self.study("recycling-max", 1)
        self.assert_on_page("papers.md", [f"| {sizes['total'][0]:,} |"])

    def test_substring(self):
        [sizes] = self.study("substring", 2)
        self.assert_on_page("papers/substring.md", [
            "{:,} | {:,} | {:,} | {:.2f}%".format(*sizes[name]) for name in ["total", "pic"]])

    def test_difflz(self):
        table_1, table_2, _ = self.study("difflz", 44)
        self.assert_on_page("papers/difflz.md", [
            *(f"| {rate:.3f} |" for rates in table_1.values() for rate in rates[:3]),
            *(f"| {count:,.0f} |" for [count] in list(table_2.values())[1:])])

    def test_lz77_limit(self):
        _, table_4 = self.study("lz77-limit", 107)
        printed, corrected, gzip = (
            statistics.mean(row[column] for row in table_4.values()) for column in [3, 5, 6])
        self.assert_on_page("papers/lz77-limit.md", [
            f"{corrected:.2f} bits per byte, not {printed:.2f}", f"averages {gzip:.3f}"])

    def test_gutmann(self):
        [rates] = self.study("gutmann", 3)
        self.assert_on_page("papers/lz77-limit.md", [
            f"{rates['pic'][3]:.2f} on pic and {rates['geo'][3]:.2f} on geo"])

    def test_lzpp(self):
        calgary, canterbury, worth = self.study("lzpp", 12)
        self.assertEqual([calgary["total"][0], canterbury["total"][0]], [923848, 564210])
        self.assert_on_page("papers/lzpp.md", [
            *("{0:,} | {2:,} | {4:,} | {5:,}".format(*corpus["total"])
              for corpus in [calgary, canterbury]),
            *("{:.2f}% | {:.2f}%".format(*growth) for growth in worth.values())])
