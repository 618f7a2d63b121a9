import json

from cli.testing import harness


class SubstringStudyTest(harness.ProgramTest):
    def test_the_page_has_the_measured_figures(self):
        if harness.SANITIZED:
            self.skipTest("whole corpora are too slow under the sanitizers")
        self.lzcheck("papers", "--corpora", self.corpora(), "--study", "substring",
                     "--json", "out.json")
        study = json.loads((self.folder / "out.json").read_text())["studies"][0]
        self.assertEqual([claim["holds"] for claim in study["claims"]], [True, False])
        rows = {row["name"]: row["cells"] for row in study["tables"][0]["rows"]}
        page = (harness.ROOT / "docs/papers/substring.md").read_text()
        for name in ["total", "pic"]:
            *sizes, percent = (cell["measured"] for cell in rows[name])
            figures = [f"{size:,.0f}" for size in sizes] + [f"{percent:.2f}%"]
            self.assertIn(" | ".join(figures), page)
